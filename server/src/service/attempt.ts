import { LimitError } from '../core/budget';
import { FileError } from '../elaborate/host';
import { Fault } from '../notation/fault';
import { ExpansionError } from '../systems/expand/failure';

const EXPECTED = [Fault, LimitError, FileError, ExpansionError];

/**
 * Undefined if the action meets a limit, text that means nothing, an unreadable file, or a step
 * with no primitive form. A feature then offers less, and the diagnostics say why.
 */
export function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    if (EXPECTED.some((kind) => error instanceof kind)) return undefined;
    throw error;
  }
}
