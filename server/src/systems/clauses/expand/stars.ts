/** Starred steps of Res(k), the Blockwise Calculus and `clause-gentzen`, as weakenings and a rule. */
import { Checker } from '../../../core/checker';
import type { Formula } from '../../../core/formula';
import { lineOfPremise, step as plainStep, type Premise, type Step } from '../../../core/items';
import { sequentLine } from '../../../core/line';
import { clauseLine, conjunctsOf, isWithin, minus } from '../../../core/rules/clause';
import { clauseSetOf } from '../../../core/rules/clause-sets';
import type { ProofContext } from '../../../core/system';
import { stepError } from '../../check';
import type { Proven } from '../../expand/expander';
import { rewriteSteps, type ProofCopy } from '../../expand/rewrite-steps';
import { citedDisjuncts, disjunctsIn } from '../disjuncts';

/** Gives `unstar` each step that is wrong without its star. */
export const expandStars = ({ items, context }: Proven, unstar: typeof unstarCut) =>
  rewriteSteps(items, (step, copy) => {
    const exact = { ...step, starred: false };
    const needsStar = step.starred && stepError(exact, new Checker(context));
    return needsStar ? unstar(exact, copy, context) : exact;
  });

export function unstarCut(step: Step, copy: ProofCopy, context: ProofContext): Step {
  const { system, formulas } = context;
  const line = disjunctsIn(step.line, context);
  const cited = citedDisjuncts(step, context);
  const extras = cited.map((premise) => minus(premise, line));
  const within = extras.findIndex((extra) => extra.length === 0);
  if (within >= 0) return plainStep(step.line, 'weaken', [step.premises[within]]);
  if (system.family !== 'blockwise') {
    const negationOf = ([term]: Formula[]) =>
      [...conjunctsOf(term)].map((literal) => formulas.complement(literal));
    const isFirstPositive =
      extras[0].length === 1 && isWithin(extras[1], new Set(negationOf(extras[0])));
    if (isFirstPositive) extras[1] = negationOf(extras[0]);
    else extras[0] = negationOf(extras[1]);
  }
  const premises = step.premises.map((premise, i) => {
    const needed = new Set([...line, ...extras[i]]);
    return needed.size === cited[i].size
      ? premise
      : copy.emit(clauseLine(needed, formulas), 'weaken', premise);
  });
  return { ...step, premises };
}

export function unstarClauseSet(step: Step, copy: ProofCopy, { formulas }: ProofContext): Step {
  const line = clauseSetOf(step.line, formulas);
  const widen = (premise: Premise, clauses: Iterable<Formula>) => {
    const held = clauseSetOf(lineOfPremise(premise), formulas);
    const all = [...held];
    return minus(clauses, held).reduce((above: Premise, clause) => {
      all.push(clause);
      return copy.emit(sequentLine([...all], []), 'w-l', above);
    }, premise);
  };
  if (step.rule === 'or-l')
    return { ...step, premises: step.premises.map((each) => widen(each, line)) };
  const [premise] = step.premises;
  const added = minus(line, clauseSetOf(lineOfPremise(premise), formulas));
  return { ...step, premises: [widen(premise, added.slice(1))] };
}
