/** What is left of `items` when each of `taken` cancels one copy. */
export function without<T>(items: readonly T[], taken: readonly T[]): T[] {
  const counts = new Map<T, number>();
  for (const item of taken) counts.set(item, (counts.get(item) ?? 0) + 1);
  return items.filter((item) => {
    const count = counts.get(item) ?? 0;
    if (count > 0) counts.set(item, count - 1);
    return count === 0;
  });
}

export const sameMultiset = <T>(a: readonly T[], b: readonly T[]): boolean =>
  a.length === b.length && without(a, b).length === 0;
