import { expect, test } from 'vitest';
import { ramus } from '../support/command';
import { startServer } from '../support/protocol';

const proof = (by) => `use Mendelson\ntheorem t: p -> q -> p\n  1: p -> q -> p  by ${by}\nqed\n`;
const translate = (input, to) => ramus(['translate', '-', '--to', to], { input });

test('a proof goes as it stands into a system that includes its own', () => {
  const { status, stdout } = translate(proof('K'), 'efrege');
  expect([status, stdout.split('\n')[0]]).toEqual([0, 'use eFrege']);
  expect(ramus(['check', '-'], { input: stdout }).status).toBe(0);
});

test('without a route, the command lists the systems that can be reached', () => {
  expect(translate(proof('K'), 'GLuk')).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(/can be translated to: .*sFrege/),
  });
});

test('a route depends on the rules of a system of your own, and not on its name', () => {
  const own = (name) =>
    `system ${name} extends Shoenfield\nend\nuse ${name}\ntheorem t: ~p | p\n1: ~p | p by axiom\nqed`;
  expect(translate(own('Frege'), 'Frege')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('Translated from Frege to Frege'),
  });
  expect(translate(own('resolution'), 'resolution')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('No translation leads'),
  });
});

test('a mistake, a gap and an unknown system are refused', () => {
  expect(translate(proof('S'), 'Frege')).toMatchObject({ status: 1, stdout: '' });
  expect(translate(proof('sorry'), 'Frege')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('`t` is not proved'),
  });
  expect(translate(proof('K'), 'Hilbert')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('no system'),
  });
});

test('the editor is offered the targets, and gets the text with both sizes', async () => {
  const server = await startServer();
  const { textDocument } = await server.open(proof('K'));
  expect(await server.request('ramus/translationTargets', { textDocument })).toContain('Frege');
  expect(await server.request('ramus/translate', { textDocument, to: 'Frege' })).toEqual({
    text: expect.stringContaining('use Frege'),
    sizes: 'Mendelson: 1 step, 5 symbols. Frege: 1 step, 5 symbols.',
  });
  expect(await server.request('ramus/translate', { textDocument, to: 'GLuk' })).toHaveProperty(
    'refusal',
  );
  server.stop();
});

test('a theorem gets a prime only if its name is a rule of the final system', () => {
  const named = (name, to) =>
    /^theorem (.*?):/m.exec(
      translate(proof('K').replace('theorem t', `theorem ${name}`), to).stdout,
    )[1];
  expect(named('zero', 'Frege')).toBe("zero'");
  expect(named('weaken', 'ER')).toBe("weaken'");
  expect(named('zero', 'ER')).toBe('zero');
});
