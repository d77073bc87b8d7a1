import fc from 'fast-check';
import { expect } from 'vitest';
import { check } from '../support/check';
import { isTrue } from '../support/oracle';

/** A theorem whose only step is `auto`, citing all its givens. */
export function byAuto(goal, givens = []) {
  const labels = givens.map((_, i) => `g${i}`);
  return [
    `theorem claim: ${goal}`,
    ...givens.map((given, i) => `  given ${labels[i]}: ${given}`),
    `  s: ${goal} by auto ${labels.join(', ')}`,
    'qed',
  ].join('\n');
}

/** What becomes of the last theorem: `proved`, or the code of the only diagnostic. */
export function outcome(text, options) {
  const { file, diagnostics } = check(text, options);
  const theorem = file.theorems.at(-1);
  const codeOf = ({ code, message }) => (message.includes('`auto` found') ? 'unsupported' : code);
  const code = diagnostics.map(codeOf).join() || theorem.status;
  const items = theorem.entries.flatMap((entry) => [...(entry.support ?? []), entry.item]);
  return {
    code,
    theorem,
    diagnostics,
    steps: items.filter((item) => item?.kind === 'step').length,
  };
}

/** Expects `auto` to prove the claim if the oracle finds it true, and else to refute it. */
export function expectDecided(text, alsoWhenTrue = []) {
  const { code, theorem, diagnostics } = outcome(text);
  const allowed = isTrue(theorem) ? ['proved', ...alsoWhenTrue] : ['does-not-follow'];
  expect(allowed, `${text}\n${diagnostics[0]?.message}`).toContain(code);
  return code;
}

/** Formulas as text. Each maker takes up to three subformulas and a variable. */
export function formulas(leaves, makers, depth) {
  const leaf = fc.constantFrom(...leaves);
  if (depth === 0) return leaf;
  const part = formulas(leaves, makers, depth - 1);
  const compound = fc
    .tuple(fc.constantFrom(...makers), part, part, fc.constantFrom('p', 'q', 'r'))
    .map(([make, a, b, variable]) => `(${make(a, b, variable)})`);
  return fc.oneof(leaf, { arbitrary: compound, weight: 3 });
}

export const connectives = (names) =>
  names.split(' ').map((name) => (name === '~' ? (a) => `~${a}` : (a, b) => `${a} ${name} ${b}`));

export const sequents = (formula, { min = 0, max = 3 } = {}) =>
  fc
    .tuple(
      fc.array(formula, { maxLength: 3 }),
      fc.array(formula, { minLength: min, maxLength: max }),
    )
    .map(([left, right]) => `${left.join(', ')} |- ${right.join(', ')}`);
