/** The theorems of a checked file in primitive steps. */
import { Budget, LimitError } from '../../core/budget';
import type { Theorem } from '../../core/proof';
import { isSchematic } from '../../core/rules/schematic-system';
import type { CheckedFile } from '../../elaborate/checked-file';
import type { CheckedTheorem } from '../../elaborate/theorem';
import type { Proven } from '../../systems/expand/expander';
import { ExpansionError } from '../../systems/expand/failure';
import { FreshNames } from '../../systems/expand/fresh-names';
import { expanderOf } from '../../systems/expand/registry';
import { lemmaProofOf, TheoremExpander } from '../../systems/schematic/expand/expand';
import type { ExpansionContext } from '../../systems/schematic/expand/expand';

export const DEFAULT_MAX_STEPS = 3_000_000;

/** Expansion needs more steps than `maxSteps` allows. */
export class StepLimitError extends LimitError {}

class StepBudget extends Budget {
  override spend(work?: number): void {
    try {
      super.spend(work);
    } catch (error) {
      throw new StepLimitError((error as LimitError).message);
    }
  }
}

/** A theorem without errors, as the core checked it: with its stars and cited theorems. */
export function provenOf(checked: CheckedTheorem): Proven {
  const { name, claim, environment } = checked;
  if (!claim || !environment || !checked.isSettled || checked.status === 'failed')
    throw new ExpansionError(`\`${name}\` has errors, so it cannot be expanded.`);
  return { name, claim, items: checked.items(), context: environment };
}

function expandOne(proof: Proven, shared: ExpansionContext): Proven {
  const { system } = proof.context;
  try {
    if (isSchematic(system)) return new TheoremExpander(proof, system, shared).run();
    const items = expanderOf(system)?.expand(proof) ?? proof.items;
    shared.budget.spend(items.length);
    return { ...proof, items };
  } catch (error) {
    if (!(error instanceof ExpansionError)) throw error;
    throw new ExpansionError(`\`${proof.name}\` cannot be expanded. ${error.message}`);
  }
}

/**
 * The `wanted` theorems of a file without errors, in primitive steps. Each keeps its givens,
 * and cites no theorem. It throws an `ExpansionError`, or a `StepLimitError` past `maxSteps`.
 */
export function expandTheorems(
  file: CheckedFile,
  { maxSteps = DEFAULT_MAX_STEPS, wanted = file.theorems } = {},
): Proven[] {
  if (!file.environment) return [];
  // Imported theorems come first, so each stands after all that it cites.
  const visible = [...file.names.theorems.values()].map(({ value }) => value);
  const asked = new Set(wanted);
  const cited = new Set<Theorem | undefined>();
  const needed = new Map<CheckedTheorem, Proven>();
  for (const checked of visible.toReversed()) {
    if (!asked.has(checked) && !cited.has(checked.theorem)) continue;
    const proof = provenOf(checked);
    needed.set(checked, proof);
    for (const item of proof.items) if (item.kind === 'step' && item.lemma) cited.add(item.lemma);
  }

  const locals = file.theorems.flatMap(({ entries }) =>
    entries.flatMap(({ item }) => (item?.kind === 'ext' ? item.variable.name : [])),
  );
  const shared: ExpansionContext = {
    budget: new StepBudget(maxSteps, 'Expanding this file'),
    names: new FreshNames(file.environment.formulas),
    reserved: new Set([...file.names.extensions.keys(), ...locals]),
    lemmas: new Map(),
  };
  const expanded = new Map<CheckedTheorem, Proven>();
  for (const [checked, proof] of [...needed].reverse()) {
    const primitive = expandOne(proof, shared);
    expanded.set(checked, primitive);
    if (cited.has(checked.theorem)) shared.lemmas.set(checked.theorem, lemmaProofOf(primitive));
  }
  return wanted.map((checked) => expanded.get(checked) ?? expandOne(provenOf(checked), shared));
}
