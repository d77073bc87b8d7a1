/** The theorems of a checked file in primitive steps. */
import { Budget, LimitError } from '../../core/budget';
import type { Theorem } from '../../core/proof';
import { isSchematic } from '../../core/rules/schematic-system';
import type { CheckedFile } from '../../elaborate/checked-file';
import type { CheckedTheorem } from '../../elaborate/theorem';
import type { Proven } from '../../systems/expand/expander';
import { ExpansionError } from '../../systems/expand/failure';
import { FreshNames } from '../../systems/expand/fresh-names';
import { resultOf, type Call } from '../../systems/expand/recursion';
import { expanderOf } from '../../systems/expand/registry';
import { proofs, type ProofSource } from '../../systems/proofs';
import { lemmaProofOf, TheoremExpander } from '../../systems/schematic/expand/expand';
import type { ExpansionContext, LemmaProof } from '../../systems/schematic/expand/expand';
import { separateLocals } from '../../translate/rewriter';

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

const hasErrors = (name: string) =>
  new ExpansionError(`\`${name}\` has errors, so it cannot be expanded.`);

/** A theorem without errors, as the core checked it: with its stars and cited theorems. */
export function provenOf(checked: CheckedTheorem): Proven {
  const { name, claim, environment } = checked;
  if (!claim || !environment || !checked.isSettled || checked.status === 'failed')
    throw hasErrors(name);
  return { name, claim, items: checked.items(), context: environment };
}

class FileExpansion implements ExpansionContext {
  readonly budget: Budget;
  readonly names: FreshNames;
  readonly reserved: ReadonlySet<string>;
  private readonly expanded = new Map<ProofSource, Proven>();
  private readonly lemmas = new Map<Theorem, LemmaProof>();
  /** The names of the theorems being expanded. Each waits for the next. */
  private readonly open: string[] = [];

  constructor(file: CheckedFile, maxSteps: number) {
    const locals = file.theorems.flatMap(({ entries }) =>
      entries.flatMap(({ item }) => (item?.kind === 'ext' ? item.variable.name : [])),
    );
    this.budget = new StepBudget(maxSteps, 'Expanding this file');
    this.names = new FreshNames(file.environment!.formulas);
    this.reserved = new Set([...file.names.extensions.keys(), ...locals]);
  }

  theorem(checked: CheckedTheorem): Proven {
    try {
      return this.expanded.get(checked) ?? resultOf(this.expand(checked, provenOf(checked)));
    } catch (error) {
      if (!(error instanceof ExpansionError) || this.open.length === 0) throw error;
      throw new ExpansionError(`\`${this.open.at(-1)}\` cannot be expanded. ${error.message}`);
    }
  }

  *proofOf(lemma: Theorem): Call<LemmaProof> {
    if (this.lemmas.has(lemma)) return this.lemmas.get(lemma)!;
    const source = proofs.get(lemma)!;
    const { name, environment } = source;
    if (lemma.status === 'failed') throw hasErrors(name);
    const proof = { name, claim: lemma.claim, items: source.items(), context: environment! };
    const primitive = this.expanded.get(source) ?? (yield* this.expand(source, proof));
    return this.lemmas.set(lemma, lemmaProofOf(primitive)).get(lemma)!;
  }

  private *expand(source: ProofSource, proof: Proven): Call<Proven> {
    const { system } = proof.context;
    this.open.push(proof.name);
    const primitive = isSchematic(system)
      ? yield* new TheoremExpander(proof, system, this).run()
      : { ...proof, items: expanderOf(system)?.expand(proof) ?? proof.items };
    if (!isSchematic(system)) this.budget.spend(primitive.items.length);
    this.open.pop();
    this.expanded.set(source, primitive);
    return primitive;
  }
}

/**
 * The `wanted` theorems of a file without errors, in primitive steps. Each keeps its givens,
 * and cites no theorem. It throws an `ExpansionError`, or a `StepLimitError` past `maxSteps`.
 */
export function expandTheorems(
  file: CheckedFile,
  { maxSteps = DEFAULT_MAX_STEPS, wanted = file.stated } = {},
): Proven[] {
  if (!file.environment) return [];
  const expansion = new FileExpansion(file, maxSteps);
  return wanted.map((checked) => {
    const proof = expansion.theorem(checked);
    // An instance does not see the file's later names, so its own might clash with them.
    return checked.use ? separateLocals(proof, () => true, expansion.names) : proof;
  });
}
