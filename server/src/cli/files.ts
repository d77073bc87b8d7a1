/** The file system, with errors in plain words. */
import {
  chmodSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { FileError, type Host } from '../elaborate/host';
import { decodeText, DecodingError } from '../notation/text';
import { CommandError } from './failure';

export const STANDARD_INPUT = '-';
const MAX_TEXT_BYTES = 500_000_000;

const REASONS: Record<string, string | undefined> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'there is no such file or folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EISDIR: 'it is a folder',
  ELOOP: 'its links form a loop',
  ENAMETOOLONG: 'its name is too long',
  ENOSPC: 'the disk is full',
  EROFS: 'the disk is read-only',
};

/** Why a file operation failed, to follow a colon. */
export function reasonFor(error: unknown): string {
  if (error instanceof FileError || error instanceof DecodingError) return error.message;
  const { code } = error as NodeJS.ErrnoException;
  if (code === undefined) throw error;
  return REASONS[code] ?? `the system refused (${code})`;
}

function decodeFile(file: string | 0, size = 0) {
  if (size > MAX_TEXT_BYTES) throw new FileError('it is larger than 500 MB, the limit');
  return decodeText(readFileSync(file));
}

/** Reads a file that the user named, which may be a pipe or `-`. */
export function readText(path: string): ReturnType<typeof decodeText> {
  try {
    const stats = path === STANDARD_INPUT ? undefined : statSync(path);
    if (stats && (stats.isBlockDevice() || (stats.isCharacterDevice() && path !== '/dev/stdin')))
      throw new FileError('it is a device');
    return decodeFile(stats ? path : 0, stats?.size);
  } catch (error) {
    throw new CommandError(`cannot read ${path}: ${reasonFor(error)}`);
  }
}

/** The one name of a file, however it is reached. */
export function canonicalPath(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    return resolve(path);
  }
}

/** Imports and `given "…"` read only regular files. */
export const diskHost: Host = {
  resolve: (path, from) => canonicalPath(resolve(dirname(from), path)),
  read: (file) => {
    try {
      const stats = statSync(file);
      if (!stats.isFile()) throw new FileError('it is not a regular file');
      return decodeFile(file, stats.size).text;
    } catch (error) {
      throw new FileError(reasonFor(error));
    }
  },
};

export const isPassedOver = (name: string) => name.startsWith('.') || name === 'node_modules';

function proofsUnder(folder: string): string[] {
  const entries = readdirSync(folder, { withFileTypes: true });
  entries.sort((a, b) => (a.name < b.name ? -1 : 1));
  return entries.flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return isPassedOver(entry.name) ? [] : proofsUnder(path);
    return entry.name.endsWith('.ramus') && (entry.isFile() || entry.isSymbolicLink()) ? path : [];
  });
}

/** The paths, with each folder replaced by the `.ramus` files under it. */
export function expandFolders(paths: readonly string[]): string[] {
  return paths.flatMap((path) => {
    try {
      if (path === STANDARD_INPUT || !statSync(path, { throwIfNoEntry: false })?.isDirectory())
        return [path];
      const found = proofsUnder(path);
      if (found.length === 0) throw new FileError('it holds no .ramus file');
      return found;
    } catch (error) {
      throw new CommandError(`cannot read ${path}: ${reasonFor(error)}`);
    }
  });
}

/** Replaces a file in one step, so that a failure leaves the old one whole. */
export function writeAtomically(path: string, content: string | Uint8Array): void {
  if (path === '/dev/stdout') return void process.stdout.write(content);
  const target = canonicalPath(path);
  const draft = `${target}.${process.pid}.tmp`;
  try {
    const stats = statSync(target, { throwIfNoEntry: false });
    if (stats && !stats.isFile()) return writeFileSync(path, content);
    try {
      writeFileSync(draft, content, { flag: 'wx' });
      if (stats) chmodSync(draft, stats.mode);
      renameSync(draft, target);
    } finally {
      rmSync(draft, { force: true });
    }
  } catch (error) {
    throw new CommandError(`cannot write ${path}: ${reasonFor(error)}`);
  }
}

const SOLVER_FILE = /\.(cnf|dimacs|drat|drup|lrat|lrit|clrat|dpr|pr)(\.\w+)?$/i;

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** Whether the arguments are a DIMACS formula and a SAT solver's proof, and not Ramus files. */
export function isFormulaAndProof(paths: readonly string[]): boolean {
  if (paths.length !== 2 || paths.some((path) => path.endsWith('.ramus'))) return false;
  return paths.some((path) => SOLVER_FILE.test(path)) || !paths.some(isFolder);
}
