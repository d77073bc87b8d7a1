/** Which formulas a schematic system has. */
import type { CheckError } from '../errors';
import type { Calculus } from './schema';
import { Feature, ownFeatures, variableOf, type Formula, type Formulas } from '../formula';
import { foldFormula, visit, bodyOrArgs } from '../traverse';

declare module '../errors' {
  interface ErrorDetails {
    /** The outermost connective of `formula` is not in the system. */
    grammar: { formula: Formula };
    /** `formula` decides on or negates an extension variable. */
    'extension-literal': { formula: Formula };
  }
}

export const CONNECTIVE_FEATURES: ReadonlyMap<string, number> = new Map([
  ['~', Feature.not | Feature.notCompound],
  ['&', Feature.and],
  ['|', Feature.or],
  ['^', Feature.xor],
  ['->', Feature.imp],
  ['<->', Feature.iff],
  ['0', Feature.zero],
  ['1', Feature.one],
  ['decision', Feature.decision | Feature.anyDecision],
  ['positive-decision', Feature.decision],
  ['literals', Feature.not],
]);

export function featuresOf({ builtIn, defined }: Pick<Calculus, 'builtIn' | 'defined'>): number {
  return [...builtIn].reduce(
    (bits, name) => bits | CONNECTIVE_FEATURES.get(name)!,
    defined.size > 0 ? Feature.call : 0,
  );
}

/** The outermost subformula whose connective is not among the `allowed` features. It may lie in a definition. */
export function findForeign(formula: Formula, allowed: number): Formula | undefined {
  if ((formula.features & ~allowed) === 0) return undefined;
  while ((ownFeatures(formula.op, formula.args) & ~allowed) === 0) {
    formula = bodyOrArgs(formula).find((arg) => arg.features & ~allowed)!;
  }
  return formula;
}

/** Checks the formulas of one proof, and notes the variables that they use as literals. */
export class Grammar {
  readonly literalUses = new Set<Formula>();
  private readonly allowed: number;
  private readonly negatesOnlyVariables: boolean;
  private readonly hasLiterals: boolean;
  private admitted = new Set<Formula>();

  constructor(calculus: Calculus) {
    this.allowed = featuresOf(calculus);
    this.negatesOnlyVariables = (this.allowed & Feature.notCompound) === 0;
    this.hasLiterals =
      (this.allowed & (Feature.decision | (this.negatesOnlyVariables ? Feature.not : 0))) !== 0;
  }

  admit(formula: Formula): CheckError | undefined {
    const foreign = findForeign(formula, this.allowed);
    if (foreign) return { code: 'grammar', formula: foreign };
    if (!this.hasLiterals || this.admitted.has(formula)) return undefined;
    let culprit: Formula | undefined;
    const note = (subformula: Formula) => {
      const tested = this.testedBy(subformula);
      if (tested?.body) culprit ??= subformula;
      else if (tested || subformula.body) this.literalUses.add(tested ?? subformula);
    };
    visit([formula], note, undefined, this.admitted);
    if (!culprit) return undefined;
    this.admitted = new Set();
    return { code: 'extension-literal', formula: culprit };
  }

  private testedBy({ op, args }: Formula): Formula | undefined {
    if (op === 'decision') return variableOf(args[1]);
    return op === 'not' && this.negatesOnlyVariables ? args[0] : undefined;
  }
}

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
