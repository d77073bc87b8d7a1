import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { checkProof } from '../../server/src/systems/check';
import { isPrimitive, primitiveSteps } from '../../server/src/systems/schematic/expand/structural';
import { formulaText, sequentText } from '../support/arbitrary';
import { check, expectProved } from '../support/check';
import { expectExpands } from './support';

const RUNS = Number(process.env.EXPAND_RUNS ?? 5);
const ALL = ['~', '&', '|', '->', '<->'];
const [DT, NDT, POSITIVE] = [['decision'], ['decision', '|'], ['positive-decision', '|']];
const many = (formula) => sequentText(formula, 3);
const single = (formula) =>
  fc.tuple(fc.array(formula, { maxLength: 2 }), formula).map(([left, a]) => `${left} |- ${a}`);
const bare = (formula) => formula;

// Name, connectives, more leaves, lines, and the options to try.
const SYSTEMS = [
  ['LDT', DT, ['0', '1', '~p'], many, ['ext', 'tree']],
  ['LDT/lit', DT, ['~p'], many, ['ext']],
  ['LDT/m', DT, ['0', '1'], many, ['ext', 'cut-free']],
  ['LDT/01', DT, ['0', '1'], many, ['ext']],
  ['LNDT', NDT, ['0', '1', '~p'], many, ['ext']],
  ['LNDT/lit', NDT, ['~p'], many, ['ext']],
  ['LNDT/m', NDT, ['0', '1'], many, ['ext', 'ext, tree']],
  ['LNDT/01', NDT, ['0', '1'], many, ['ext']],
  ['LNDT+', POSITIVE, ['0', '1'], many, ['ext', 'tree']],
  ['LNDT+-', POSITIVE, ['0', '1', '~p'], many, ['ext']],
  ['LK/basic', ALL, [], many, []],
  ['LK', ALL, [], many, ['ext', 'tree', 'cut-free']],
  ['ND', ALL, [], single, ['ext', 'tree']],
  ['dF', ALL, ['0'], single, ['ext']],
  ['oF', ALL, ['0'], single, []],
  ['Mendelson', ['~', '->'], [], bare, ['ext', 'subst']],
  ['Frege', ALL, ['0', '1'], bare, ['ext', 'tree', 'subst']],
  ['Shoenfield', ['~', '|'], [], bare, []],
  ['Fitch', ALL, [], bare, ['ext']],
  ['ndF', ALL, ['0'], bare, []],
  ['noF', ALL, ['0'], bare, []],
  ['tableau', ['~', '&', '|', '->'], ['0', '~a'], bare, []],
];

const theorem = (name, goal, givens, by) =>
  [
    `theorem ${name}: ${goal}`,
    ...givens.map((given, i) => `given g${i}: ${given}`),
    `s: ${goal} by ${by} ${givens.map((_, i) => `g${i}`)}`,
    'qed\n',
  ].join('\n');

describe.each(SYSTEMS)('%s', (name, connectives, leaves, lines, options) => {
  test.each(['', ...options])('expands auto and cited theorems, with "%s"', (option) => {
    const hasExt = option.includes('ext');
    const over = (...more) => formulaText(connectives, [...more, 'p', ...leaves], 2);
    const line = lines(over('a', 'a', 'b'));
    // In the 0/1 grammar every variable is decided on.
    const value = name.endsWith('/01')
      ? fc.constantFrom('p', 'r')
      : over('b', 'r', ...(hasExt ? ['e', 'e'] : []));
    const goal = name === 'tableau' ? fc.constant('0') : line;
    const parts = [over('r'), goal, fc.array(line, { maxLength: 2 }), value, value];
    fc.assert(
      fc.property(...parts, (body, claim, givens, a, b) => {
        const header = `use ${name}${option && ` with ${option}`}\n${hasExt ? `ext e := ${body}\n` : ''}`;
        const lemma = header + theorem('lemma', claim, givens, 'auto');
        const { statuses, file } = check(lemma);
        fc.pre(statuses.lemma === 'proved');
        // `~a` is a literal, which only a variable can fill where only variables are negated.
        const instance = (text) => text.replace(/\b[ab]\b/g, (v) => `(${v === 'a' ? a : b})`);
        const hasStars = file.system.loose.length > 0;
        const wider = instance(claim).replace(/^(\s*\|-)?/, (empty) =>
          empty ? `r ${empty}` : 'r, ',
        );
        const text =
          lemma +
          theorem('exact', instance(claim), givens.map(instance), 'lemma') +
          (hasStars ? theorem('starred', wider, givens.map(instance), 'exact*') : '');
        expectProved(text);
        expectExpands(text);
      }),
      { numRuns: RUNS },
    );
  });
});

