/** What an import or a lemma may not bring into a system. */
import { describe, expect, test } from 'vitest';
import { expectExpands } from '../expand/support';
import { check, expectMarked, expectProved } from '../support/check';

const codesOf = (text, files) => {
  const { diagnostics, statuses } = check(text, { files });
  return [statuses.t, ...new Set(diagnostics.map(({ code }) => code))];
};

describe('an imported `ext`', () => {
  const library = (body) => ({
    'lib.ramus': `use ${body.system}\next e := ${body.text}\ndef d := e`,
  });
  const GATE = { system: 'eFrege', text: 'p & q' };
  const DEEP = { system: 'eFrege', text: 'p & (q | r)' };
  const PROGRAM = { system: 'eLDT', text: '0 q (0 p 1)' };
  const ARROW = { system: 'eFrege', text: 'p -> q' };
  // A claim and a proof, in which `@` is the variable or an abbreviation of it.
  const CLAUSE = '@\ngiven 1: @\n2: @ by weaken 1';
  const FORMULA = '@ -> @ -> @\n1: @ -> @ -> @ by K';
  const SEQUENT = '@, @ |- @\ngiven 1: @ |- @\n2: @, @ |- @ by struct 1';
  const GAME = '@ |- @\nwin';
  const REFUTATION = '0\ngiven 1: @\ngiven 2: ~@\n3: 0 by res 1, 2';

  test.each([
    ['formula-game', GATE, '@ |- p & q\nwin'],
    ['formula-game', GATE, 'p |- p\nask @\nanswer 0\nwin\nanswer 1\nwin\nend'],
    ['formula-game with ext', ARROW, GAME],
    ['DB', GATE, GAME],
    ['NB', GATE, GAME],
    ['semantic-tree', GATE, '@ |- @\nask @\nanswer 0\nwin\nanswer 1\nwin\nend'],
    ['resolution', GATE, CLAUSE],
    ['ER', DEEP, CLAUSE],
    ['Res(2)', GATE, CLAUSE],
    ['Res(2) with ext', DEEP, CLAUSE],
    ...['BC', 'RAT', 'SBC', 'GER', 'PR', 'DRAT'].map((name) => [name, GATE, REFUTATION]),
    ['PR', GATE, '0\ngiven 1: a\ngiven 2: ~a\n3: b by pr on b, @\n4: 0 by res 1, 2'],
    ['SA', GATE, '0\ngiven 1: 0\nadd -1 * (@) * 1\nadd -1 * (~@) * 1'],
    ['clause-gentzen', GATE, '@, ~@ |-\n1: @, ~@ |- by axiom'],
    ['enumeration', GATE, '0 |-\n1: 0 |- by empty\n2: 0 |- by split 1, 1 on @'],
    ['Frege', GATE, FORMULA],
    ['sFrege', GATE, FORMULA],
    ['HLuk', GATE, FORMULA.replace('K', 'ax1')],
    ['Mendelson with ext', GATE, FORMULA],
    ['Fitch', GATE, 'p\ngiven 1: p\nassume 2: @\nend\n3: p by repeat 1'],
    ['LK', GATE, SEQUENT],
    ['LDT', PROGRAM, SEQUENT],
    ['eLDT', GATE, SEQUENT],
    ['eLNDT+', PROGRAM, SEQUENT],
    ['o-eLDT', PROGRAM, SEQUENT],
  ])('is refused in `%s` (%#)', (system, body, proof) => {
    const text = (name) =>
      `import "lib.ramus"\nuse ${system}\ntheorem t: ${proof.replaceAll('@', name)}\nqed`;
    if (!proof.includes('p & q')) expect(codesOf(text('z'), library(body))).toEqual(['proved']);
    for (const name of ['e', 'd']) {
      const [status, code] = codesOf(text(name), library(body));
      expect(status).toBe('failed');
      expect(code).toMatch(/foreign-extension|out-of-order/);
    }
  });

  test.each([
    ['formula-game with ext', GATE, '@ |- p & q\nwin'],
    ['DB', PROGRAM, GAME],
    ['ER', GATE, '~@ | p\n1: ~@ | p by ext'],
    ['Res(2) with ext', GATE, '~@ | p\n1: ~@ | p by ext'],
    ['OBDD', DEEP, 'p\ngiven 1: @\n2: p by weaken 1'],
    ['Mendelson with ext', ARROW, '@ -> p -> q\n1: @ -> p -> q by ext'],
    ['LK with ext', DEEP, SEQUENT],
    ['eLNDT', PROGRAM, SEQUENT],
  ])('serves in `%s`, which could have written it', (system, body, proof) => {
    for (const name of ['e', 'd']) {
      const text = `import "lib.ramus"\nuse ${system}\ntheorem t: ${proof.replaceAll('@', name)}\nqed`;
      expectProved(text, { files: library(body) });
      expectExpands(text, { files: library(body) });
    }
  });

  test('is refused under another `ext`, and as a variable that is decided on or projected', () => {
    const files = library(PROGRAM);
    expectMarked('import "lib.ramus"\nuse eLNDT+\next f := d | p  #! error', { files });
    expectMarked('import "lib.ramus"\nuse eLDT\next f := 0 d 1  #! error', { files });
    expectMarked(
      'import "lib.ramus"\nuse OBDD\ntheorem t: 1\ngiven 1: d\n2: 1 by project 1 on d  #! error\nqed',
      { files },
    );
  });
});

