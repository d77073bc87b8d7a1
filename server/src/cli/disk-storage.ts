import { statSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { isAbsolute, join } from 'node:path';
import { URI } from 'vscode-uri';
import { MAX_PROOFS } from '../lsp/messages';
import type { Storage } from '../service/language-service';
import { canonicalPath, diskHost, isPassedOver } from './files';

/** Polling sees files that do not exist yet, or lie outside the workspace, whatever the editor. */
const POLL_MS = 500;
/** A workspace may be a whole home folder. */
const MAX_FOLDERS = 20_000;

const isOnDisk = (uri: string) => uri.startsWith('file:');
const pathOf = (uri: string) => URI.parse(uri).fsPath;
const uriOf = (path: string) => URI.file(path).toString();

/** A value that differs after any change to the file, including its creation or removal. */
function stampOf(path: string): string | undefined {
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(path);
    return [ino, size, mtimeMs, ctimeMs].join();
  } catch {
    return undefined;
  }
}

/** `fs.watchFile` takes its first stamp later, and so can miss a save that follows a read closely. */
function poll(path: string, onChange: () => void): () => void {
  let last = stampOf(path);
  const timer = setInterval(() => {
    const stamp = stampOf(path);
    if (stamp === last) return;
    last = stamp;
    onChange();
  }, POLL_MS).unref();
  return () => clearInterval(timer);
}

/** Nearest first. Unlike the command line's search, it lets other work go on and passes over errors. */
async function findProofs(root: string): Promise<string[]> {
  const [folders, proofs] = [[root], [] as string[]];
  for (const folder of folders) {
    for (const entry of await readdir(folder, { withFileTypes: true }).catch(() => [])) {
      const { name } = entry;
      if (isPassedOver(name)) continue;
      if (entry.isDirectory()) {
        if (folders.length < MAX_FOLDERS) folders.push(join(folder, name));
      } else if (name.endsWith('.ramus')) proofs.push(uriOf(canonicalPath(join(folder, name))));
      if (proofs.length === MAX_PROOFS) return proofs;
    }
  }
  return proofs;
}

/** Reads `file:` URIs as the command line reads paths, and leaves other schemes to `elsewhere`. */
export function diskStorage(elsewhere: Storage): Storage {
  return {
    canonical: (uri) => (isOnDisk(uri) ? uriOf(canonicalPath(pathOf(uri))) : uri),
    resolve(path, from) {
      if (isOnDisk(from)) return uriOf(diskHost.resolve(path, pathOf(from)));
      const isLocal = from.startsWith('untitled:') && isAbsolute(path);
      return isLocal ? uriOf(canonicalPath(path)) : elsewhere.resolve(path, from);
    },
    read: (file) => (isOnDisk(file) ? diskHost.read(pathOf(file)) : elsewhere.read(file)),
    watch: (file, onChange) => (isOnDisk(file) ? poll(pathOf(file), onChange) : () => {}),
    proofsUnder: async (folder) =>
      isOnDisk(folder) ? findProofs(pathOf(folder)) : (elsewhere.proofsUnder?.(folder) ?? []),
    forget: elsewhere.forget,
  };
}
