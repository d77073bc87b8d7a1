/** Whether every proof in one schematic system is a proof in another. */
import type { Formula, Formulas } from '../formula';
import { mapLine, type Line } from '../line';
import type { System } from '../system';
import { substitute } from '../traverse';
import { featuresOf } from './grammar';
import { isInstance, patternAsLine, type Form, type Instance } from './schema';
import { isSchematic, type SchematicSystem } from './schematic-system';

/** For each sound form of the narrower system, a rule of the wider one of which it is an instance. */
export interface Inclusion {
  /** The table in which the instances are written. */
  readonly formulas: Formulas;
  readonly covers: ReadonlyMap<Form, { readonly rule: string; readonly instance: Instance }>;
}

/** A form as a step, in which its variables and contexts stand for themselves. */
export function genericStep(form: Form, system: SchematicSystem, formulas: Formulas) {
  const shape = system.shape === 'hypersequent' ? system.shape : 'sequent';
  const patterns = [...form.premises, form.conclusion];
  const copy = (formula: Formula) => substitute(formulas, formula, () => undefined);
  const lines: Line[] = patterns.map((each) => mapLine(patternAsLine(each, shape), copy));
  const ofComponents = new Set(patterns.flatMap(({ contexts }) => contexts.map(copy)));
  const ofCedents = patterns
    .flatMap(({ components }) => components)
    .flatMap(({ left, right }) => [...left.contexts, ...right.contexts].map(copy));
  const contexts = new Set([...ofComponents, ...ofCedents]);
  return {
    conclusion: lines.pop()!,
    premises: lines,
    how: {
      asSets: system.calculus.lines === 'sets',
      loose: [],
      isVariable: (each: Formula) => each.op === 'var' && form.rangeOf(each) === 'variable',
    },
    /** A context stands for any number of things, so only a context of its own kind can hold it. */
    keepsContexts: ({ values, cedents }: Instance): boolean =>
      ![...values.values()].some((value) => contexts.has(value)) &&
      ![...(cedents?.values() ?? [])].flat().some((member) => ofComponents.has(member)),
  };
}

/** The forms that need a cover. Undefined if the systems differ in more than their forms. */
export function formsToCover(wide: SchematicSystem, narrow: System): Form[] | undefined {
  if (!isSchematic(narrow)) return undefined;
  const [here, there] = [wide.calculus, narrow.calculus];
  const rules = [...narrow.rules];
  const isAlike =
    here.lines === there.lines &&
    here.values === there.values &&
    wide.shape === narrow.shape &&
    here.hasShorthand === there.hasShorthand &&
    (featuresOf(there) & ~featuresOf(here)) === 0 &&
    [...there.defined].every(([name, connective]) => here.defined.get(name) === connective) &&
    (!wide.options.has('tree') || narrow.options.has('tree')) &&
    (!wide.isOrdered || narrow.isOrdered) &&
    rules.every(([name, { coded }]) => !coded || wide.rules.get(name)?.coded === coded);
  return isAlike
    ? rules.flatMap(([, { forms }]) => forms.filter((form) => !form.unsoundness))
    : undefined;
}

export function isInclusion(
  { formulas, covers }: Inclusion,
  wide: SchematicSystem,
  narrow: System,
): boolean {
  const isCovered = (form: Form) => {
    const cover = covers.get(form);
    const general = cover && wide.rules.get(cover.rule)?.forms[cover.instance.form];
    if (!general || general.unsoundness) return false;
    const { premises, conclusion, how, keepsContexts } = genericStep(form, wide, formulas);
    return (
      keepsContexts(cover.instance) &&
      isInstance(general, cover.instance, premises, conclusion, how, formulas)
    );
  };
  return formsToCover(wide, narrow)?.every(isCovered) ?? false;
}
