import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { LimitError } from '../../server/src/core/budget';
import { formulaText } from '../support/arbitrary';
import { check } from '../support/check';
import { assignments, evaluate, holds, isTrue } from '../support/oracle';
import { translated } from '../support/translate';

const VARIABLES = ['p', 'q', 'r', 's'];
const orderText = fc
  .shuffledSubarray(VARIABLES)
  .map((names) => (names.length ? `order ${names}` : ''));
const rulesOf = ({ theorems }) =>
  theorems.flatMap((theorem) => theorem.items().flatMap(({ rule }) => rule ?? []));
const theoremText = (name, claim, givens, steps) =>
  [
    `theorem ${name}: ${claim}`,
    ...givens.map((given, i) => `given l[${i}]: ${given}`),
    ...steps.map((step, i) => `l[${givens.length + i}]: ${step}`),
    'qed',
  ].join('\n');

/** Each given and claim keeps its truth table. In a sequent the givens are on the left, and 0 is no succedent. */
function expectSameStatements({ source, target }) {
  expect(target.environment.order.listed).toEqual(source.environment.order.listed);
  source.theorems.forEach(({ theorem: { givens, claim } }, i) => {
    const { theorem } = target.theorems[i];
    const isSequent = theorem.claim.shape === 'sequent';
    expect(theorem.givens).toHaveLength(isSequent ? 0 : givens.length);
    const values = (assignment) =>
      isSequent
        ? [
            ...theorem.claim.left.map((formula) => evaluate(formula, assignment) === 1),
            holds({ ...theorem.claim, left: [] }, assignment),
          ]
        : [...theorem.givens, theorem.claim].map((line) => holds(line, assignment));
    const lines = [...givens, claim];
    for (const assignment of assignments(lines))
      expect(values(assignment)).toEqual(lines.map((l) => holds(l, assignment)));
    expect(isTrue(target.theorems[i])).toBe(true);
  });
}

const complement = (literal) => (literal[0] === '~' ? literal.slice(1) : `~${literal}`);
const clauseText = (clause) => clause.join(' | ') || '0';
const literal = fc.constantFrom(...VARIABLES, ...VARIABLES.map(complement));
const clause = fc.array(literal, { minLength: 1, maxLength: 3 });

/** Random walks of `res`, `weaken` and `rup`, with tautologies among the clauses. */
const resolutionProof = fc
  .tuple(
    fc.array(clause, { minLength: 2, maxLength: 7 }),
    fc.array(fc.tuple(fc.nat(), fc.nat(5), literal), { minLength: 1, maxLength: 10 }),
  )
  .map(([givens, choices]) => {
    const lines = [...givens];
    const steps = choices.map(([pick, kind, extra]) => {
      const at = lines.length - 1;
      const clashes = (other) =>
        [...new Set(other)].filter((l) => lines[at].includes(complement(l)));
      const partners = [...lines.keys()].filter((i) => clashes(lines[i]).length === 1);
      const state = (line, by) => lines.push(line) && `${clauseText(line)} by ${by}`;
      if (kind === 0) return state([extra, complement(extra)], 'rup');
      if (kind === 1 || partners.length === 0)
        return state([...lines[at], extra], `weaken l[${at}]`);
      const other = partners[pick % partners.length];
      const [pivot] = clashes(lines[other]);
      const resolvent = [
        ...lines[at].filter((l) => l !== complement(pivot)),
        ...lines[other].filter((l) => l !== pivot),
      ];
      return state(resolvent, `res l[${at}], l[${other}]`);
    });
    return theoremText('t', clauseText(lines.at(-1)), givens.map(clauseText), steps);
  });

const refutation = (system) =>
  fc
    .array(fc.array(literal, { minLength: 2, maxLength: 2 }), { minLength: 12, maxLength: 18 })
    .map((givens) => {
      const by = `0 by auto (l[i] for i in 0..${givens.length - 1})`;
      return `use ${system}\n${theoremText('t', '0', givens.map(clauseText), [by])}`;
    })
    .filter((text) => check(text).statuses.t === 'proved');

