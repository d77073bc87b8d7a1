import { FileError, type Host } from '../../elaborate/host';

/** The files that are not open in the editor, named by URI. */
export interface Storage extends Host {
  /** The name that `resolve` gives to the file at this URI. */
  canonical?(uri: string): string;
  /** Calls back for every change, creation or removal after this call. Returns the way to stop. */
  watch?(file: string, onChange: () => void): () => void;
  /** The `.ramus` files under a folder, ready to be read. */
  proofsUnder?(folder: string): Promise<string[]>;
  /** Drops any copy of the file that it holds. */
  forget?(file: string): void;
}

/** The file has been asked for. The check that wanted it is repeated after its `arrival`. */
export class PendingFileError extends FileError {
  constructor(readonly arrival: Promise<void>) {
    super('it is still being read');
  }
}