describe('a theorem of another system', () => {
  /** The library's `lemma` has the lines of one step by its rule `r`, and `t` cites it. */
  function citing(lines, [homeFields, homeRule], [fields, rule], ...stated) {
    const block = (name, fields, rule) =>
      `system ${name}\nlines ${lines}\nconnectives & ->\n${fields}\nrule ${rule}\nend\nuse ${name}\n`;
    const [givens, claim] = [stated.slice(0, -1), stated.at(-1)];
    const theorem = (name, by) =>
      [
        `theorem ${name}: ${claim}`,
        ...givens.map((given, i) => `given ${i}: ${given}`),
        `s: ${claim} by ${by} ${[...givens.keys()]}\nqed`,
      ].join('\n');
    const home = block('Home', homeFields, homeRule) + theorem('lemma', homeRule.split(':')[0]);
    expectProved(home);
    const text = `import "lib.ramus"\n${block('Here', fields, rule)}${theorem('t', 'lemma')}`;
    return [text, { files: { 'lib.ramus': home } }];
  }

  function expectCited(...parts) {
    expectProved(...citing(...parts));
    expectExpands(...citing(...parts));
  }

  test.each([
    ['metavariables', 'r: X ; X -> Y ==> Y'],
    ['swapped metavariables', 'r: B ; B -> A ==> A'],
    ['a rule', 'detach: A ; A -> B ==> B'],
    ['the order of premises', 'r: A -> B ; A ==> B'],
  ])('can be cited if the systems differ in %s', (_, rule) => {
    const rules = [
      ['', 'r: A ; A -> B ==> B'],
      ['', rule],
    ];
    expectCited('formulas', ...rules, 'a', 'a -> b', 'b');
    expectCited('formulas', ...rules.toReversed(), 'a', 'a -> b', 'b');
  });

  test.each([
    ['a formula', 'multisets', ['', 'r: G, A |- A'], ['contexts G', 'r: G, A |- A'], ['a, b |- b']],
    [
      'a formula, in sets',
      'sets',
      ['', 'r: G, A |- A'],
      ['contexts G', 'r: G, A |- A'],
      ['a, b |- b'],
    ],
    ['a variable', 'formulas', ['variables A', 'r: A -> A'], ['', 'r: A -> A'], ['a -> a']],
    ['an instance', 'formulas', ['', 'r: A -> A -> A'], ['', 'r: A -> B -> A'], ['a -> a -> a']],
    [
      'one context for two',
      'multisets',
      ['contexts G', 'r: G |- A ==> G, G |- A'],
      ['contexts G H', 'r: G |- A ==> G, H |- A'],
      ['a |- b', 'a, a |- b'],
    ],
    [
      'a cedent for a component context',
      'hypersequents',
      ['contexts G', 'r: |- G || A |- A'],
      ['contexts G', 'r: G || A |- A'],
      ['|- b || a |- a'],
    ],
  ])(
    'serves the wider system only, where the narrower has %s',
    (_, lines, narrow, wide, stated) => {
      expectCited(lines, narrow, wide, ...stated);
      const [text, { files }] = citing(lines, wide, narrow, ...stated);
      expect(codesOf(text, files)).toEqual(['failed', 'foreign-theorem']);
    },
  );

  test.each([
    ['LK', 'LK with cut-free'],
    ['LK', 'LK with tree'],
    ['LK with ext', 'LK'],
    ['LK', 'LK/basic'],
    ['eLDT/01', 'o-eLDT'],
    ['LDT', 'LDT/m'],
  ])('proved in `%s` cannot be cited in `%s`, but the reverse can', (wide, narrow) => {
    const file = (system, name, by) =>
      `use ${system}\ntheorem ${name}: p |- p\n1: p |- p by ${by}\nqed`;
    const text = (system) => `import "lib.ramus"\n${file(system, 't', 'lemma')}`;
    const files = (system) => ({ 'lib.ramus': file(system, 'lemma', 'id') });
    expect(codesOf(text(narrow), files(wide))).toEqual(['failed', 'foreign-theorem']);
    expectExpands(text(wide), { files: files(narrow) });
  });
});

