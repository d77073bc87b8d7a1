/**
 * The rules of `OBDD` and `R-OBDD` (Mikle-Barát 2.2, 3.3). A line is a multiset of OBDDs, and in
 * `OBDD` it has exactly one, so the two systems share `join`, `project` and `weaken`.
 */
import type { Step } from '../items';
import type { Formula } from '../formula';
import type { Diagrams } from '../diagrams';
import { TRUE, type Node } from '../../obdd/manager';
import { sameMultiset, without } from '../multiset';

type Members = readonly Node[];

/** A step, with the OBDDs of its premises, its line and its arguments. */
export interface ObddStep {
  readonly step: Step;
  readonly diagrams: Diagrams;
  readonly above: readonly Members[];
  readonly below: Members;
  readonly args: Members;
  /** What the premises have and the line lacks, and the reverse. */
  readonly gone: Members;
  readonly added: Members;
}

export interface ObddRule {
  readonly name: string;
  readonly premises: number;
  /** Whether variables follow `on`. */
  readonly variables?: 'required' | 'optional';
  allows(step: ObddStep): boolean;
}

export function obddStepOf(
  step: Step,
  [stated, ...cited]: readonly (readonly Formula[])[],
  diagrams: Diagrams,
): ObddStep {
  const above = cited.map((members) => members.map(diagrams.of));
  const below = stated.map(diagrams.of);
  const args = step.args.map(diagrams.of);
  const [gone, added] = [without(above.flat(), below), without(below, above.flat())];
  return { step, diagrams, above, below, args, gone, added };
}

/** Whether the line is the premises with `made` in place of `taken`. */
const exchanges = ({ gone, added }: ObddStep, taken: Members, made: Node) =>
  sameMultiset([...gone, made], [...added, ...taken]);

/** Whether two members are replaced by their combination. `partners` lists those that can go with one. */
function combines(at: ObddStep, op: 'and' | 'or', partners: (first: Node) => Members): boolean {
  const { gone, added, diagrams } = at;
  if (gone.length !== added.length + 1 || added.length > 1) return false;
  const [first, second] = gone;
  // If only one is gone, the result equals the other, which could be any.
  return partners(first).some(
    (other) =>
      other === (second ?? other) &&
      exchanges(
        at,
        [first, other],
        diagrams.compute((obdd) => obdd[op](first, other)),
      ),
  );
}

/** Whether one member is replaced by a related one, perhaps itself. */
function replaces(at: ObddStep, isRelated: (old: Node, made: Node) => boolean): boolean {
  const { gone, added, below } = at;
  if (gone.length !== added.length || gone.length > 1) return false;
  return gone.length === 1
    ? isRelated(gone[0], added[0])
    : below.some((member) => isRelated(member, member));
}

export const join: ObddRule = {
  name: 'join',
  premises: 2,
  allows(at) {
    const [left, right] = at.above;
    return combines(at, 'and', (first) => [
      ...(left.includes(first) ? right : []),
      ...(right.includes(first) ? left : []),
    ]);
  },
};

export const project: ObddRule = {
  name: 'project',
  premises: 1,
  variables: 'required',
  allows: (at) =>
    replaces(at, (old, made) => at.diagrams.compute(({ exists }) => exists(old, at.args)) === made),
};

export const weaken: ObddRule = {
  name: 'weaken',
  premises: 1,
  allows: (at) =>
    replaces(at, (old, made) => at.diagrams.compute(({ imp }) => imp(old, made)) === TRUE),
};

export const reorder: ObddRule = {
  name: 'reorder',
  premises: 1,
  variables: 'optional',
  allows: ({ above, below }) => sameMultiset(above[0], below),
};

export const contract: ObddRule = {
  name: 'contract',
  premises: 1,
  allows: ({ gone, added, below }) =>
    gone.length === 1 && added.length === 0 && below.includes(gone[0]),
};

export const merge: ObddRule = {
  name: 'merge',
  premises: 1,
  allows: (at) => combines(at, 'or', (first) => without(at.above[0], [first])),
};

export const one: ObddRule = {
  name: 'one',
  premises: 0,
  allows: ({ below }) => sameMultiset(below, [TRUE]),
};
