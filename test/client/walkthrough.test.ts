import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { expectMarked } from '../support/check';

test('the proofs in the walkthrough check as they are marked', () => {
  const [{ steps }] = JSON.parse(readFileSync('package.json', 'utf8')).contributes.walkthroughs;
  const pages = steps.map(({ media }) => readFileSync(media.markdown, 'utf8')).join('');
  const proofs = [...pages.matchAll(/```ramus\n([^]*?)```/g)];
  expect(proofs.length).toBeGreaterThan(0);
  for (const [, proof] of proofs) expectMarked(proof);
});
