/** What is left of `members` when each of `taken` cancels one copy. */
export function without<T>(members: readonly T[], taken: readonly T[]): T[] {
  const counts = new Map<T, number>();
  for (const member of taken) counts.set(member, (counts.get(member) ?? 0) + 1);
  return members.filter((member) => {
    const count = counts.get(member) ?? 0;
    if (count > 0) counts.set(member, count - 1);
    return count === 0;
  });
}

export function sameList<T>(a: readonly T[], b: readonly T[]): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

/** Up to this length, scanning a list is faster than making a map of it. */
const SHORT = 16;

function copiesOf<T>(member: T, list: readonly T[]): number {
  let count = 0;
  for (const other of list) if (other === member) count++;
  return count;
}

export function sameMultiset<T>(a: readonly T[], b: readonly T[]): boolean {
  if (a.length !== b.length) return false;
  if (a.length > SHORT) return sameList(a, b) || without(a, b).length === 0;
  for (const member of a) if (copiesOf(member, a) !== copiesOf(member, b)) return false;
  return true;
}

/** Whether each member of `part` is in `whole`, in however many copies. */
export function isSubset<T>(part: readonly T[], whole: readonly T[]): boolean {
  const members = whole.length > SHORT ? new Set(whole) : undefined;
  for (const member of part) if (!(members?.has(member) ?? whole.includes(member))) return false;
  return true;
}
