import { expect, test } from 'vitest';
import { startServer } from '../support/protocol';

test('hover on `_` shows the derived OBDD, however large it is written out', async () => {
  const parity = Array.from({ length: 60 }, (_, i) => `x[${i}]`).join(' ^ ');
  const session = await startServer();
  const at = await session.open(
    `use OBDD\ntheorem t: 1\ngiven 1: y ^ ${parity}\n2: ‸_ by join 1, 1\n3: 1 by weaken 2\nqed`,
  );
  const { contents } = await session.request('textDocument/hover', at);
  expect(contents.value).toContain('121 nodes');
});
