/** The choices that Mikle-Barát's solver leaves open. */
import { sumOf } from '../../../collections';
import { FALSE } from '../../../obdd/manager';
import type { Member, ObddClause } from './obdd-clauses';

/** How many of a clause's literals go into one OBDD, taking them in the order of their variables. */
export const GROUP_SIZES = {
  literals: () => 1,
  pairs: () => 2,
  halves: (width: number) => Math.ceil(width / 2),
  clauses: (width: number) => width,
};

export const liveMembers = ({ members }: ObddClause): Member[] =>
  members.filter(({ state }) => state.node !== FALSE);

function best<T>(items: readonly T[], score: (item: T) => number): T {
  const scores = items.map(score);
  return items[scores.indexOf(scores.reduce((a, b) => Math.max(a, b)))];
}

/** Which OBDD of the clauses that are not yet satisfied is branched on. */
export const CHOOSERS = {
  /** The one whose variables occur most, on average, with short clauses counting for more. */
  frequent(open: readonly ObddClause[]): Member {
    const members = open.flatMap(liveMembers);
    const weights = new Map<number, number>();
    for (const { clause, state } of members)
      for (const variable of state.support)
        weights.set(variable, (weights.get(variable) ?? 0) + 4 ** -clause.live);
    const weightOf = (variable: number) => weights.get(variable)!;
    return best(members, ({ state: { support } }) => sumOf(support, weightOf) / support.length);
  },
  /** The first of a clause with the fewest OBDDs. */
  shortest: (open: readonly ObddClause[]): Member =>
    liveMembers(best(open, ({ live }) => -live))[0],
  /** The first of the first clause. */
  first: (open: readonly ObddClause[]): Member => liveMembers(open[0])[0],
};

export type Grouping = keyof typeof GROUP_SIZES;
export type Branching = keyof typeof CHOOSERS;
export const GROUPINGS = Object.keys(GROUP_SIZES) as Grouping[];
export const BRANCHINGS = Object.keys(CHOOSERS) as Branching[];
