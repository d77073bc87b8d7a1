/** Takes a file of branching programs apart into theorems, and puts their translations together. */
import type { Formula } from '../../core/formula';
import type { Fact, Given, ProofItem, Step } from '../../core/items';
import { formulasOf, type Line } from '../../core/line';
import { extensionsIn, unfolding, visit } from '../../core/traverse';
import { printFormula } from '../../notation/print';
import type { Proven } from '../../systems/expand/expander';
import type { FreshNames } from '../../systems/expand/fresh-names';
import { stepsOf } from '../../systems/search/builder';
import { ProgramBuilder, stepsTo } from '../program-builder';
import { activeFormulas, givensOf, lastStepOf, matchOf } from '../source';
import { TranslationError, type Translated, type TranslationTask } from '../translation';
import { dialectOf, isPositiveDecision, spellsLiteral, type Dialect } from './dialect';

/** A step of the source, with its rule taken apart. */
export interface SourceStep {
  readonly step: Step;
  /** The formula that a logical rule introduces, or that a cut removes. */
  readonly principal?: Formula;
  /** In the order of the rule. */
  readonly premises: readonly Fact[];
}

/** The translated claim, and a proof of it up to weakening. */
export interface ProvedClaim {
  readonly claim: Line;
  readonly fact: Fact;
}

function sourceStepOf(step: Step, proof: Proven): SourceStep {
  const cited = step.premises as readonly Fact[];
  if (cited.length === 0 || /^[wc]-/.test(step.rule)) return { step, premises: cited };
  const match = matchOf(step, proof);
  const pattern = step.rule === 'cut' ? match.schema.premises[0] : match.schema.conclusion;
  const { left, right } = activeFormulas(pattern, match, proof);
  return { step, principal: left[0] ?? right[0], premises: match.order.map((at) => cited[at]) };
}

/** The translation of one theorem. */
export interface TheoremTranslation {
  readonly proof: Proven;
  readonly from: Dialect;
  /** The steps that the claim rests on. */
  readonly steps: readonly SourceStep[];
  readonly out: ProgramBuilder;
  readonly names: FreshNames;
  /** The translation of each given, which all passes over the proof share. */
  readonly givens: Map<Given, Given>;
}

/** Extension axioms that nothing uses are left out. */
export function translateEach(
  { source, definitions, target, proofs, names, budget }: TranslationTask,
  prove: (theorem: TheoremTranslation) => ProvedClaim,
): Translated {
  // A variable of the file keeps its name, though its definition is rewritten.
  const global = new Set(definitions.map(({ name }) => name));
  const spare = names.variable('z');
  const used = new Map<string, Formula>();
  const theorems = proofs.map((proof) => {
    const out = new ProgramBuilder(source.formulas, dialectOf(target)!, budget, spare);
    const from = dialectOf(source.system)!;
    const taken = stepsOf(lastStepOf(proof)).map((step) => sourceStepOf(step, proof));
    const givens = new Map<Given, Given>();
    const { claim, fact } = prove({ proof, from, steps: taken, out, names, givens });
    const steps = stepsTo(claim, fact);
    const items: ProofItem[] = [...givens.values()];
    const roots = [...givens.values(), ...steps].flatMap(({ line }) => formulasOf(line));
    for (const variable of extensionsIn(roots)) {
      if (global.has(variable.name)) used.set(variable.name, variable);
      else items.push({ kind: 'ext', variable });
    }
    return { claim, items: items.concat(steps) };
  });
  return { definitions: definitions.flatMap(({ name }) => used.get(name) ?? []), theorems };
}

/**
 * Refuses unless the target can state each claim and given as it stands: through extension axioms
 * too, every decision has the form `A p (A | B)`, and a negative literal occurs only if the target has negation.
 */
export function requirePositiveClaims({ source, target, proofs }: TranslationTask): void {
  const { hasShorthand } = dialectOf(source.system)!;
  const { hasNegation } = dialectOf(target)!;
  const whyNotPositive = (formula: Formula): string | undefined => {
    if (formula.op === 'not' && !hasNegation) return 'is a negative literal';
    if (formula.op !== 'decision' || isPositiveDecision(formula)) return undefined;
    if (hasShorthand && spellsLiteral(formula)) return undefined;
    return 'is not a decision of the form `A p (A | B)`';
  };
  for (const proof of proofs) {
    const { name, claim } = proof;
    const givens = givensOf(proof).map(({ line }) => line);
    const seen = new Set<Formula>();
    for (const line of [claim, ...givens]) {
      const check = (formula: Formula) => {
        const why = whyNotPositive(formula);
        if (!why) return;
        throw new TranslationError(
          `${line === claim ? 'The claim' : 'A given'} of \`${name}\` is not positive: it depends on \`${printFormula(formula, 60)}\`, which ${why}.`,
        );
      };
      visit(formulasOf(line), check, unfolding, seen);
    }
  }
}
