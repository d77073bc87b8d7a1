import fc from 'fast-check';
import { Proof } from '../../server/src/kernel/proof';
import { Scope } from '../../server/src/kernel/scope';
import { DEFAULT_BUDGETS } from '../../server/src/logic/budget';
import { Formulas } from '../../server/src/logic/formula';
import { systemNamed } from '../../server/src/systems/catalogue';

/** Runs `action` with seeded sources of choices, for generators that steer by what was accepted. */
export function withDice(numRuns, action) {
  const property = fc.property(fc.noBias(fc.noShrink(fc.integer())), (seed) => {
    let state = seed | 1;
    const below = (count) => {
      state = (Math.imul(state, 1664525) + 1013904223) | 0;
      return Math.floor(((state >>> 0) / 2 ** 32) * count);
    };
    const pick = (items) => items[below(items.length)];
    const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
    const some = (items, most) => [...new Set(times(below(most + 1), () => pick(items)))];
    action({ below, pick, times, some });
  });
  fc.assert(property, { numRuns });
}

export function settingOf(system, domains = {}) {
  const [formulas, scope] = [new Formulas(), new Scope()];
  for (const [name, size] of Object.entries(domains))
    scope.declareDomain(formulas.variable(name), size);
  return { system: systemNamed(system), formulas, scope, budgets: DEFAULT_BUDGETS };
}

export const literalsOf = ({ formulas }, names) =>
  [...names].flatMap((name) => [formulas.variable(name), formulas.not(formulas.variable(name))]);

export const lineOf = ({ formulas }, items) => ({
  shape: 'formula',
  formula: formulas.fold('or', [...items]),
});

/** Whether the kernel accepts the last of these moves. */
export function acceptsLast(setting, moves) {
  const proof = new Proof(moves.at(-1).line ?? lineOf(setting, []), setting);
  return moves.map((move) => proof.add(move)).at(-1) === undefined;
}
