/** Reads a sequent calculus's rules backwards, by their shapes. */
import type { Budget } from '../../../core/budget';
import type { Formula } from '../../../core/formula';
import { SIDES, spelling, type Side } from '../../../core/line';
import { patternAsLine, type Form, type LinePattern } from '../../../core/rules/schema';
import type { SchematicSystem } from '../../../core/rules/schematic-system';
import type { ProofContext } from '../../../core/system';
import { substitute, variablesOf } from '../../../core/traverse';
import { searchBudget } from '../../search/task';
import { Binding } from '../match/binding';
import type { RuleInstance, Signed, Signs } from './inference';

type SidedPattern = readonly [Side, Formula];

interface AnalyticRule {
  readonly form: Form;
  readonly principal: readonly SidedPattern[];
  readonly branches: readonly (readonly SidedPattern[])[];
}

export interface AnalyticCalculus {
  readonly rules: readonly AnalyticRule[];
  readonly cut: string | undefined;
  /** Whether every other rule is weakening or contraction. */
  readonly isExhaustive: boolean;
}

const patternsIn = ({ components: [component] }: LinePattern): SidedPattern[] =>
  SIDES.flatMap((side) => component[side].formulas.map((formula): SidedPattern => [side, formula]));

/** The form as an axiom, or as a rule that takes one formula apart in any context. */
function analyse(form: Form): AnalyticRule | undefined {
  const principal = patternsIn(form.conclusion);
  const branches = form.premises.map(patternsIn);
  const count = variablesOf([...principal, ...branches.flat()].map(([, f]) => f)).length;
  if (principal.length === 0 || principal.some(([, f]) => variablesOf([f]).length < count))
    return undefined;
  if (branches.length === 0) return { form, principal, branches };
  const [below] = form.conclusion.components;
  const keepsContexts = form.premises.every(({ components: [above] }) =>
    SIDES.every((side) => above[side].contexts.some((each) => below[side].contexts.includes(each))),
  );
  const [[, whole]] = principal;
  const shrinks =
    whole.op !== 'var' && branches.flat().every(([, part]) => part.size <= whole.size);
  const isAnalytic = principal.length === 1 && keepsContexts && shrinks;
  return isAnalytic ? { form, principal, branches } : undefined;
}

const shapeKey = ({ premises, conclusion }: Form) =>
  [...premises, conclusion].map((pattern) => spelling(patternAsLine(pattern, 'sequent'))).join(';');

export const soundForms = ({ rules }: SchematicSystem): Form[] =>
  [...rules.values()].flatMap(({ forms }) => forms).filter((form) => !form.unsoundness);

const known = new WeakMap<SchematicSystem, AnalyticCalculus>();

export function analyticCalculus(system: SchematicSystem): AnalyticCalculus {
  if (known.has(system)) return known.get(system)!;
  const { cuts, weakening, contraction } = system.structure;
  // A system may inherit one rule from two parents.
  const structural = [...cuts, ...Object.values(weakening), ...Object.values(contraction)].map(
    (form) => form && shapeKey(form),
  );
  const forms = soundForms(system);
  const rules = forms.filter((form) => !structural.includes(shapeKey(form))).map(analyse);
  const calculus = {
    rules: rules.filter((rule) => rule !== undefined),
    cut: forms.find((form) => cuts.includes(form))?.name.toLowerCase(),
    isExhaustive: !rules.includes(undefined),
  };
  known.set(system, calculus);
  return calculus;
}

const UNLIMITED: Budget = searchBudget(Infinity);

/** The instances of the rules in which `signed` is principal, each with its rule's name. */
export function instancesOn(
  signed: Signed,
  { rules }: AnalyticCalculus,
  signs: Signs,
  { formulas }: ProofContext,
): RuleInstance<string>[] {
  const inferences: RuleInstance<string>[] = [];
  for (const { form, principal, branches } of rules) {
    for (const [side, pattern] of principal) {
      if (side !== signed.side || (pattern.op !== 'var' && pattern.op !== signed.formula.op))
        continue;
      const binding = new Binding(form, UNLIMITED);
      if (!binding.unify(pattern, signed.formula)) continue;
      const instance = (part: Formula) =>
        binding.get(part) ?? substitute(formulas, part, (variable) => binding.get(variable));
      const fill = (parts: readonly SidedPattern[]) => [
        ...new Set(parts.map(([at, part]) => signs.on(at, instance(part)))),
      ];
      const reason = form.name.toLowerCase();
      inferences.push({ reason, principal: fill(principal), branches: branches.map(fill) });
    }
  }
  return inferences;
}
