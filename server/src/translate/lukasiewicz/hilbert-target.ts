import type { Formula } from '../../core/formula';
import type { Given } from '../../core/items';
import { formulaLine } from '../../core/line';
import type { SchematicSystem } from '../../core/rules/schematic-system';
import { ProofTerms, type ProofTerm } from '../../systems/deduction/search/terms';
import { lineWriter } from '../../systems/deduction/search/write-lines';
import type { Proven } from '../../systems/expand/expander';
import { AffineLogic } from '../../systems/lukasiewicz/search/affine';
import { ProofBuilder, stepsOf } from '../../systems/search/builder';
import type { Translation, TranslationTask } from '../translation';

/** Proves terms in the target and writes them as steps. Each theorem needs its own, as its terms may rest on its givens. */
export function logicOf({ source: { formulas }, target, budget }: TranslationTask) {
  const terms = new ProofTerms(formulas, budget, false);
  const logic = new AffineLogic(terms, target.rules.has('bound'), target.values);
  const write = lineWriter(target as SchematicSystem, new ProofBuilder(formulas, budget));
  return { logic, write };
}

/** A translation to `HLuk` or `HLuk(k)`. `prove` states the new givens with `give`, and proves the new claim. */
export const toHilbert =
  (
    prove: (source: Proven, logic: AffineLogic, give: (formula: Formula) => ProofTerm) => ProofTerm,
  ): Translation['translate'] =>
  (task) => ({
    theorems: task.proofs.map((source) => {
      const { logic, write } = logicOf(task);
      const givens: Given[] = [];
      const proof = prove(source, logic, (formula) => {
        givens.push({ kind: 'given', line: formulaLine(formula) });
        return logic.terms.cite(givens.at(-1)!, formula, []);
      });
      const last = write(proof.fact ? logic.restate(proof) : proof);
      return { claim: last.line, items: [...givens, ...stepsOf(last)] };
    }),
  });
