/** Whether one system allows all that another does, going by what their rules match. */
import { getOrCreate } from '../../collections';
import { DEFAULT_BUDGETS, withinLimits } from '../../core/budget';
import { Formulas } from '../../core/formula';
import { formsToCover, genericStep, type Inclusion } from '../../core/rules/inclusion';
import type { Form, Instance } from '../../core/rules/schema';
import { isSchematic, type SchematicSystem } from '../../core/rules/schematic-system';
import type { System } from '../../core/system';
import { printForm } from '../../notation/print-pattern';
import { instanceOf, matchSchema, type SchemaMatch } from './match/match';
import { matchingFor } from './match/step';

function findCover(form: Form, wide: SchematicSystem, formulas: Formulas) {
  const { premises, conclusion, how, keepsContexts } = genericStep(form, wide, formulas);
  const name = form.name.toLowerCase();
  // The rule of the same name first, so that a lemma is written out with the rules that it names.
  for (const rule of new Set([name, ...wide.rules.keys()])) {
    for (const [position, general] of (wide.rules.get(rule)?.forms ?? []).entries()) {
      const matching = { ...matchingFor(wide, false, { budgets: DEFAULT_BUDGETS }), ...how };
      let instance: Instance | undefined;
      if (general.unsoundness) continue;
      const accepts = (match: SchemaMatch) =>
        keepsContexts((instance = instanceOf(match, position)));
      const cover = withinLimits(() =>
        matchSchema(general, premises, conclusion, matching, true, accepts),
      );
      if (cover && !(cover instanceof Error)) return { rule, instance: instance! };
    }
  }
  return undefined;
}

function search(wide: SchematicSystem, narrow: System): Inclusion | undefined {
  const forms = formsToCover(wide, narrow);
  const inclusion = { formulas: new Formulas(), covers: new Map() };
  for (const form of forms ?? []) {
    const cover = findCover(form, wide, inclusion.formulas);
    if (!cover) return undefined;
    inclusion.covers.set(form, cover);
  }
  return forms && inclusion;
}

const inclusions = new WeakMap<System, WeakMap<System, Inclusion | undefined>>();

export function findInclusion(wide: SchematicSystem, narrow: System): Inclusion | undefined {
  const known = getOrCreate(inclusions, wide, () => new WeakMap());
  if (!known.has(narrow)) known.set(narrow, search(wide, narrow));
  return known.get(narrow);
}

/** Whether theorems proved in `other` serve as rules in `system`. */
export const canCite = (system: System, other: System): boolean =>
  isSchematic(system) && (system === other || findInclusion(system, other) !== undefined);

/** As `canCite`, and each rule of `other` is also named and written as in `system`. Translations rely on that. */
export function hasRulesOf(system: System, other: System): boolean {
  if (!isSchematic(system) || system === other) return system === other;
  const textOf = (form: Form) => printForm(form, 'hypersequent');
  const covers = findInclusion(system, other)?.covers;
  const isShared = (form: Form) =>
    system.rules.get(form.name.toLowerCase())?.forms.some((own) => textOf(own) === textOf(form));
  return covers !== undefined && [...covers.keys()].every(isShared);
}
