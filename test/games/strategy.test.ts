import fc from 'fast-check';
import { expect, test } from 'vitest';
import { describeWin } from '../../server/src/systems/games/explain';
import { writeItems } from '../../server/src/render/write-proof';
import { runToEnd } from '../../server/src/core/budget';
import { winningStrategy } from '../../server/src/systems/games/strategy';
import { formulaText, sequentText } from '../support/arbitrary';
import { check, expectProved } from '../support/check';
import { isTrue } from '../support/oracle';

const boolean = ['~', '&', '|'];
const program = (connectives) =>
  formulaText(connectives, ['p', 'q', 'e', '0', '1'], 2).map((text) => `(${text})`);
const QUERIES = {
  'formula-game': formulaText(boolean, ['p', 'q', '0', '1']),
  'semantic-tree': formulaText([...boolean, '->', '<->', '^', 'decision'], ['p', 'q', 'r', '0']),
  DB: formulaText(boolean, program(['decision']), 1),
  NB: formulaText(boolean, program(['decision', '|']), 1),
};
const file = (game, claim, strategy) =>
  `use ${game}\n${game.endsWith('B') ? 'ext e := q p 1' : ''}\ntheorem t: ${claim}\n${strategy.join('\n')}\nqed`;

test.each(Object.keys(QUERIES))(
  '%s: a strategy exists exactly for valid claims, and wins no false one',
  (game) => {
    const claims = sequentText(QUERIES[game]);
    fc.assert(
      fc.property(claims, claims, (claim, other) => {
        const [theorem] = check(file(game, claim, ['win'])).file.theorems;
        const search = runToEnd(winningStrategy(theorem.claim, theorem.environment));
        expect(search.kind).toBe(isTrue(theorem) ? 'found' : 'countermodel');
        if (theorem.status === 'proved') expect(isTrue(theorem)).toBe(true);
        if (search.kind !== 'found') return;
        const strategy = writeItems(search.items, String);
        expectProved(file(game, claim, strategy));
        for (const lines of [
          strategy,
          ...strategy.slice(0, 12).map((_, i) => strategy.toSpliced(i, 1)),
        ]) {
          const [mutant] = check(file(game, other, lines)).file.theorems;
          if (mutant.status === 'proved') expect(isTrue(mutant)).toBe(true);
        }
      }),
      { numRuns: 120 },
    );
  },
);

test('simulation is decided on programs whose unfolding is exponential', () => {
  const parity = (name) => `
    ext ${name}[0,0] := 0
    ext ${name}[0,1] := 1
    for i in 1..200, b in 0..1
      ext ${name}[i,b] := ${name}[i-1,b] x[i] ${name}[i-1,1-b]
    end`;
  const text = (b) =>
    `use DB${parity('a')}${parity('b')}\ntheorem t: a[200,0] |- b[200,${b}]\nwin\nqed`;
  const [theorem] = expectProved(text(0)).file.theorems;
  expect(describeWin(theorem, theorem.items()[0])).toContain('`b[200,0]` simulates `a[200,0]`');
  expect(check(text(1)).statuses.t).toBe('failed');
});
