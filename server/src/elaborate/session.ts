/** What a file shares with those that it imports. */
import { DEFAULT_BUDGETS, type Budgets } from '../core/budget';
import { Formulas } from '../core/formula';
import type { Theorem } from '../core/proof';
import { readStandard, resolveStandard } from '../systems/standard-library';
import type { FileMemo } from './file';
import { FileError, NO_FILES, type CheckOptions, type Host } from './host';
import { Table } from './reuse/cell';
import type { Memo } from './reuse/memo';
import { Scheduler } from './reuse/scheduler';

/** A question to the host, with the answer that memos have seen. */
interface Input {
  readonly ask: () => string;
  answer: string | FileError;
  /** The file whose text it is, if it is a text. */
  readonly file: string | undefined;
}

function answerTo(ask: () => string): string | FileError {
  try {
    return ask();
  } catch (error) {
    if (error instanceof FileError) return error;
    throw error;
  }
}

export class Session {
  readonly formulas = new Formulas();
  readonly budgets: Budgets;
  readonly host: Host;
  readonly scheduler: Scheduler;
  /** The imported files, by name. */
  readonly files = new Table<string, FileMemo>('first');
  /** Theorems that steps still cite, although their verdict has changed. See `Verdict`. */
  readonly outdated = new Set<Theorem>();
  /** Whether any text has changed since the session began. */
  hasChanged = false;
  /** Whether any budget for loops has run out. */
  isOverBudget = false;
  /** Numbers the templates. */
  nextId = 0;
  private readonly inputs = new Map<string, Input>();
  private readonly readers = new Table<string, never>('all');

  constructor({ host = NO_FILES, budgets, isOneOff = false }: CheckOptions) {
    this.host = host;
    this.budgets = { ...DEFAULT_BUDGETS, ...budgets };
    this.scheduler = new Scheduler(isOneOff);
  }

  /** Every other file that the check has read, or tried to. */
  get dependencies(): Set<string> {
    return new Set([...this.inputs.values()].flatMap(({ file }) => file ?? []));
  }

  /** The name of the file that a path means. It throws a `FileError`, as `read` does. */
  resolve(path: string, from: string, reader: Memo, isImport: boolean): string {
    const standard = isImport ? resolveStandard(path, from) : undefined;
    const key = JSON.stringify([path, from]);
    return standard ?? this.input(key, () => this.host.resolve(path, from), undefined, reader);
  }

  /** All memos get the same text, until `refresh` finds that it has changed and marks them. */
  read(file: string, reader: Memo): string {
    const ask = () => readStandard(file) ?? this.host.read(file);
    return this.input(JSON.stringify(file), ask, file, reader);
  }

  /** Asks the host again, and marks the memos whose answer has changed. */
  refresh(): void {
    for (const [key, input] of this.inputs) {
      const [old, answer] = [input.answer, answerTo(input.ask)];
      if (typeof old === typeof answer && String(old) === String(answer)) continue;
      input.answer = answer;
      this.hasChanged = true;
      this.readers.touch(key);
    }
  }

  /** Forgets the files that no memo reads any more. */
  prune(): void {
    if (this.scheduler.isOneOff) return;
    for (const key of this.inputs.keys()) if (!this.readers.isRead(key)) this.inputs.delete(key);
  }

  private input(key: string, ask: Input['ask'], file: Input['file'], reader: Memo): string {
    this.readers.find(key, reader);
    if (!this.inputs.has(key)) this.inputs.set(key, { ask, answer: answerTo(ask), file });
    const { answer } = this.inputs.get(key)!;
    if (answer instanceof FileError) throw answer;
    return answer;
  }
}
