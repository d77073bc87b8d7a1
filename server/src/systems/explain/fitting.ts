import { withinLimits } from '../../core/budget';
import { Checker } from '../../core/checker';
import type { Formula } from '../../core/formula';
import type { Step } from '../../core/items';
import type { ProofContext } from '../../core/system';
import { stepError } from '../check';
import { withCountermodel, type ErrorContext, type Worded } from './context';

/** Whether the core accepts the step on its premises alone. Rules that read the whole proof are never accepted here. */
function isAccepted(step: Step, context: ProofContext): boolean {
  const { system, formulas, order } = context;
  if (!step.lemma && system.rules.get(step.rule)?.isGlobal) return false;
  const { matching, obddNodes } = context.budgets;
  const budgets = { ...context.budgets, matching: matching / 50, obddNodes: obddNodes / 10 };
  const checker = new Checker({ system, formulas, order, budgets });
  return withinLimits(() => stepError(step, checker)) === undefined;
}

/** Another justification of the step from the same premises. One without a star is preferred. */
function fittingStep(step: Step, context: ProofContext): Step | undefined {
  const byEachRule = (starred: boolean) =>
    [...context.system.rules.keys()].map((rule) => ({ ...step, rule, starred, lemma: undefined }));
  const candidates = [...byEachRule(false), { ...step, starred: true }, ...byEachRule(true)];
  return candidates.find((candidate) => isAccepted(candidate, context));
}

/** A sentence that names a rule that fits, with a space before it; or nothing. */
export function fittingAdvice({ item, environment, isBrief }: ErrorContext): string {
  if (isBrief || item?.kind !== 'step') return '';
  const reversed = { ...item, premises: item.premises.toReversed() };
  if (item.lemma && item.premises.length > 1 && isAccepted(reversed, environment))
    return ' It fits with its premises in the opposite order.';
  const fitting = fittingStep(item, environment);
  if (!fitting) return '';
  return ` \`${environment.system.rules.get(fitting.rule)?.name ?? fitting.rule}${fitting.starred ? '*' : ''}\` fits.`;
}

/** Adds a rule that would fit, and a countermodel if the line does not follow from its premises. */
export const mismatch = (message: string, context: ErrorContext, formula?: Formula): Worded =>
  withCountermodel({ message: message + fittingAdvice(context), formula }, context);
