import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { claim, GAME, imageIn, labelsIn, sizeOf, threshold, useServer } from '../support/pictures';

const PROOF = `use eLNDT
ext both := 0 p q
def D := 1 r both
theorem both_left: both |- p
  1: 0 |- p, p       by zero*
  2: p, q |- p       by id*
  3: 0 p q |- p      by dec-l 2, 1
  4: both |- p       by ext-l 3
qed
theorem again: both, D |- p
  1: both, D |- p    by both_left*
qed`;

/** The text with the cursor where `marked` has it. */
const at = (marked, text = PROOF) => {
  expect(text).toContain(marked.replace('‸', ''));
  return text.replace(marked.replace('‸', ''), marked);
};

describe('in the extension', () => {
  const session = useServer();
  const { hover } = session;

  test('the middle of a decision shows its OBDD, reading, facts and table', async () => {
    const { contents, range } = await session.ask('textDocument/hover', at('3: 0 ‸p q'));
    expect(range).toEqual({ start: { line: 6, character: 5 }, end: { line: 6, character: 10 } });
    expect(contents.value).toContain('`0 p q` · if `p` then `q` else `0`');
    expect(contents.value).toContain(
      '**Satisfiable, not valid** · monotone · 2 nodes · 1 model of 4',
    );
    const svg = imageIn(contents.value);
    expect(labelsIn(svg)).toEqual(['p', 'q', '0', '1']);
    expect(svg).toMatch(/class="edges dashed"[^>]*stroke-dasharray/);
    expect(svg).toContain('class="table"');
  });

  test('the link opens the panel at the hovered place', async () => {
    const [, query] = /\(command:ramus\.showPanel\?([^)]*)\)$/.exec(await hover(at('3: 0 ‸p q')));
    expect(JSON.parse(decodeURIComponent(query))).toEqual([
      { uri: 'file:///proof.ramus', position: { line: 6, character: 7 } },
    ]);
  });

  test.each([
    ['4: ‸both', '`both := 0 p q` · if `p` then `q` else `0`'],
    ['ext ‸both', '`both := 0 p q`'],
    ['1: both, ‸D', '`D := 1 r both`'],
    ['4: both ‸|- p', '**Valid** · monotone · 0 nodes · 4 models of 4'],
    ['dec-l 2, ‸1', '1: 0 |- p, p'],
    ['‸4: both', '4: both |- p'],
    ['theorem ‸both_left', 'theorem both_left: both |- p\n```\n\n**proved**'],
    ['by ‸both_left*', 'theorem both_left: both |- p'],
    ['by ‸ext-l', '`ext-l`: '],
    ['by ‸id*', '═════════ id*'],
    ['use ‸eLNDT', '`dec-l`'],
  ])('%s shows %s', async (marked, shown) => expect(await hover(at(marked))).toContain(shown));

  test.each([
    ['(a & b) ‸| c', 'a & b | c'],
    ['(a ‸& b) | c', 'a & b'],
    ['‸((a & b)) | c', 'a & b'],
    ['(a & ‸b) | c', 'b'],
    ['‸~(a -> b)', '~(a -> b)'],
    ['𝔸 ∧ (a ‸∨ b)', 'a | b'],
    ['a & \\\n  (b ‸| c)', 'b | c'],
    ['or(p[i] ‸for i in 1..3)', 'p[1] | p[2] | p[3]'],
  ])('%s is %s', async (marked, formula) => {
    expect((await hover(claim(marked))).split('\n')[0]).toBe(`\`${formula}\``);
  });

  test("a rule shows its figure and this step's instance, with the premises in place", async () => {
    expect(await hover(at('by ‸dec-l'))).toBe(
      [
        '```text',
        'Γ, A |- Δ, p    Γ, p, B |- Δ',
        '──────────────────────────── dec-l',
        '       Γ, A p B |- Δ',
        '```',
        '',
        'This step, with `A := 0`, `B := q`, `p := p`',
        '',
        '```text',
        '0 |- p, p    p, q |- p',
        '────────────────────── dec-l',
        '      0 p q |- p',
        '```',
      ].join('\n'),
    );
  });

  test('a refused step shows every form of its rule', async () => {
    const shown = await hover(at('by ‸dec-l 2, 2', PROOF.replace('2, 1', '2, 2')));
    expect(shown).toContain('Γ, A ~p B |- Δ');
    expect(shown).toContain('This step is **refused**');
  });

  test("a user's rule has a figure where it is defined, and an unsound one says so", async () => {
    const system = 'system S\nconnectives ->\nvalues 3\nrule r: B ; A -> B ==> A\nend';
    expect(await hover(at('rule ‸r', system))).toMatch(/B {4}A -> B\n─+ r[^]*unsound/);
    expect(await hover(at('A ‸-> B', system))).toContain('6 models of 9');
  });

  test('the picture follows the theme and the order', async () => {
    const text = claim('p ‸& q').replace('\n', '\norder q, p\n');
    const light = imageIn(await hover(text));
    await session.server.request('ramus/theme', { theme: 'dark' });
    const dark = imageIn(await hover(text));
    expect(labelsIn(light).slice(0, 2)).toEqual(['q', 'p']);
    expect(light).toMatch(/class="ground"[^>]*#ffffff/);
    expect(dark).toMatch(/class="ground"[^>]*#202020/);
  });

  test('a loop or comprehension shows one instance, the failing one if there is one', async () => {
    const loop =
      'use LK\ntheorem t: p |- p\nfor i in 1..3\ns[i]: p[i] ‸|- p[i % 3] by id\nend\nqed';
    expect(await hover(loop)).toContain('`p[3] |- p[0]` · the instance `i = 3`');
    expect(await hover(claim('or(p[i] ‸& q for i in 2..4)'))).toContain(
      '`p[2] & q` · the instance `i = 2`',
    );
  });

  test('`_` shows the inferred line and its OBDD, in the order of the step', async () => {
    const proof = `use OBDD with reorder\ntheorem t: 0\ngiven 1: a | b\ngiven 2: ~a | b | c
3: _ by join 1, 2\n4: _ by reorder 3 on c, b\nqed`;
    const joined = await hover(at('3: ‸_', proof));
    expect(joined).toMatch(/^`_` is `/);
    expect(labelsIn(imageIn(joined))[0]).toBe('a');
    expect(labelsIn(imageIn(await hover(at('4: ‸_', proof))))[0]).toBe('c');
  });

  test('`win` names its contradiction', async () => {
    const game = GAME.replace('‸', '');
    expect(await hover(at('      ‸win', game))).toMatch(/Prover wins.*`~e` was answered 0/);
    expect(await hover(at('1\n    ‸win', game))).toContain('no simple contradiction');
  });

  test('many values and domains get many-valued diagrams', async () => {
    const halves = imageIn(await hover(claim('p ‸| ~p', 'HLuk')));
    expect(labelsIn(halves).sort()).toEqual(['1', 'p', '½']);
    const clause = await hover(
      'use blockwise\ndomain x: 5\ndomain y: 2\ntheorem t: x != 3 ‸| y != 0\nqed',
    );
    expect(clause).toContain('2 nodes · 9 models of 10');
    expect(imageIn(clause)).toContain('≠3');
  });

  test.each([
    [threshold(5, 3), 9],
    [threshold(13, 7), 49],
    [claim(`p0 ‸^ ${Array.from({ length: 24 }, (_, i) => `p${i + 1}`).join(' ^ ')}`), 49],
    [claim('‸or(x[i] & y[i] for i in 1..4)'), 30],
    [claim('(p -> q) ‸-> (r -> s)', 'HLuk'), 7],
  ])('picture %# fits the hover box', async (text, nodes) => {
    const shown = await hover(text);
    const svg = imageIn(shown);
    expect(shown).toContain(` ${nodes} nodes`);
    expect(sizeOf(svg).width).toBeLessThanOrEqual(720);
    expect(sizeOf(svg).height).toBeLessThanOrEqual(160);
    expect(shown.length).toBeLessThan(100_000);
  });

  test('too large to draw, or to build, it says what is known', async () => {
    expect(await hover(threshold(30, 15))).toMatch(/too large to draw[^]*240 nodes/);
    expect(await hover(claim('‸or(x[i] & y[i] for i in 1..40)'))).toMatch(
      /Too large to build.* 80 variables.*so it is satisfiable and not valid/,
    );
  });

  test.each([
    claim('‸or(p[i] for i in 50000 downto 1)'),
    'use eLNDT\next e[0] := 0\nfor i in 1..50000\next e[i] := e[i-1] p[i] 1\nend\ntheorem t: ‸e[50000] |-\nqed',
  ])('a chain of 50,000 is counted exactly (%#)', async (text) => {
    expect(await hover(text)).toContain('50,000 nodes · 2^50000 − 1 models of 2^50000');
  });

  test('a step whose justification is still being typed has its formulas', async () => {
    for (const rest of ['', ' by', ' by id 1,'])
      expect(await hover(`use LK\ntheorem t: p |- p\n1: a ‸& b |- c${rest}`)).toContain('`a & b`');
  });

  test('no position in a damaged file is an error', async () => {
    const damaged = fc
      .tuple(fc.constantFrom(PROOF, GAME.replace('‸', '')), fc.nat(300), fc.nat(12), fc.nat(20))
      .map(([text, cut, length, back]) => {
        const cursor = Math.max(0, cut - back);
        return `${text.slice(0, cursor)}‸${text.slice(cursor, cut)}${text.slice(cut + length)}`;
      });
    const isAnswered = async (text) => {
      const place = await session.server.open(text);
      const answer = await session.server.request('textDocument/hover', place);
      expect(answer?.range.start.line ?? place.position.line).toBe(place.position.line);
      for (const view of ['diagram', 'program', 'proof'])
        expect((await session.server.request('ramus/panel', { ...place, view })).view).toBe(view);
    };
    await fc.assert(fc.asyncProperty(damaged, isAnswered), { numRuns: 150 });
  });
});

describe('in a client without images', () => {
  const { hover } = useServer({ initializationOptions: {} });

  test('the diagram and the table are text', async () => {
    expect(await hover(at('3: 0 ‸p q'))).toBe(
      [
        '`0 p q` · if `p` then `q` else `0`',
        '```text\np\n├╌0╌ [0]\n└─1─ q\n     ├╌0╌ [0]\n     └─1─ [1]\n```',
        '```text\np     │ 0 0 1 1\nq     │ 0 1 0 1\n──────┼────────\nvalue │ 0 0 0 1\n```',
        '**Satisfiable, not valid** · monotone · 2 nodes · 1 model of 4',
      ].join('\n\n'),
    );
  });

  test('a many-valued formula has its value table', async () => {
    expect(await hover(claim('p ‸-> q', 'HLuk'))).toContain('value │ 1 1 1 ½ 1 1 0 ½ 1');
    expect(await hover(claim('p ‸& q', 'HLuk(5)'))).toContain('p=½   │ 0   1/4 ½   ½   ½');
  });
});

describe('in a client without Markdown', () => {
  const session = useServer({
    capabilities: { textDocument: { hover: { contentFormat: ['plaintext'] } } },
  });

  test('the hover is plain text', async () => {
    const { contents } = await session.ask('textDocument/hover', claim('‸~p'));
    expect(contents.kind).toBe('plaintext');
    expect(contents.value).toMatch(/^~p\n\np\n├╌0╌ \[1\][^`*]*$/);
  });
});
