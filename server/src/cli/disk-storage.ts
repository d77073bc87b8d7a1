import { unwatchFile, watchFile } from 'node:fs';
import { isAbsolute } from 'node:path';
import { URI } from 'vscode-uri';
import type { Storage } from '../lsp/storage';
import { canonicalPath, diskHost } from './files';

/** Polling sees files that do not exist yet, or lie outside the workspace, whatever the editor. */
const POLLING = { interval: 500, persistent: false };

const isOnDisk = (uri: string) => uri.startsWith('file:');
const pathOf = (uri: string) => URI.parse(uri).fsPath;
const uriOf = (path: string) => URI.file(path).toString();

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
    watch(file, onChange) {
      if (!isOnDisk(file) || pathOf(file).includes('\0')) return () => {};
      watchFile(pathOf(file), POLLING, onChange);
      return () => unwatchFile(pathOf(file), onChange);
    },
    forget: elsewhere.forget,
  };
}
