import type { Budgets } from '../core/budget';
import { FileError } from '../notation/fault';

export { FileError };

/** How a document reaches other files. Both methods throw a `FileError`. */
export interface Host {
  /** The one name of the file that `path` means inside the file `from`. */
  resolve(path: string, from: string): string;
  read(file: string): string;
}

export interface CheckOptions {
  readonly host?: Host;
  readonly budgets?: Partial<Budgets>;
  /** Overrides for the `param` statements of the main file. */
  readonly parameters?: ReadonlyMap<string, number>;
  /** For a single check: frees each statement's tree once it has run. */
  readonly isOneOff?: boolean;
}

export const NO_FILES: Host = {
  resolve: (path) => path,
  read: () => {
    throw new FileError('other files cannot be reached from here');
  },
};
