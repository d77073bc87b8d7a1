import fc from 'fast-check';
import { DEFAULT_BUDGETS } from '../../server/src/core/budget';
import { Formulas } from '../../server/src/core/formula';
import { VariableOrder } from '../../server/src/core/order';
import { systemNamed } from '../../server/src/systems/catalogue';
import { ItemChecker } from '../../server/src/systems/check';

/** Runs `action` with seeded sources of choices, for generators that steer by what was accepted. */
export function withDice(numRuns, action) {
  const property = fc.property(fc.noBias(fc.noShrink(fc.integer())), (seed) => {
    let state = seed | 1;
    const below = (count) => {
      state = (Math.imul(state, 1664525) + 1013904223) | 0;
      return Math.floor(((state >>> 0) / 2 ** 32) * count);
    };
    const pick = (members) => members[below(members.length)];
    const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
    const some = (members, most) => [...new Set(times(below(most + 1), () => pick(members)))];
    action({ below, pick, times, some });
  });
  fc.assert(property, { numRuns });
}

export function settingOf(system) {
  const [formulas, order] = [new Formulas(), new VariableOrder()];
  return { system: systemNamed(system), formulas, order, budgets: DEFAULT_BUDGETS };
}

export const literalsOf = ({ formulas }, names) =>
  [...names].flatMap((name) => [formulas.variable(name), formulas.not(formulas.variable(name))]);

export const lineOf = ({ formulas }, members) => ({
  shape: 'formula',
  formula: formulas.fold('or', [...members]),
});

/** Whether the core accepts the last of these items. */
export function acceptsLast(context, items) {
  const proof = new ItemChecker(items.at(-1).line ?? lineOf(context, []), context);
  return items.map((item) => proof.add(item)).at(-1) === undefined;
}
