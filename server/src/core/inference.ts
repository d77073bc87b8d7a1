import type { Line } from './line';
import { SORRY, type Step } from './items';
import type { CheckError } from './errors';
import type { RuleChecker, ProofContext } from './system';

export function admitLine(
  line: Line,
  role: Parameters<RuleChecker['admit']>[1],
  { system }: ProofContext,
  checker: RuleChecker,
): CheckError | undefined {
  return line.shape === system.shape ? checker.admit(line, role) : { code: 'wrong-shape' };
}

/** Checks one step against what its premises state. Where they stand is for `Proof` to check. */
export function judgeStep(
  step: Step,
  context: ProofContext,
  checker: RuleChecker,
): CheckError | undefined {
  const { system } = context;
  const { lemma, rule } = step;
  const refusal = admitLine(step.line, 'step', context, checker);
  if (refusal) return refusal;
  if (lemma) {
    if (!system.cites?.(lemma.system) || lemma.formulas !== context.formulas)
      return { code: 'foreign-theorem' };
  } else if (rule === SORRY) {
    return undefined;
  } else if (!system.rules.has(rule)) {
    return { code: 'unknown-rule' };
  }
  return checker.judge(step);
}

/** Whether an accepted step keeps its theorem from being proved. */
export const isGap = ({ lemma, rule }: Step): boolean =>
  lemma ? lemma.status !== 'proved' : rule === SORRY;
