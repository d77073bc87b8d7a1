import { distance } from 'fastest-levenshtein';

/** The known names that a misspelt one may have meant, nearest first. */
export function nearNames(name: string, known: Iterable<string>): string[] {
  const reach = Math.max(1, Math.floor(name.length / 3));
  return [...known]
    .filter((other) => Math.abs(other.length - name.length) <= reach)
    .map((other) => ({ other, gap: distance(name.toLowerCase(), other.toLowerCase()) }))
    .filter(({ gap }) => gap <= reach)
    .sort((a, b) => a.gap - b.gap)
    .map(({ other }) => other);
}

/** A sentence with a space before it, or nothing. */
export function didYouMean(name: string, known: Iterable<string>): string {
  const [nearest] = nearNames(name, known);
  return nearest === undefined ? '' : ` Did you mean \`${nearest}\`?`;
}
