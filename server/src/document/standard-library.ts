/** The files that ship with Ramus, imported as `std/NAME`. */
import { FileError } from './host';

export const STANDARD_PREFIX = 'ramus-std:/';
const FILES = new Map<string, string>();

/** The file that a path names, if it is in the library. */
export function resolveStandard(path: string, from: string): string | undefined {
  if (!path.startsWith('std/') && !from.startsWith(STANDARD_PREFIX)) return undefined;
  const name = path.replace(/^std\//, '').replace(/\.ramus$/, '');
  if (FILES.has(name)) return `${STANDARD_PREFIX}${name}.ramus`;
  throw new FileError(
    `the standard library has only ${[...FILES.keys()].map((known) => `std/${known}`).join(', ')}`,
  );
}

export function readStandard(file: string): string | undefined {
  return file.startsWith(STANDARD_PREFIX)
    ? FILES.get(file.slice(STANDARD_PREFIX.length, -'.ramus'.length))
    : undefined;
}
