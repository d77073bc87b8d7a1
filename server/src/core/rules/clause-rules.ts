/** What the clause systems share: a table of coded rules, and the checks that it allows. */
import type { Step } from '../items';
import type { CheckError } from '../errors';
import type { Rule } from '../system';
import type { Budget } from '../budget';
import type { Formula } from '../formula';
import { isWithin, type Clause } from './clause';

export interface ClauseRule extends Rule {
  readonly summary: string;
  /** Undefined if it varies. */
  readonly premises?: number;
  readonly takesArguments?: boolean;
}

export type Rules = ReadonlyMap<string, ClauseRule>;

export const tableOf = (rules: readonly (ClauseRule | false)[]): Rules =>
  new Map(rules.flatMap((rule) => (rule ? [[rule.name, rule] as const] : [])));

/** Whether the step cites as much as its rule takes. */
export function judgeForm({ rule, premises, args }: Step, rules: Rules): CheckError | undefined {
  const { premises: count, takesArguments } = rules.get(rule)!;
  if (args.length > 0 && !takesArguments) return { code: 'unexpected-arguments' };
  if (count === undefined || count === premises.length) return undefined;
  return { code: 'premise-count', expected: [count] };
}

/** Whether `whole` is the union of one of `lefts` and one of `rights`. */
export function isUnionOfTwo(
  whole: Formula,
  [lefts, rights]: readonly (readonly Formula[])[],
  membersOf: (set: Formula) => Clause,
  budget: Budget,
): boolean {
  const members = membersOf(whole);
  const partsAmong = (sets: readonly Formula[]) => {
    budget.spend(sets.length);
    return sets.map((set) => membersOf(set)).filter((part) => isWithin(part, members));
  };
  const firsts = partsAmong(lefts);
  const seconds = firsts.length > 0 ? partsAmong(rights) : [];
  return firsts.some((first) =>
    seconds.some((second) => {
      budget.spend(members.size);
      return new Set([...first, ...second]).size === members.size;
    }),
  );
}