const RENAMED = `system Mine
  lines multisets
  connectives &
  contexts L R L2 R2
  rule more: L |- R ==> L, A |- R
  rule more: L |- R ==> L |- R, A
  rule less: L, A, A |- R ==> L, A |- R
  rule fewer: L |- R, A, A ==> L |- R, A
  rule glue: L |- R, A ; L2, A |- R2 ==> L, L2 |- R, R2
  rule pair: L |- R, A ; L2 |- R2, B ==> L, L2 |- R, R2, A & B
end
use Mine with ext`;

// A header, a rule, and its premises and conclusion without their contexts.
const RULES = [
  ['use eLNDT', 'dec-l', 'A |- p', 'p, B |-', 'A p B |-'],
  ['use eLNDT', 'dec-r', 'p |- A', '|- p, B', '|- A ~p B'],
  ['use eLNDT', 'or-r', '|- A, B', '|- A | B'],
  ['use eLNDT', 'cut', '|- A', 'A |-', '|-'],
  ['use eLNDT', 'c-l', 'A, A |-', 'A |-'],
  ['use eLNDT', 'ext-l', 'q |-', 'e |-'],
  ['use eLNDT', 'ext-r', '|- e', '|- q'],
  ['use eLNDT', 'struct', 'A |- B', 'A |- B'],
  ['use eLNDT+', 'pos-r', '|- A, p', '|- A, B', '|- A p (A | B)'],
  ['use eLNDT+', 'id', 'p |- p'],
  ['use LK with ext', 'cut', '|- A', 'A |-', '|-'],
  ['use LK with ext', 'iff-l', 'A, B |-', '|- A, B', 'A <-> B |-'],
  ['use LK with ext', 'ext-r', '|- q', '|- e'],
  ['use LK with ext', 'struct', 'A |- B', 'A |- B'],
  [RENAMED, 'pair', '|- A', '|- B', '|- A & B'],
  [RENAMED, 'ext-l', 'e |-', 'q |-'],
];

test.each(RULES.map(([header, rule, ...lines]) => [header.split('use ')[1], rule, header, lines]))(
  '%s: the primitive steps for %s* check',
  (_, rule, header, patterns) => {
    const atom = fc.constantFrom('p', 'q', 'r', 'e');
    const cedent = fc.array(atom, { maxLength: 3 });
    // How many copies of each formula a premise holds, 0 included.
    const copies = fc.infiniteStream(fc.constantFrom(1, 1, 0, 2));
    fc.assert(
      fc.property(atom, atom, cedent, cedent, copies, (a, b, left, right, counts) => {
        const lines = patterns.map((pattern, i) =>
          pattern
            .replace(/[AB]/g, (v) => (v === 'A' ? a : b))
            .split('|-')
            .map((side, at) =>
              [...(at === 0 ? left : right), ...side.split(',').filter((part) => part.trim())]
                .flatMap((part) =>
                  i < patterns.length - 1 ? Array(counts.next().value).fill(part) : part,
                )
                .join(', '),
            )
            .join(' |- '),
        );
        const text = `${header}\next e := q\n${theorem('t', lines.pop(), lines, `${rule}*`)}`;
        const { file, statuses } = check(text);
        // `ext-l*` looks for its variable in the lines, and a premise may have lost it.
        fc.pre(statuses.t === 'proved');
        const [checked] = file.theorems;
        const givens = checked.items();
        const items = primitiveSteps(givens.pop(), checked.environment);
        const { theorem: result } = checkProof(
          checked.claim,
          [...givens, ...items],
          file.environment,
        );
        expect(result.status).toBe('proved');
        expect(items.every((item) => isPrimitive(item, file.system))).toBe(true);
        expectExpands(text);
      }),
      { numRuns: 5 * RUNS },
    );
  },
);