const formula = formulaText(
  ['~', '|', '^', '->', '<->', '&', 'decision'],
  [...VARIABLES, 'e', 'f'],
  2,
);

/** Random walks of `join`, `project` and `weaken`, under a global `e` and a local `f`. */
const obddProof = (name) =>
  fc
    .tuple(
      fc.array(formula, { minLength: 1, maxLength: 4 }),
      fc.array(fc.tuple(fc.nat(3), fc.nat(), fc.constantFrom(...VARIABLES), formula), {
        minLength: 1,
        maxLength: 6,
      }),
      formulaText(['^', '&'], VARIABLES, 1),
    )
    .map(([stated, choices, local]) => {
      const givens = stated.map((given) => given.replaceAll('f', 's'));
      const lines = givens.map((given) => given.replaceAll('e', '(p ^ r)'));
      const steps = choices.map(([kind, pick, variable, extra]) => {
        const [at, other] = [lines.length - 1, pick % lines.length];
        const fixed = (value) => lines[at].replaceAll(variable, value);
        if (kind === 0 && !lines[at].match(new RegExp(`[\\w)] ${variable} [\\w(~]`))) {
          lines.push(`(${fixed('0')} | ${fixed('1')})`);
          return `_ by project l[${at}] on ${variable}`;
        }
        if (kind === 1) {
          const line = `(${lines[at]} | ${extra})`;
          lines.push(line.replaceAll('e', '(p ^ r)').replaceAll('f', local));
          return `${line} by weaken l[${at}]`;
        }
        lines.push(`(${lines[at]} & ${lines[other]})`);
        return `_ by join l[${at}], l[${other}]`;
      });
      return theoremText(name, lines.at(-1), givens, steps).replace(
        /^l\[/m,
        `ext f := ${local}\nl[`,
      );
    });

const obddFile = fc
  .tuple(orderText, obddProof('t'), obddProof('u'))
  .map(([order, ...theorems]) => ['use OBDD', order, 'ext e := p ^ r', ...theorems].join('\n'));

describe('resolution', () => {
  test.each(['OBDD', 'R-OBDD', 'o-eLDT'])('derivations go to %s', (to) => {
    fc.assert(
      fc.property(orderText, resolutionProof, (order, proof) =>
        expectSameStatements(translated(`use resolution\n${order}\n${proof}`, to)),
      ),
      { numRuns: to === 'OBDD' ? 120 : 20 },
    );
  });

  test.each([
    ['resolution', 'OBDD with no-weaken'],
    ['resolution with regular', 'o-eLDT'],
    ['resolution with tree', 'OBDD with tree, no-weaken'],
    ['resolution with tree', 'R-OBDD with tree'],
    ['resolution', 'DB'],
  ])('refutations in %s go to %s', (from, to) => {
    fc.assert(
      fc.property(refutation(from), (text) => expectSameStatements(translated(text, to))),
      { numRuns: to === 'DB' ? 3 : 8 },
    );
  });

  test('a resolvent is a join and a projection', () => {
    const proof = theoremText('t', 'q | r', ['p | q', '~p | r'], ['_ by res l[0], l[1]']);
    const { text } = translated(`use resolution\n${proof}`, 'OBDD');
    expect(text).toMatch(/1: \(p \| q\) & \(~p \| r\) +by join l\[0\], l\[1\]/);
    expect(text).toMatch(/2: q \| r +by project 1 on p/);
  });

  test.each([
    [
      ['p', '~p'],
      ['p | q by weaken l[0]', '~q | p by weaken l[0]', '0 by res l[2], l[3], l[1]'],
    ],
    [
      ['p', '~p'],
      ['p | ~p by rup', '0 by res l[2], l[0], l[1]'],
    ],
    [['0'], ['0 by weaken l[0]']],
  ])('a refutation of %j needs no weakening', (givens, steps) => {
    const text = `use resolution\n${theoremText('t', '0', givens, steps)}`;
    expect(rulesOf(translated(text, 'OBDD').target)).not.toContain('weaken');
  });

  test.each([
    ['resolution', 'OBDD', 'p | ~p', [], 'rup', 'has no axiom'],
    ['resolution', 'OBDD with no-weaken', 'p | q', ['p'], 'weaken l[0]', 'only by weakening'],
    ['resolution', 'OBDD with tree', 'p | q', ['p'], 'weaken l[0]', 'No translation leads'],
    ['ER', 'OBDD', 'p | q', ['p'], 'weaken l[0]', 'No translation leads'],
  ])('%s to %s refuses %s', (from, to, claim, givens, by, message) => {
    const text = `use ${from}\n${theoremText('t', claim, givens, [`${claim} by ${by}`])}`;
    expect(() => translated(text, to)).toThrow(message);
  });
});

describe.each(['R-OBDD', 'o-eLDT'])('OBDD to %s', (to) => {
  test('keeps what the theorems say', () => {
    fc.assert(
      fc.property(obddFile, (text) => expectSameStatements(translated(text, to))),
      { numRuns: to === 'o-eLDT' ? 80 : 20 },
    );
  });

  test('takes derived OBDDs that are too large to write out', () => {
    const givens = ['p ^ q ^ r ^ s ^ t ^ u', 'u ^ v'];
    const steps = ['_ by join l[0], l[1]', '_ by project l[2] on u'];
    const proof = theoremText('t', 'p ^ q ^ r ^ s ^ t ^ ~v', givens, steps);
    expectSameStatements(translated(`use OBDD\n${proof}`, to));
  });

  test.each(['ext f := q', 'ext g := f'])('keeps a local `f` apart from a later %s', (later) => {
    const text = `use OBDD
      theorem t: p
        given 1: p & q
        ext f := p
        2: f by weaken 1
      qed
      ${later}
      ${theoremText('u', 'f', ['f & p'], ['f by weaken l[0]'])}`;
    expectSameStatements(translated(text, to));
  });

  test('refuses `reorder`, but not its option', () => {
    const text = (by) =>
      `use OBDD with reorder\n${theoremText('t', 'p & q', ['p & q'], [`p & q by ${by}`])}`;
    expect(() => translated(text('reorder l[0] on q'), to)).toThrow('`t` uses `reorder`');
    expectSameStatements(translated(text('weaken l[0]'), to));
  });

  test('refuses a calculus that only shares the name', () => {
    const text = 'system OBDD\nlines formulas\nrule same: A ==> A\nend\nuse OBDD';
    const proof = theoremText('t', 'p', ['p'], ['p by same l[0]']);
    expect(() => translated(`${text}\n${proof}`, to)).toThrow('No translation leads');
  });

  test('takes a chain of 10,000 steps', () => {
    const text = `use OBDD
      theorem t: p | q[9999]
        given s[-1]: p
        for i in 0..4999
          w[i]: p | q[i % 2 * 9999] by weaken s[i-1]
          s[i]: p by join w[i], s[-1]
        end
        last: p | q[9999] by weaken s[4999]
      qed`;
    expectSameStatements(translated(text, to));
  });
});

describe('entailments in o-eLDT', () => {
  const parity = (n) => `use OBDD
    ext odd[${n}] := 0
    for i in ${n - 1} downto 0
      ext odd[i] := p[i] ^ odd[i+1]
    end
    theorem t: odd[0] | z
      given 1: odd[0]
      2: odd[0] | z by weaken 1
    qed`;

  test('take steps for nodes, not for paths', () => {
    const [short, long] = [60, 600].map((n) => translated(parity(n), 'o-eLDT').after.steps);
    expect(long / short).toBeCloseTo(10, 0);
  });

  test('are within the budget', () => {
    expect(() => translated(parity(100), 'o-eLDT', { maxSteps: 600 })).toThrow(LimitError);
  });

  test('need no cut of their own', () => {
    expect(new Set(rulesOf(translated(parity(3), 'o-eLDT').target))).toEqual(
      new Set(['zero', 'one', 'id', 'dec-l', 'dec-r', 'ext-l', 'ext-r']),
    );
  });
});
