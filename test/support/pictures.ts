import { afterAll, beforeAll, expect } from 'vitest';
import { startServer } from './protocol';

/** One server for the enclosing file or `describe`. */
export function useServer(options) {
  const session = {
    server: undefined,
    /** The answer to a request at the text's `‸`. */
    async ask(method, marked, params = {}) {
      const place = await session.server.open(marked);
      return session.server.request(method, { ...place, ...params });
    },
    hover: async (marked) => (await session.ask('textDocument/hover', marked))?.contents.value,
  };
  beforeAll(async () => void (session.server = await startServer(options)));
  afterAll(() => session.server.stop());
  return session;
}

export const claim = (line, system = 'Frege') => `use ${system}\ntheorem t: ${line}\nqed`;

export function imageIn(markdown) {
  const [, data] = /!\[[^\]]*\]\(data:image\/svg\+xml;base64,([^)]+)\)/.exec(markdown) ?? [];
  expect(data, markdown).toBeDefined();
  return Buffer.from(data, 'base64').toString();
}

const unescaped = (text) => text.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code));

/** The nodes of a picture, row by row. */
export const nodesIn = (svg) =>
  [...svg.matchAll(/<g class="node ([^"]*)"(?: data-line="(\d+)")?>(.*?)<\/g>/g)].map(
    ([, classes, line, inside]) => ({
      label: unescaped(/<text[^>]*>([^<]*)/.exec(inside)?.[1] ?? ''),
      tone: classes.split(' ')[0],
      isLit: classes.endsWith(' lit'),
      line: line && Number(line),
    }),
  );

export const labelsIn = (svg) => nodesIn(svg).map(({ label }) => label);
export const litIn = (svg) => nodesIn(svg).flatMap(({ label, isLit }) => (isLit ? [label] : []));

export function sizeOf(svg) {
  const [, width, height] = /^<svg[^>]* width="(\d+)" height="(\d+)"/.exec(svg);
  return { width: Number(width), height: Number(height) };
}

/** At least `k` of `n` variables, as the extension variable `t[1,k]`. */
export const threshold = (n, k) => `use eLNDT
for k in 1..${k}
  ext t[${n + 1},k] := 0
end
for i in ${n} downto 1
  ext t[i,1] := t[i+1,1] p[i] 1
  for k in 2..${k}
    ext t[i,k] := t[i+1,k] p[i] t[i+1,k-1]
  end
end
theorem a: ‸t[1,${k}] |-
qed`;

export const GAME = `use NB
ext e := 0 p q
theorem middle: |- e | ~e
  ‸ask e
  answer 1
    win
  answer 0
    ask ~e
    answer 0
      win
    end
  end
qed`;
