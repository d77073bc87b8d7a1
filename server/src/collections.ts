/** The map's value for a key. If it has none yet, `make` gives it one. */
export function getOrCreate<Key, Value>(
  map: { get(key: Key): Value | undefined; set(key: Key, value: Value): unknown },
  key: Key,
  make: () => NoInfer<Value>,
): Value {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = make()));
  return value;
}

/** Adds a member to the list that the map has for a key. */
export function addTo<Key, T>(lists: Map<Key, T[]>, key: Key, member: T): void {
  getOrCreate(lists, key, () => []).push(member);
}

/** The sum of a measure over the members. */
export const sumOf = <T>(members: readonly T[], measure: (member: T) => number): number =>
  members.reduce((sum, member) => sum + measure(member), 0);

/** The greatest measure of a member, and at least 0. Unlike `Math.max`, it takes a list of any length. */
export const maxOf = <T>(members: readonly T[], measure: (member: T) => number): number =>
  members.reduce((most, member) => Math.max(most, measure(member)), 0);

/** With more arguments than this, a call might overflow the stack. */
const MAX_ARGUMENTS = 1000;

/** Replaces a range of a list. It reuses the list where it can, as copying a long one is slow. */
export function replaceRange<T>(list: T[], start: number, end: number, added: readonly T[]): T[] {
  if (added.length > MAX_ARGUMENTS) return list.slice(0, start).concat(added, list.slice(end));
  list.splice(start, end - start, ...added);
  return list;
}
