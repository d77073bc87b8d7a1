import { judgeStep } from '../../kernel/judge';
import type { Step } from '../../kernel/moves';
import type { Setting } from '../../kernel/system';
import { withinLimits } from '../../logic/budget';
import type { Scene } from './scene';

/** Whether the kernel accepts the step on its premises alone. Rules that read the whole proof are never accepted here. */
export function isAccepted(step: Step, setting: Setting): boolean {
  const { system, formulas, scope, budgets } = setting;
  if (!step.lemma && system.rules.get(step.rule)?.readsHistory) return false;
  const modest = {
    system,
    formulas,
    scope,
    budgets: { ...budgets, matching: budgets.matching / 50, obddNodes: budgets.obddNodes / 10 },
  };
  return withinLimits(() => judgeStep(step, modest, system.open(modest))) === undefined;
}

/** Other justifications of the step from the same premises, the nearest first. */
export function* fittingSteps(step: Step, setting: Setting): Generator<Step> {
  const others = [...setting.system.rules.keys()].map((rule) => ({
    ...step,
    rule,
    lemma: undefined,
  }));
  const candidates = [
    ...others.map((other) => ({ ...other, starred: false })),
    { ...step, starred: true },
    ...others.map((other) => ({ ...other, starred: true })),
  ];
  for (const candidate of candidates) if (isAccepted(candidate, setting)) yield candidate;
}

/** A sentence that names a rule that fits, with a space before it; or nothing. */
export function fittingAdvice({ move, environment, isBrief }: Scene): string {
  if (isBrief || move?.kind !== 'step') return '';
  if (
    move.lemma &&
    move.premises.length > 1 &&
    isAccepted({ ...move, premises: move.premises.toReversed() }, environment)
  ) {
    return ' It fits with its premises in the opposite order.';
  }
  const [fitting] = fittingSteps(move, environment);
  if (!fitting) return '';
  return ` \`${environment.system.rules.get(fitting.rule)?.name ?? fitting.rule}${fitting.starred ? '*' : ''}\` fits.`;
}
