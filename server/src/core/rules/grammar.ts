/** Which formulas a system has. */
import { Feature, ownFeatures, variableOf, type Formula } from '../formula';
import { bodyOrArgs, visit } from '../traverse';
import type { Calculus } from './schema';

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

export const negatesOnlyVariables = ({ builtIn }: Calculus): boolean => !builtIn.has('~');

/** The outermost subformula whose connective is not among the `allowed` features. */
export function findForeign(formula: Formula, allowed: number): Formula | undefined {
  const forbidden = ~(allowed | Feature.extension);
  if ((formula.features & forbidden) === 0) return undefined;
  while ((ownFeatures(formula.op, formula.args) & forbidden) === 0)
    formula = formula.body ?? formula.args.find((arg) => arg.features & forbidden)!;
  return formula;
}

/** The variables that stand where the grammar allows only a variable. */
export function decidedIn(roots: readonly Formula[], calculus: Calculus): Set<Formula> {
  const decided = new Set<Formula>();
  const tests =
    Feature.decision | Feature.anyDecision | (negatesOnlyVariables(calculus) ? Feature.not : 0);
  const note = ({ op, args }: Formula) => {
    if (op === 'not' && tests & Feature.not) decided.add(args[0]);
    if (op === 'decision') decided.add(variableOf(args[1]));
  };
  visit(
    roots.filter(({ features }) => features & tests),
    note,
    bodyOrArgs,
  );
  return decided;
}
