import { withinLimits } from '../../core/budget';
import { Checker } from '../../core/checker';
import type { Step } from '../../core/items';
import type { ProofContext } from '../../core/system';
import { stepError } from '../check';
import type { ErrorContext } from './context';

/** Whether the core accepts the step on its premises alone. Rules that read the whole proof are never accepted here. */
export function isAccepted(step: Step, context: ProofContext): boolean {
  const { system, formulas, order, budgets } = context;
  if (!step.lemma && system.rules.get(step.rule)?.isGlobal) return false;
  const modest = {
    system,
    formulas,
    order,
    budgets: { ...budgets, matching: budgets.matching / 50, obddNodes: budgets.obddNodes / 10 },
  };
  return withinLimits(() => stepError(step, new Checker(modest))) === undefined;
}

/** Other justifications of the step from the same premises, the nearest first. */
export function* fittingSteps(step: Step, context: ProofContext): Generator<Step> {
  const others = [...context.system.rules.keys()].map((rule) => ({
    ...step,
    rule,
    lemma: undefined,
  }));
  const candidates = [
    ...others.map((other) => ({ ...other, starred: false })),
    { ...step, starred: true },
    ...others.map((other) => ({ ...other, starred: true })),
  ];
  for (const candidate of candidates) if (isAccepted(candidate, context)) yield candidate;
}

/** A sentence that names a rule that fits, with a space before it; or nothing. */
export function fittingAdvice({ item, environment, isBrief }: ErrorContext): string {
  if (isBrief || item?.kind !== 'step') return '';
  if (
    item.lemma &&
    item.premises.length > 1 &&
    isAccepted({ ...item, premises: item.premises.toReversed() }, environment)
  ) {
    return ' It fits with its premises in the opposite order.';
  }
  const [fitting] = fittingSteps(item, environment);
  if (!fitting) return '';
  return ` \`${environment.system.rules.get(fitting.rule)?.name ?? fitting.rule}${fitting.starred ? '*' : ''}\` fits.`;
}