describe('a rule that takes only variables', () => {
  const chain = (system, ...formulas) =>
    [
      `use ${system}\next e := 0 q 1`,
      ...['p', ...formulas].map(
        (formula, i, { length }) =>
          `theorem ${i === length - 1 ? 't' : `l${i}`}: ${formula} |- ${formula}
           1: ${formula} |- ${formula} by ${i === 0 ? 'id' : `l${i - 1}`}\nqed`,
      ),
    ].join('\n');
  const CHAINS = [['e'], ['a', 'b', 'e'], ['0 r a', '0 r e'], ['a', '0 r b', '0 r (1 s e)']];

  test.each(CHAINS)(
    'needs cut to reach an extension variable through lemmas (%#)',
    (...formulas) => {
      expect(codesOf(chain('eLDT/m with cut-free', ...formulas))).toEqual([
        'failed',
        'atomic-rule',
      ]);
      expectProved(chain('eLDT/m', ...formulas));
      expectExpands(chain('eLDT/m', ...formulas));
    },
  );

  test('reaches a decision without cut', () => {
    const text = chain('eLDT/m with cut-free', 'a', '0 r b', '0 r (1 s c)');
    expectProved(text);
    expectExpands(text);
  });
});

describe('`tree` with `nested`', () => {
  const LEMMAS = `use Fitch with tree
theorem twice: A & A
  given 1: A
  2: A & A by and-i 1, 1
qed
theorem again: A & A
  given 1: A & B
  2: A by and-e 1
  3: A & A by twice 2
qed
`;

  test.each([
    ['p', '2: p & p by twice 1'],
    ['p & q', 'x: p by and-e 1\n2: p & p by twice x'],
    ['p & q', '2: p & p by again 1'],
  ])('lets no lemma use an open assumption twice (%#)', (assumed, steps) => {
    const claim = `${assumed} -> p & p`;
    const text = `${LEMMAS}theorem t: ${claim}\nassume 1: ${assumed}\n${steps}\nend\n3: ${claim} by imp-i 1-2\nqed`;
    expect(codesOf(text)).toEqual(['failed', 'assumption-reused']);
  });

  test('lets a lemma use twice what rests only on closed boxes', () => {
    const claim = '(p -> p) & (p -> p)';
    const text = `${LEMMAS}theorem t: ${claim}\nassume 1: p\nend\n2: p -> p by imp-i 1-1\n3: ${claim} by twice 2\nqed`;
    expectProved(text);
    expectExpands(text);
  });
});

test.each('tableau GER o-eLDT LDT/01 Fitch DB SA OBDD Res(2) GLuk sFrege resolution'.split(' '))(
  'a system named `%s` has only its own rules',
  (name) => {
    const text = `system ${name} extends Mendelson\nend\nuse ${name}
theorem t: p -> q -> p\n1: p -> q -> p by K\nqed\ntheorem u: p -> p\n1: p -> p by auto\nqed`;
    expectProved(text);
    expectExpands(text);
  },
);

test('two overlines are not read as one', () => {
  const text = 'use LDT\ntheorem t: p, p\u0304\u0304 |-\n1: p, ~p |- by lem-l\nqed';
  expect(check(text).statuses).toEqual({ t: 'failed' });
});
