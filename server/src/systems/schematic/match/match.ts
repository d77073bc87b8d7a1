/** The one matcher behind every schematic rule and cited theorem. */
import type { Budget } from '../../../core/budget';
import type { Formula } from '../../../core/formula';
import {
  componentsOf,
  sequentKey,
  SIDES,
  type Line,
  type Sequent,
  type Side,
} from '../../../core/line';
import { Binding } from './binding';
import {
  loneFormula,
  type ComponentPattern,
  type Instance,
  type LinePattern,
  type Schema,
} from '../../../core/rules/schema';
import { contentsOf, fillSlots, Slot, type Fit, type Unifier } from './slots';

export interface Matching {
  readonly asSets: boolean;
  /** The sides on which a starred step may weaken and contract. */
  readonly loose: readonly Side[];
  readonly budget: Budget;
  /** What a variable of the range `variable` may stand for, if not just plain variables. */
  readonly isVariable?: (formula: Formula) => boolean;
}

export interface Pairing {
  readonly pattern: LinePattern;
  readonly line: Line;
  readonly isPremise: boolean;
}

/** Two slots for each component pattern, in order. They are valid only during the call. */
export type Accept = (
  binding: Binding,
  slots: readonly Slot<Formula, Formula>[],
  componentSlots?: readonly Slot<ComponentPattern, Sequent>[],
) => boolean;

type PlacedComponent = readonly [ComponentPattern, Sequent, isPremise: boolean];

function matchCedents(
  placed: readonly PlacedComponent[],
  binding: Binding,
  matching: Matching,
  accept: Accept,
): boolean {
  const slots: Slot<Formula, Formula>[] = [];
  for (const [pattern, sequent, isPremise] of placed) {
    for (const side of SIDES) {
      let fit: Fit = matching.asSets ? 'set' : 'multiset';
      if (matching.loose.includes(side)) fit = isPremise ? 'within' : 'around';
      slots.push(new Slot(pattern[side].formulas, pattern[side].contexts, sequent[side], fit));
    }
  }
  return fillSlots(
    slots,
    binding,
    (pattern) => pattern.size,
    matching.budget,
    () => accept(binding, slots),
  );
}

/** Chooses a component for each component pattern, and then matches their cedents. */
function matchComponents(
  pairings: readonly Pairing[],
  binding: Binding,
  matching: Matching,
  accept: Accept,
): boolean {
  const known = new Map<string, Sequent>();
  const intern = (component: Sequent) => {
    const key = sequentKey(component);
    if (!known.has(key)) known.set(key, component);
    return known.get(key)!;
  };
  const slots = pairings.map(
    ({ pattern, line }) =>
      new Slot(pattern.components, pattern.contexts, componentsOf(line).map(intern), 'multiset'),
  );
  const placed: PlacedComponent[] = [];
  const unifier: Unifier<ComponentPattern, Sequent> = {
    get: () => undefined,
    unify: (pattern, component) => placed.push([pattern, component, false]) > 0,
    mark: () => placed.length,
    undo: (mark) => void (placed.length = mark),
  };
  return fillSlots(
    slots,
    unifier,
    () => 0,
    matching.budget,
    () => matchCedents(placed, binding, matching, (_, inner) => accept(binding, inner, slots)),
  );
}

/** Tries each way in which the lines are instances of their patterns, until `accept` takes one. */
export function matchLines(
  pairings: readonly Pairing[],
  schema: Pick<Schema, 'rangeOf'>,
  matching: Matching,
  accept: Accept,
): boolean {
  const binding = new Binding(schema, matching.budget, matching.isVariable);
  if (pairings.some(({ line }) => line.shape === 'hypersequent'))
    return matchComponents(pairings, binding, matching, accept);
  if (
    pairings.some(({ pattern }) => pattern.components.length !== 1 || pattern.contexts.length > 0)
  )
    return false;
  const placed = pairings.map(({ pattern, line, isPremise }): PlacedComponent => [
    pattern.components[0],
    componentsOf(line)[0],
    isPremise,
  ]);
  return matchCedents(placed, binding, matching, accept);
}

export interface SchemaMatch {
  readonly binding: Binding;
  readonly slots: Parameters<Accept>[1] | undefined;
  readonly componentSlots: Parameters<Accept>[2];
  /** For each premise of the schema, the position of the cited premise that fills it. */
  readonly order: readonly number[];
}

/** Steps to the next ordering, in place. False after the last. */
function reorder(order: number[]): boolean {
  let pivot = order.length - 2;
  while (pivot >= 0 && order[pivot] > order[pivot + 1]) pivot--;
  if (pivot < 0) return false;
  const next = order.findLastIndex((value) => value > order[pivot]);
  [order[pivot], order[next]] = [order[next], order[pivot]];
  for (const value of order.splice(pivot + 1).reverse()) order.push(value);
  return true;
}

/** Each ordering of 0…count−1, the natural one first. The array is reused. */
export function* orderings(count: number): Generator<readonly number[]> {
  const order = Array.from({ length: count }, (_, i) => i);
  do yield order;
  while (reorder(order));
}

/** Formulas have no cedents to choose from, so they need no search. Undefined if these are not all formulas. */
function matchFormulas(pairings: readonly Pairing[], binding: Binding): boolean | undefined {
  for (const { pattern, line } of pairings) {
    const formula = loneFormula(pattern);
    if (!formula || line.shape !== 'formula') return undefined;
    if (!binding.unify(formula, line.formula)) return false;
  }
  return true;
}

/** A way in which the schema has these premises and this conclusion, if `accept` takes one. */
export function matchSchema(
  schema: Schema,
  premises: readonly Line[],
  conclusion: Line,
  matching: Matching,
  anyOrder: boolean,
  accept: (match: SchemaMatch) => boolean = () => true,
): SchemaMatch | undefined {
  if (premises.length !== schema.premises.length) return undefined;
  const order = premises.map((_, i) => i);
  let match: SchemaMatch | undefined;
  const take = (
    binding: Binding,
    slots?: SchemaMatch['slots'],
    componentSlots?: SchemaMatch['componentSlots'],
  ) => accept((match = { binding, order, slots, componentSlots }));
  do {
    matching.budget.spend(premises.length);
    const pairings = order.map((cited, i) => ({
      pattern: schema.premises[i],
      line: premises[cited],
      isPremise: true,
    }));
    pairings.push({ pattern: schema.conclusion, line: conclusion, isPremise: false });
    const binding =
      conclusion.shape === 'formula'
        ? new Binding(schema, matching.budget, matching.isVariable)
        : undefined;
    const fits = binding && matchFormulas(pairings, binding);
    if (fits === undefined ? matchLines(pairings, schema, matching, take) : fits && take(binding!))
      return match;
  } while (anyOrder && reorder(order));
  return undefined;
}

/** The match as the core takes it, with all that each context holds. */
export const instanceOf = (
  { binding, order, slots, componentSlots }: SchemaMatch,
  form: number,
): Instance => ({
  form,
  order,
  values: binding.values,
  cedents: slots && contentsOf(slots),
  components: componentSlots && contentsOf(componentSlots),
});
