/** One file: the main one, or one that is imported. Its cells hold what its statements declare. */
import { Source } from '../../../grammar/source';
import type { Statement } from '../../../grammar/syntax';
import type { Checker } from '../core/checker';
import type { Formula } from '../core/formula';
import type { VariableOrder } from '../core/order';
import { Fault } from '../notation/fault';
import type { Bindings } from '../notation/integers';
import { memoFor } from './control';
import { Declaration } from './declaration';
import type { DefinitionInstance } from './definition-template';
import type { TheoremInstance } from './theorem-instance';
import { FileError } from './host';
import { LoopAccount } from './loop-budget';
import type { FormulaName, Named } from './names';
import type { Problem } from './problem';
import { Cell, Table } from './reuse/cell';
import { Memo } from './reuse/memo';
import { Script } from './script';
import type { Session } from './session';
import type { Frame, StatementMemo } from './statement';
import { CheckedTheorem } from './theorem';

/** Follows a file's last statement, and runs again after any of them has. Importers read what it writes. */
class FileEnd extends Memo {
  constructor(readonly frame: Frame) {
    super();
  }

  get scheduler() {
    return this.frame.file.scheduler;
  }

  run(): void {
    const { file } = this.frame;
    // Each equation names its template anew, and the last has them all.
    const isExported = ({ kind, name, origin }: Named, at: number, all: Named[]) =>
      kind === 'templates'
        ? all.at(at + 1)?.name !== name || all[at + 1].origin.frame.file !== origin.frame.file
        : kind !== 'domains' && kind !== 'failures';
    if (file.chain.length > 1) file.exports.set(this, file.defined().filter(isExported));
  }
}

export class FileMemo extends Memo {
  readonly name: string;
  readonly script: Script;
  readonly frame: Frame;
  readonly end: FileEnd;
  /** Written by `use`, as undefined if that fails, and again by each later `order`. */
  readonly checker = new Cell<Checker | undefined>('last');
  readonly order = new Cell<VariableOrder>('last');
  readonly systems = new Table<string, Named<'systems'>>('first');
  readonly systemList = new Cell<readonly Named<'systems'>[]>('all');
  readonly theorems = new Table<string, Named<'theorems'>>('first');
  readonly formulaNames = new Table<string, FormulaName>('last');
  /** The extension variables, by their definitions. */
  readonly definedAs = new Table<Formula, readonly Formula[]>('all');
  readonly parameters = new Table<string, true>('first');
  /** The plain variables that have been read: in a theorem's `def`, and anywhere else. */
  readonly localOccurrences = new Table<Formula, CheckedTheorem>('all');
  readonly occurrences = new Table<Formula, true>('first');
  /** Written by each statement after which an import is too late. */
  readonly hasDefinitions = new Cell<true>('first');
  readonly exports = new Cell<readonly Named[]>('last');
  /** Written by each statement that is not blank, so that an equation can tell what it follows. */
  readonly latest = new Cell<true>('last');
  /** All that has come from the standard library: by name, and for a theorem by `theorem NAME`. */
  readonly library = new Cell<ReadonlyMap<string, Named>>('last', true);
  /** The instances that this file has asked for, by their template's number and their use's key. */
  readonly definitionInstances = new Table<string, DefinitionInstance>('first');
  readonly theoremInstances = new Table<string, TheoremInstance>('first');
  /** The instances of definitions whose run has begun and not finished. */
  readonly unfinished = new Map<string, DefinitionInstance>();
  /** The headers of its theorem templates. */
  readonly templates = new Set<CheckedTheorem>();
  /** The memos that have a problem. */
  readonly withProblems = new Set<StatementMemo>();

  constructor(
    readonly session: Session,
    /** The names of the files that led to it, its own last. */
    readonly chain: readonly string[],
    /** Only the main file is given its text, and values for its `param` statements. */
    source = new Source(''),
    readonly overrides?: ReadonlyMap<string, number>,
  ) {
    super();
    this.name = chain[chain.length - 1];
    this.script = new Script(source);
    this.frame = {
      file: this,
      home: this,
      asOf: undefined,
      theorem: undefined,
      level: undefined,
      integers: new Cell<Bindings>('last'),
      loops: new LoopAccount(session),
      isInLoop: false,
      isInControl: false,
      repeats: false,
    };
    this.end = new FileEnd(this.frame);
  }

  get scheduler() {
    return this.session.scheduler;
  }

  run(): void {
    const { script, frame, end } = this;
    if (this.chain.length > 1) this.load();
    script.update();
    script.watch(undefined, this);
    const keys = (
      script.blockOf(undefined)!.body as readonly (Memo | Source['statements'][0])[]
    ).concat(end);
    this.scheduler.setChildren(this, keys, (key) =>
      key instanceof Memo ? key : memoFor(key, frame),
    );
    this.noteChange();
  }

  noteChange(): void {
    this.scheduler.markStale(this.end);
  }

  /** Undefined if the file's `use` failed, which has its own error. */
  requireChecker(statement: Statement, reader: Memo): Checker | undefined {
    const written = this.checker.find(reader);
    if (!written)
      throw new Fault('no-system', 'Name a proof system first, as in `use eLNDT`.', statement);
    return written.value;
  }

  /** The names of the systems that are defined before a memo. */
  systemNames(reader: Memo): string[] {
    return this.systemList
      .getAll(reader)
      .flatMap(({ value }) => value.map((named) => named.value.name));
  }

  /** Each run of a statement outside all theorems, and each theorem, in order. */
  statements(): (Declaration | CheckedTheorem)[] {
    return [...this.descendants((memo) => !(memo instanceof CheckedTheorem))].filter(
      (memo) => memo instanceof Declaration || (memo instanceof CheckedTheorem && memo.isListed),
    ) as (Declaration | CheckedTheorem)[];
  }

  /** All that it defines or imports outside theorems, oldest first. */
  defined(): Named[] {
    return this.statements().flatMap(
      (memo) => memo.named ?? ('imported' in memo ? memo.imported : []),
    );
  }

  /** In the order in which a fresh check meets them. */
  problems(): Problem[] {
    return [...new Set([...this.withProblems, ...this.templates])]
      .sort((a, b) => a.time - b.time)
      .flatMap((memo) => memo.allProblems());
  }

  private load(): void {
    this.session.files.set(this.name, this, this);
    try {
      this.script.edit(this.session.read(this.name, this));
    } catch (error) {
      // The import reports it, and drops this memo.
      if (!(error instanceof FileError)) throw error;
    }
  }
}
