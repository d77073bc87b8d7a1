import { variableOf, type Formula } from '../../core/formula';
import type { Step } from '../../core/items';
import { sameLine } from '../../core/line';
import { axiomLines } from '../../core/rules/derived';
import type { ProofContext } from '../../core/system';
import { stated } from '../../systems/search/builder';
import { patterns } from './derived-rules';

/** The pattern of an extension variable `E` with the definition `A`. */
export const [E, A] = ['E', 'A'].map((name) => patterns.variable(name));

/** What an `ext` step of a formula system states: a pattern in `E` and `A`, and what those stand for. */
export function extensionAxiomOf(step: Step, context: ProofContext) {
  const general = axiomLines(patterns.extension(E.name, A), { ...context, formulas: patterns });
  const indexFor = (variable: Formula) =>
    axiomLines(variable, context).findIndex((line) => sameLine(line, step.line));
  const variable = stated(step)
    .args.map(variableOf)
    .find((each) => indexFor(each) >= 0)!;
  return {
    pattern: stated({ line: general[indexFor(variable)] }),
    values: { E: variable, A: variable.body! },
  };
}
