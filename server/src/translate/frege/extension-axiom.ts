import type { Step } from '../../core/items';
import type { ProofContext } from '../../core/system';
import { variableOf, type Formula } from '../../core/formula';
import { stated } from '../../systems/search/builder';
import { patterns } from './derived-rules';
import { axiomLines } from '../../core/rules/derived';
import { sameLine } from '../../core/line';
import { substitute } from '../../core/traverse';

export interface ExtensionAxiom {
  readonly variable: Formula;
  readonly body: Formula;
  /** The same axiom about the variables `E` and `A`. */
  readonly pattern: Formula;
}

/** What an `ext` step of a formula system states. */
export function extensionAxiomOf(step: Step, context: ProofContext): ExtensionAxiom {
  const general = patterns.extension('E', patterns.variable('A'));
  for (const variable of stated(step).args.map(variableOf)) {
    const at = axiomLines(variable, context).findIndex((line) => sameLine(line, step.line));
    if (at < 0) continue;
    const line = axiomLines(general, { ...context, formulas: patterns })[at];
    return {
      variable,
      body: variable.body!,
      pattern: substitute(patterns, stated({ line }), ({ name }) => patterns.variable(name)),
    };
  }
  throw new Error('An `ext` step states no extension axiom');
}
