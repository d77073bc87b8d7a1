/** The files that ship with Ramus, imported as `std/NAME`. */
import { FileError } from '../notation/fault';
import fregeCounting from './frege/library/frege-counting.ramus';
import fregeLists from './frege/library/frege-lists.ramus';
import fregeParity from './frege/library/frege-parity.ramus';
import frege from './frege/library/frege.ramus';
import mendelson from './frege/library/mendelson.ramus';
import counting from './programs/library/counting.ramus';
import decisions from './programs/library/decisions.ramus';
import lists from './programs/library/lists.ramus';
import parity from './programs/library/parity.ramus';
import positive from './programs/library/positive.ramus';
import threshold from './programs/library/threshold.ramus';

export const STANDARD_PREFIX = 'ramus-std:/';
const FILES = new Map(
  Object.entries({
    decisions,
    lists,
    counting,
    parity,
    positive,
    threshold,
    mendelson,
    frege,
    'frege-lists': fregeLists,
    'frege-counting': fregeCounting,
    'frege-parity': fregeParity,
  }),
);

/** The paths that can follow `import`. */
export const standardNames = (): string[] => [...FILES.keys()].map((name) => `std/${name}`);

/** The file that a path names, if it is in the library. */
export function resolveStandard(path: string, from: string): string | undefined {
  if (!path.startsWith('std/') && !from.startsWith(STANDARD_PREFIX)) return undefined;
  const name = path.replace(/^std\//, '').replace(/\.ramus$/, '');
  if (FILES.has(name)) return `${STANDARD_PREFIX}${name}.ramus`;
  throw new FileError(`the standard library has only ${standardNames().join(', ')}`);
}

export function readStandard(file: string): string | undefined {
  return file.startsWith(STANDARD_PREFIX)
    ? FILES.get(file.slice(STANDARD_PREFIX.length, -'.ramus'.length))
    : undefined;
}
