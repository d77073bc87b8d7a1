import type { Step } from '../../core/items';
import type { ProofContext } from '../../core/system';
import { variableOf, type Formula, type Formulas } from '../../core/formula';
import { patterns, stated } from './source';

/** The ways to write that `a` and `b` are equivalent, or half of that. */
const SPELLINGS: readonly ((formulas: Formulas, a: Formula, b: Formula) => Formula)[] = [
  (formulas, a, b) => formulas.binary('iff', a, b),
  (formulas, a, b) => formulas.binary('imp', a, b),
  (formulas, a, b) => formulas.binary('imp', b, a),
  (formulas, a, b) => formulas.binary('or', formulas.not(a), b),
  (formulas, a, b) => formulas.binary('or', formulas.not(b), a),
];

export interface ExtensionAxiom {
  readonly variable: Formula;
  readonly body: Formula;
  /** The same axiom about the variables `E` and `A`. */
  readonly pattern: Formula;
}

/** What an `ext` step of a formula system states. */
export function extensionAxiomOf(step: Step, { formulas }: ProofContext): ExtensionAxiom {
  const formula = stated(step);
  for (const variable of formula.args.map(variableOf)) {
    const { body } = variable;
    const spell = body && SPELLINGS.find((each) => each(formulas, variable, body) === formula);
    if (spell) {
      const pattern = spell(patterns, patterns.variable('E'), patterns.variable('A'));
      return { variable, body, pattern };
    }
  }
  throw new Error('An `ext` step states no extension axiom');
}
