import type { Line } from '../logic/line';
import { SORRY, type Step } from './moves';
import type { Refusal } from './refusal';
import type { Referee, Setting } from './system';

export function admitLine(
  line: Line,
  role: Parameters<Referee['admit']>[1],
  { system }: Setting,
  referee: Referee,
): Refusal | undefined {
  return line.shape === system.shape ? referee.admit(line, role) : { code: 'wrong-shape' };
}

/** Checks one step against what its premises state. Where they stand is for `Proof` to check. */
export function judgeStep(step: Step, setting: Setting, referee: Referee): Refusal | undefined {
  const { system, scope } = setting;
  const { lemma, rule } = step;
  const refusal = admitLine(step.line, 'step', setting, referee);
  if (refusal) return refusal;
  if (lemma) {
    if (!system.cites?.(lemma.system) || lemma.formulas !== setting.formulas)
      return { code: 'foreign-theorem' };
    const changed = lemma.asRule.definitions.find(
      ({ variable, body }) => scope.bodyOf(variable) !== body,
    );
    if (changed) return { code: 'foreign-theorem', formula: changed.variable };
  } else if (rule === SORRY) {
    return undefined;
  } else if (!system.rules.has(rule)) {
    return { code: 'unknown-rule' };
  }
  return referee.judge(step);
}

/** Whether an accepted step keeps its theorem from being proved. */
export const isGap = ({ lemma, rule }: Step): boolean =>
  lemma ? lemma.status !== 'proved' : rule === SORRY;
