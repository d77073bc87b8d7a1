import type { Connection } from 'vscode-languageserver';
import { URI, Utils } from 'vscode-uri';
import { FileError, PendingFileError, type Storage } from '../service/language-service';
import { FIND_PROOFS, READ_FILE, type FileContent } from './messages';

/** Files that only the editor can reach: all of them in a browser, and those of virtual folders. */
export function clientStorage(connection: Connection): Required<Omit<Storage, 'watch'>> {
  const copies = new Map<string, FileContent | Promise<void>>();

  function fetch(uri: string): Promise<void> {
    const arrival: Promise<void> = connection
      .sendRequest<FileContent | null>(READ_FILE, { uri })
      .catch(() => null)
      .then((content) => {
        if (copies.get(uri) === arrival)
          copies.set(uri, content ?? { reason: 'the editor does not give access to it' });
      });
    copies.set(uri, arrival);
    return arrival;
  }

  return {
    canonical: (uri) => uri,
    resolve(path, from) {
      const base = URI.parse(from);
      if (base.scheme === 'untitled')
        throw new FileError('this document is in no folder until it is saved');
      return Utils.resolvePath(Utils.dirname(base), path).toString();
    },
    read(file) {
      const copy = copies.get(file) ?? fetch(file);
      if (copy instanceof Promise) throw new PendingFileError(copy);
      if ('reason' in copy) throw new FileError(copy.reason);
      return copy.text;
    },
    async proofsUnder(uri) {
      const files = await connection.sendRequest<string[]>(FIND_PROOFS, { uri }).catch(() => []);
      await Promise.all(files.map((file) => copies.get(file) ?? fetch(file)));
      return files;
    },
    forget: (file) => void copies.delete(file),
  };
}
