import { variableOf, type Formula, type Formulas } from '../../core/formula';
import type { ProofContext } from '../../core/system';
import { foldFormula } from '../../core/traverse';

/** In the 0/1 grammar, `p` is short for `0 p 1` and `~p` for `1 p 0`. */
export function spellOutLiterals(
  root: Formula,
  formulas: Formulas,
  isPlain = (variable: Formula) => !variable.body,
): Formula {
  const { zero, one } = formulas;
  return foldFormula<Formula>(root, (formula, args) => {
    const variable = variableOf(formula);
    if (variable.op === 'var' && isPlain(variable)) {
      return formula === variable
        ? formulas.decision(zero, variable, one)
        : formulas.decision(one, variable, zero);
    }
    return formula.op === 'decision'
      ? formulas.decision(args[0], formula.args[1], args[2])
      : formulas.rebuild(formula, args);
  });
}

/** The formula with the shorthands of a system's grammar written out. */
export const spellOut = (
  formula: Formula,
  { system, formulas }: Pick<ProofContext, 'system' | 'formulas'>,
): Formula => (system.calculus?.hasShorthand ? spellOutLiterals(formula, formulas) : formula);
