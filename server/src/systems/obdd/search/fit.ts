/** The search for an `R-OBDD` line of several OBDDs. */
import type { Budget } from '../../../core/budget';
import { FALSE, TRUE, type Node, type Obdd } from '../../../obdd/manager';
import { infer, type ObddDerivation } from './inference';

/** For each member, a target that it implies, so that every target has a member. */
function assignTargets(options: readonly number[][], targets: number): number[] | undefined {
  if (options.some((each) => each.length === 0)) return undefined;
  const owners = new Map<number, number>();
  const owned = new Map<number, number>();
  // A maximum matching, by breadth-first search for augmenting paths.
  for (const start of options.keys()) {
    const reachedBy = new Map(options[start].map((target) => [target, start]));
    for (const end of reachedBy.keys()) {
      if (owners.has(end)) {
        for (const next of options[owners.get(end)!])
          if (!reachedBy.has(next)) reachedBy.set(next, owners.get(end)!);
        continue;
      }
      for (let target: number | undefined = end; target !== undefined;) {
        const member: number = reachedBy.get(target)!;
        const released = owned.get(member);
        owners.set(target, member);
        owned.set(member, target);
        target = released;
      }
      break;
    }
  }
  return owners.size < targets ? undefined : options.map((each, i) => owned.get(i) ?? each[0]);
}

/** Merges the members at these positions into the first of them. */
export function mergeAll(
  obdd: Obdd,
  start: ObddDerivation,
  positions: readonly number[],
): ObddDerivation {
  const [first, ...others] = positions;
  return others.reduceRight((line, at) => {
    const merged = obdd.or(line.members[first], line.members[at]);
    return infer(line.members.with(first, merged).toSpliced(at, 1), 'merge', [line]);
  }, start);
}

/** Derives the targets from a line by `merge` and `weaken`, if that can be done. */
function fit(
  obdd: Obdd,
  start: ObddDerivation,
  targets: readonly Node[],
): ObddDerivation | undefined {
  const options = start.members.map((member) =>
    [...targets.keys()].filter((i) => obdd.imp(member, targets[i]) === TRUE),
  );
  let assigned = assignTargets(options, targets.length);
  if (!assigned) return undefined;
  let line = start;
  for (const [i, target] of targets.entries()) {
    const positions: number[] = assigned.flatMap((each, at) => (each === i ? [at] : []));
    line = mergeAll(obdd, line, positions);
    assigned = assigned.filter((each, at) => each !== i || at === positions[0]);
    if (line.members[positions[0]] !== target)
      line = infer(line.members.with(positions[0], target), 'weaken', [line]);
  }
  return line;
}

/**
 * Tries each line, and then what joining the lines in turn gives, as a chain of resolution steps
 * would. A member that implies no target must be joined away, so each join takes such members.
 */
export function reachList(
  obdd: Obdd,
  lines: readonly ObddDerivation[],
  targets: readonly Node[],
  budget: Budget,
): ObddDerivation | undefined {
  const impliesTarget = (node: Node) =>
    node === FALSE || targets.some((target) => obdd.imp(node, target) === TRUE);
  const choices = ({ members }: ObddDerivation) => {
    const others = [...members.keys()].filter((at) => !impliesTarget(members[at]));
    return others.length > 0 ? others : [...members.keys()];
  };
  const queue = lines.map((line) => ({ line, rest: lines.filter((other) => other !== line) }));
  const seen = new Set<string>();
  for (const { line, rest } of queue) {
    budget.spend(line.members.length * targets.length);
    const fitted = fit(obdd, line, targets);
    if (fitted) return fitted;
    for (const other of rest) {
      const unused = rest.filter((each) => each !== other);
      for (const i of choices(line)) {
        for (const j of choices(other)) {
          const joined = obdd.and(line.members[i], other.members[j]);
          const members = [...line.members.with(i, joined), ...other.members.toSpliced(j, 1)];
          const key = `${members.toSorted()} ${unused.map((each) => lines.indexOf(each))}`;
          budget.spend(members.length + lines.length);
          if (!seen.has(key))
            queue.push({ line: infer(members, 'join', [line, other]), rest: unused });
          seen.add(key);
        }
      }
    }
  }
  return undefined;
}
