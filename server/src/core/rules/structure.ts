/** What a calculus's rules amount to, judged by their shapes and not by their names. */
import type { Calculus, CedentPattern, ComponentPattern, Form, LinePattern } from './schema';
import type { Formula } from '../formula';
import { SIDES, type Side } from '../line';
import { sameList } from '../multiset';

const other = (side: Side): Side => (side === 'left' ? 'right' : 'left');
const patternsOf = (form: Form): LinePattern[] => [...form.premises, form.conclusion];
const isPlain = (form: Form) =>
  patternsOf(form).every(
    ({ components, contexts }) => components.length === 1 && contexts.length === 0,
  );
const isFree = (form: Form, formula: Formula) =>
  formula.op === 'var' && form.rangeOf(formula) === 'formula';
const sameCedent = (a: CedentPattern, b: CedentPattern) =>
  sameList(a.formulas, b.formulas) && sameList(a.contexts, b.contexts);

/** Whether the form is `Γ, A × above` over `Γ, A × below` on one side, whatever the other side holds. */
function changesCopies(
  form: Form,
  side: Side,
  above: number,
  below: number,
  otherHasContext: boolean,
): boolean {
  if (form.unsoundness || form.premises.length !== 1 || !isPlain(form)) return false;
  const [premise, conclusion] = patternsOf(form).map(({ components }) => components[0]);
  const principal = conclusion[side].formulas[0];
  const holds = ({ formulas, contexts }: CedentPattern, copies: number) =>
    contexts.length === 1 &&
    sameList(contexts, conclusion[side].contexts) &&
    sameList(formulas, new Array(copies).fill(principal));
  if (
    !principal ||
    !isFree(form, principal) ||
    !holds(premise[side], above) ||
    !holds(conclusion[side], below)
  )
    return false;
  const rest = conclusion[other(side)];
  if (!sameCedent(premise[other(side)], rest)) return false;
  if (otherHasContext) return rest.contexts.length === 1 && rest.formulas.length === 0;
  return (
    rest.formulas.length <= 1 &&
    rest.formulas.every((formula) => formula !== principal && isFree(form, formula))
  );
}

function isCut(form: Form): boolean {
  if (form.unsoundness || form.premises.length !== 2 || !isPlain(form)) return false;
  const [a, b, conclusion] = patternsOf(form).map(({ components }) => components[0]);
  const count = ({ left, right }: ComponentPattern) => left.formulas.length + right.formulas.length;
  const cuts = (first: ComponentPattern, second: ComponentPattern) => {
    const [formula] = first.right.formulas;
    if (
      count(first) !== 1 ||
      !formula ||
      !isFree(form, formula) ||
      !sameList(second.left.formulas, [formula])
    )
      return false;
    return (
      conclusion.left.formulas.length === 0 &&
      sameList(second.right.formulas, conclusion.right.formulas) &&
      !second.right.formulas.includes(formula)
    );
  };
  return cuts(a, b) || cuts(b, a);
}

export interface Structure {
  /** The sides on which `*` and `struct` may weaken and contract; empty if they are not available. */
  readonly loose: readonly Side[];
  readonly weakening: Partial<Record<Side, Form>>;
  readonly contraction: Partial<Record<Side, Form>>;
  readonly cuts: readonly Form[];
  readonly isSingleConclusion: boolean;
}

export function structureOf({ forms, lines }: Calculus): Structure {
  const components = forms.flatMap(patternsOf).flatMap((pattern) => pattern.components);
  const sides = SIDES.filter((side) =>
    components.some((component) => component[side].contexts.length > 0),
  );
  const find = (above: number, below: number) =>
    Object.fromEntries(
      sides.map((side) => [
        side,
        forms.find((form) => changesCopies(form, side, above, below, sides.includes(other(side)))),
      ]),
    );
  const [weakening, contraction] = [find(0, 1), find(2, 1)];
  const hasSequents = lines === 'sets' || lines === 'multisets';
  const isLoose =
    hasSequents &&
    sides.every((side) => weakening[side] && (lines === 'sets' || contraction[side]));
  return {
    loose: isLoose ? sides : [],
    weakening,
    contraction,
    cuts: hasSequents ? forms.filter(isCut) : [],
    isSingleConclusion: components.every(
      ({ right }) => right.formulas.length === 1 && right.contexts.length === 0,
    ),
  };
}

/**
 * A form as a nested system reads it: the open assumptions fill its contexts, and a premise with a
 * formula on its left is a box. Undefined if it has no such reading.
 */
export function nestedForm(form: Form): Form | undefined {
  const assumed = ({ components }: LinePattern) => components[0].left.formulas.length;
  if (assumed(form.conclusion) > 0 || form.premises.some((premise) => assumed(premise) > 1))
    return undefined;
  const bare = ({ components: [{ left, right }] }: LinePattern): LinePattern => ({
    components: [{ left: { formulas: left.formulas, contexts: [] }, right }],
    contexts: [],
  });
  return { ...form, premises: form.premises.map(bare), conclusion: bare(form.conclusion) };
}
