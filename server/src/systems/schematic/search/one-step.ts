import { LimitError, withinLimits } from '../../../core/budget';
import { step, type Fact, type Step } from '../../../core/items';
import { matchStep } from '../match/step';
import type { Request } from './request';

const MAX_CHOICES = 64;

function* choices(premises: readonly Fact[], count: number): Generator<Fact[]> {
  if (count === 0) return yield [];
  for (const [i, first] of premises.entries())
    for (const rest of choices(premises.slice(i + 1), count - 1)) yield [first, ...rest];
}

/** The line by a single rule, if one fits some of the premises. */
export function inOneStep({ line, premises, system, context }: Request): Step | undefined {
  for (const [name, rule] of system.rules) {
    if (rule.isGlobal) continue;
    for (const count of rule.premiseCounts) {
      let tries = 0;
      for (const cited of choices(premises, count)) {
        if (++tries > MAX_CHOICES) break;
        const candidate = step(line, name, cited);
        const match = withinLimits(() => matchStep(candidate, system, context));
        if (match instanceof LimitError) return undefined;
        if (match && !('unsoundness' in match.schema && match.schema.unsoundness)) return candidate;
      }
    }
  }
  return undefined;
}
