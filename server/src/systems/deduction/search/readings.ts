/** Sequent rules for the connectives, each with its reading in natural deduction. */
import type { Formula } from '../../../core/formula';
import type { RuleInstance, Signed, Signs } from '../../schematic/sequents/inference';
import type { ClassicalRules, DeductionRules, LukasiewiczRules } from './rules';
import type { ProofTerm, ProofTerms } from './terms';

export type Reading =
  | { readonly kind: 'identity' }
  /** The principal formulas, all on the left, give anything. */
  | { readonly kind: 'absurd'; make(proofs: ProofTerm[], target: Formula): ProofTerm }
  /** The principal formula gives each member of the branch. */
  | { readonly kind: 'project'; make(proof: ProofTerm, index: number): ProofTerm }
  /** Each member of the branch gives the principal formula. */
  | { readonly kind: 'inject'; make(proof: ProofTerm): ProofTerm }
  /** The principal formula is the denial of the branch's. */
  | { readonly kind: 'denial' }
  | { readonly kind: 'cases' }
  /** With the formula of the first branch, the principal formula gives that of the second. */
  | { readonly kind: 'modus'; make(principal: ProofTerm, minor: ProofTerm): ProofTerm }
  /** From a proof for each branch: of its right formula, or else of the principal one, under its left formula. */
  | { readonly kind: 'build'; make(proofs: ProofTerm[]): ProofTerm };

/** The reading of a rule for one principal formula, with the branches of that rule. */
export type ReadingRule = readonly [reason: Reading, ...branches: Signed[][]];

export const inferenceOn = (
  signed: Signed,
  [reason, ...branches]: ReadingRule,
): RuleInstance<Reading> => ({ reason, principal: [signed], branches });

/** The rules for `&` and `|`, and modus ponens, which are the same for two values and for three. */
function sharedReadingsOf(signed: Signed, rules: DeductionRules, signs: Signs): ReadingRule[] {
  const { formula, side } = signed;
  const parts = formula.args.map((arg) => signs.on(side, arg));
  const [a, b] = parts;
  switch (`${formula.op} ${side}`) {
    case 'and left':
      return [[{ kind: 'project', make: (proof, i) => rules.project(proof, i) }, parts]];
    case 'and right':
      return [[{ kind: 'build', make: ([x, y]) => rules.pair(x, y) }, [a], [b]]];
    case 'or left':
      return [[{ kind: 'cases' }, [a], [b]]];
    case 'or right':
      return [[{ kind: 'inject', make: (proof) => rules.inject(proof, formula) }, parts]];
    case 'imp left':
      return [[{ kind: 'modus', make: (f, x) => rules.modusPonens(f, x) }, [a.opposite], [b]]];
    default:
      return [];
  }
}

function classicalReadingsOf(signed: Signed, rules: ClassicalRules, signs: Signs): ReadingRule[] {
  const { terms } = rules;
  const { formula, side } = signed;
  const [a, b] = formula.args;
  const directions = () => [terms.imp(a, b), terms.imp(b, a)].map((each) => signs.on(side, each));
  switch (`${formula.op} ${side}`) {
    case 'zero left': {
      const make = ([zero]: ProofTerm[], target: Formula) =>
        rules.modusPonens(terms.by('zero', terms.imp(formula, target)), zero);
      return [[{ kind: 'absurd', make }]];
    }
    case 'one right':
      return [[{ kind: 'build', make: () => terms.by('one', formula) }]];
    case 'not left':
      return [[{ kind: 'denial' }, [signs.on('right', a)]]];
    case 'not right':
      return [[{ kind: 'build', make: ([x]) => rules.deny(a, x) }, [signs.on('left', a)]]];
    case 'imp right':
      return [[{ kind: 'build', make: ([x]) => rules.discharge(a, x) }, implying(a, b, signs)]];
    case 'iff left':
      return [[{ kind: 'project', make: (proof, i) => rules.direction(proof, i) }, directions()]];
    case 'iff right': {
      const [forward, backward] = directions();
      return [[{ kind: 'build', make: ([x, y]) => rules.equate(x, y) }, [forward], [backward]]];
    }
    default:
      return sharedReadingsOf(signed, rules, signs);
  }
}

export const implying = (a: Formula, b: Formula, signs: Signs) =>
  signs.all({ left: [a], right: [b] });

export const classicalReadings = (signed: Signed, rules: ClassicalRules, signs: Signs) =>
  classicalReadingsOf(signed, rules, signs).map((rule) => inferenceOn(signed, rule));

/** A formula that holds exactly when `~compound` does, in three values as in two. */
function pushNegation({ op, args: [a, b] }: Formula, { not, and, or }: ProofTerms) {
  if (op === 'not') return a;
  if (op === 'imp') return and(a, not(b));
  if (op === 'and') return or(not(a), not(b));
  return op === 'or' ? and(not(a), not(b)) : undefined;
}

/** On the left a formula has the value 1, and on the right it has not. So `~A` on the left says that `A` is 0. */
export function lukasiewiczReadings(signed: Signed, rules: LukasiewiczRules, signs: Signs) {
  const { not } = rules.terms;
  const { formula, side } = signed;
  const [a, b] = formula.args;
  const found = sharedReadingsOf(signed, rules, signs);
  const pushed = formula.op === 'not' && pushNegation(a, rules.terms);
  if (pushed) {
    const reason: Reading =
      side === 'left'
        ? { kind: 'project', make: (proof) => rules.push(proof, pushed) }
        : { kind: 'inject', make: (proof) => rules.pull(proof, formula) };
    found.push([reason, [signs.on(side, pushed)]]);
  }
  if (formula.op === 'imp') {
    const [forward, backward] = [implying(a, b, signs), implying(not(b), not(a), signs)];
    const [minor, result] = backward.map(({ opposite }) => [opposite]);
    found.push(
      side === 'right'
        ? [{ kind: 'build', make: ([x, y]) => rules.imply(x, y, formula) }, forward, backward]
        : [{ kind: 'modus', make: (f, no) => rules.modusTollens(f, no) }, minor, result],
    );
  }
  const inferences = found.map((rule) => inferenceOn(signed, rule));
  const reason: Reading = { kind: 'absurd', make: ([x, y], target) => rules.clash(x, y, target) };
  return side === 'left' ? inferences.concat(clashesWith(formula, reason, not, signs)) : inferences;
}

/** The axioms that close a branch with `formula` and its complement on the left. */
export const clashesWith = <Reason>(
  formula: Formula,
  reason: Reason,
  not: ProofTerms['not'],
  signs: Signs,
) =>
  (formula.op === 'not' ? [formula, formula.args[0]] : [formula]).map((a): RuleInstance<Reason> => {
    return { reason, principal: signs.all({ left: [a, not(a)], right: [] }), branches: [] };
  });
