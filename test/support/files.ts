import { FileError } from '../../server/src/elaborate/host';

/** A host over files in memory. Names may be paths or URIs. */
export function memoryHost(files) {
  return {
    resolve: (path, from) => from.slice(0, from.lastIndexOf('/') + 1) + path,
    read: (name) => {
      if (!Object.hasOwn(files, name)) throw new FileError('there is no such file');
      return files[name];
    },
  };
}
