/** Random short steps and instances: what is proved is true, by truth tables. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { check } from '../support/check';
import { isTrue } from '../support/oracle';
import { provedIn } from './support';

const RUNS = Number(process.env.TEMPLATE_RUNS ?? 12);

const LIBRARY = `use eLNDT
ext e := a | b
ext f := a | b
ext g := e
ext w(x) := x
ext either(x, y) := x | y
theorem same(x): x |- x by id
theorem unfold(x, y): either(x, y) |- x, y
  1: x |- x, y by id*
  2: y |- x, y by id*
  3: either(x, y) |- x, y by or-l* 1, 2
qed
theorem wrap[k](x): x |- w(x)
  case k == 0 by ext
  case else by struct wrap[k-1](x)
qed
theorem join: p | q |- r
  given 1: p |- r
  given 2: q |- r
  3: p | q |- r by or-l 1, 2
qed
theorem through(x): p |- w(x)
  given 1: p |- x
  2: p |- w(x) by cut* 1, same(x), wrap[1](x)
qed
theorem twice: p | q |- r | r
  given 1: p |- r
  given 2: q |- r
  3: p | q |- r by join 1, 2
  4: p | q |- r | r by or-r* 3
qed
check unfold(a, b), through(a)
`;

const oneOf = (...values) => fc.noBias(fc.constantFrom(...values));
const formula = oneOf(...'a;a;b;c;e;f;g;a | b;w(a);w(e);either(a, b);c | c'.split(';'));
const cedent = (maxLength) => fc.noBias(fc.array(formula, { minLength: 1, maxLength }));
const sequent = fc.tuple(cedent(2), cedent(2));
const given = oneOf('1', '2', '3');
const premise = fc.oneof(
  { arbitrary: given, weight: 4 },
  formula.map((x) => `same(${x})`),
  formula.map((x) => `wrap[1](${x})`),
  fc.constant('unfold(a, b)'),
);
const citing = (rule, count) =>
  fc.tuple(rule, ...Array(count).fill(premise)).map(([name, ...cited]) => `${name} ${cited}`);
const justification = fc.oneof(
  citing(oneOf('id*', 'unfold(a, b)*', 'wrap[2](a)*'), 0),
  citing(oneOf('struct', 'or-r*', 'through(a)*', 'through(e)*'), 1),
  citing(oneOf('or-l*', 'cut*', 'join*', 'twice*'), 2),
  citing(oneOf('cut*'), 3),
);

/** A claim that holds most of the givens' members is often right, and otherwise a near miss. */
const theorem = fc
  .record({
    givens: fc.tuple(sequent, sequent, sequent),
    extra: sequent,
    kept: fc.infiniteStream(oneOf(true, true, false)),
    by: justification,
  })
  .map(({ givens, extra, kept, by }) => {
    const show = (sides) => sides.map((side) => side.join(', ')).join(' |- ');
    const claim = show(
      extra.map((side, i) =>
        side.concat(givens.flatMap((each) => each[i]).filter(() => kept.next().value)),
      ),
    );
    return { givens: givens.map(show), claim, by };
  });

function textOf({ givens, claim, by }, number) {
  // A given that is not cited would only make the claim easier to be true.
  const cited = by.replace(/\[\d\]/g, '');
  const lines = givens.flatMap((line, i) =>
    cited.includes(i + 1) ? `  given ${i + 1}: ${line}\n` : [],
  );
  return `theorem t${number}: ${claim}\n${lines.join('')}  4: ${claim} by ${by}\nqed\n`;
}

test('what random short steps prove is true, and what is refused has an error', () => {
  const tally = { proved: 0, failed: 0 };
  fc.assert(
    fc.property(fc.array(theorem, { minLength: 60, maxLength: 60 }), (theorems) => {
      const text = LIBRARY + theorems.map(textOf).join('');
      const { file } = check(text, { isOneOff: true });
      expect(provedIn(file).flatMap((each) => (isTrue(each) ? [] : each.name))).toEqual([]);
      for (const each of file.theorems.slice(2)) {
        tally[each.status]++;
        expect(
          each
            .problems()
            .map(({ code }) => code)
            .join(),
        ).toMatch(each.status === 'proved' ? /^$/ : /^(rule-mismatch|premise-count)$/);
      }
    }),
    { numRuns: RUNS, endOnFailure: true },
  );
  expect(Math.min(tally.proved, tally.failed)).toBeGreaterThan(10 * RUNS);
});
