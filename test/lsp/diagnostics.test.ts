import { expect, test } from 'vitest';
import { startServer } from '../support/protocol';

test('a squiggle comes and goes', async () => {
  const server = await startServer();
  const { uri } = (await server.open('use eLNDT\ntheorem t: p |- p\n  1: p |- p by zero\nqed'))
    .textDocument;
  expect(await server.diagnostics(uri)).toHaveLength(1);
  await server.change(uri, {
    text: 'id',
    range: { start: { line: 2, character: 15 }, end: { line: 2, character: 19 } },
  });
  expect(await server.diagnostics(uri)).toEqual([]);
  server.stop();
});
