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

export const sameList = <T>(a: readonly T[], b: readonly T[]): boolean =>
  a.length === b.length && a.every((member, i) => member === b[i]);

export const sameMultiset = <T>(a: readonly T[], b: readonly T[]): boolean =>
  a.length === b.length && (sameList(a, b) || without(a, b).length === 0);

/** Whether each member of `part` is in `whole`, in however many copies. */
export function isSubset<T>(part: readonly T[], whole: readonly T[]): boolean {
  if (whole.length <= 16) return part.every((member) => whole.includes(member));
  const members = new Set(whole);
  return part.every((member) => members.has(member));
}
