/** One theorem, or one instance of a theorem in a loop. Its cells hold what its statements tell each other. */
import type { SourceStatement } from '../../../grammar/source';
import type { Statement } from '../../../grammar/syntax';
import type { Checker } from '../core/checker';
import type { Formula } from '../core/formula';
import { formulasIn, SORRY, type Premise, type ProofItem } from '../core/items';
import { sameSpelling, type Line } from '../core/line';
import type { Status, Theorem } from '../core/proof';
import { variablesOf } from '../core/traverse';
import { evaluateName, type Bindings } from '../notation/integers';
import { ClauseHistory } from './clause-history';
import { bind, memoFor } from './control';
import { Entry, Level, type Stated } from './entry';
import { Environment } from './environment';
import { LoopAccount, LoopMeter } from './loop-budget';
import { Named } from './names';
import { problem, problemOfError, syntaxProblem, type Problem } from './problem';
import { Cell, Table } from './reuse/cell';
import { Memo } from './reuse/memo';
import { StatementMemo, type Frame } from './statement';
import { Qed, Verdict } from './verdict';

export class CheckedTheorem extends StatementMemo {
  /** Empty if it could not be read. */
  name = '';
  /** False if it was never reached, or the index of its name has no value. */
  isListed = false;
  named: Named<'theorems'> | undefined;
  /** Undefined if the file has no system. */
  checker: Checker | undefined;
  claim: Line | undefined;
  /** How many entries it has. */
  size = 0;
  readonly inner: Frame;
  readonly verdict: Verdict;
  readonly claimed = new Cell<Line | undefined>('last');
  readonly labelled = new Table<string, Stated>('first');
  /** Written by every item but a given. */
  readonly hasBegun = new Cell<true>('first');
  /** Written where a line could not be read. What may follow from that alone is not reported. */
  readonly hasUnreadLine = new Cell<true>('first');
  /** Written by a `given "…"` that failed, which stands for any number that it might have labelled. */
  readonly hasUnreadFile = new Cell<true>('first');
  /** The memos in it that have a problem. */
  readonly withProblems = new Set<StatementMemo>();
  private uses: Table<Premise, true> | undefined;
  private deletions: Table<Premise, true> | undefined;
  private definitions: Table<Formula, readonly Formula[]> | undefined;
  private history: ClauseHistory | undefined;
  private knownEntries: Entry[] | undefined;
  private knownVariables: Set<Formula> | undefined;

  constructor(source: SourceStatement, frame: Frame) {
    super(source, frame);
    this.inner = {
      ...frame,
      theorem: this,
      level: new Level(),
      integers: new Cell<Bindings>('last'),
      loops: new LoopAccount(frame.file.session),
      isInLoop: false,
      isInControl: false,
    };
    this.verdict = new Verdict(this);
  }

  /** Under `tree`, the steps that have been cited. */
  get usedUp(): Table<Premise, true> {
    return (this.uses ??= new Table('first'));
  }

  get deleted(): Table<Premise, true> {
    return (this.deletions ??= new Table('first'));
  }

  /** Its own extension variables, by their definitions. */
  get definedAs(): Table<Formula, readonly Formula[]> {
    return (this.definitions ??= new Table('all'));
  }

  releaseClauses(): void {
    this.history?.release();
  }

  /** The theorem, for a step that cites it: null if its claim could not be read, and undefined for its own steps. */
  lemmaFor(reader: StatementMemo): Theorem | null | undefined {
    return reader.frame.theorem === this ? undefined : this.verdict.lemmaFor(reader);
  }

  get clauses(): ClauseHistory {
    return (this.history ??= new ClauseHistory(this.checker!.context.formulas));
  }

  protected perform(syntax: Statement): void {
    const { file, isInLoop } = this.frame;
    const old = { named: this.named, claim: this.claim, checker: this.checker };
    this.named = this.claim = this.checker = undefined;
    this.isListed = false;
    file.hasDefinitions.set(this, true);
    try {
      if (isInLoop) this.spend(0);
      this.readName(syntax, old.named);
      this.isListed = true;
      const checker = (this.checker = file.requireChecker(syntax, this));
      if (!checker || syntax.kind !== 'theorem') return;
      const environment = new Environment(checker, this, new LoopMeter(this));
      const claim = environment.reader.line(syntax.line, environment.system.shape, this.bindings);
      this.claim = old.claim && sameSpelling(old.claim, claim) ? old.claim : claim;
      environment.noteOccurring();
      const error = checker.admit(claim, 'claim');
      this.report(error && problemOfError(error, this, environment, { claim }));
    } finally {
      this.startProof(this.checker !== old.checker);
    }
  }

  private readName(syntax: Statement, old: Named | undefined): void {
    const { theorems, checker } = this.frame.file;
    const node = syntax.kind === 'theorem' || syntax.kind === 'broken' ? syntax.name : undefined;
    const name = (this.name = node ? evaluateName(node, this.bindings) : '');
    const word = name.toLowerCase();
    const isTaken = theorems.get(name, this) !== undefined;
    const isRule =
      word === SORRY || word === 'auto' || checker.get(this)?.context.system.rules.has(word);
    const clash = isTaken
      ? `An earlier theorem is already called \`${name}\`.`
      : isRule && `\`${name}\` is the name of a rule, so a theorem cannot have it.`;
    this.report(
      syntaxProblem(this.source) ?? (clash ? problem(this, 'name-clash', clash, node) : undefined),
    );
    this.reportNesting();
    if (name && !isTaken)
      theorems.set(name, this, (this.named = new Named('theorems', name, this, this).orElse(old)));
  }

  private startProof(hasNewChecker: boolean): void {
    const { inner, verdict, scheduler } = this;
    const { body, end } = inner.file.script.blockOf(this.source)!;
    const make = (key: SourceStatement | Memo) =>
      key instanceof Memo ? key : key === end ? new Qed(key, inner) : memoFor(key, inner);
    // The statements use the checker without recording that, so a new checker gets new memos.
    if (hasNewChecker && this.children) scheduler.setChildren(this, [verdict], make);
    if (hasNewChecker) this.history = undefined;
    const keys: readonly (SourceStatement | Memo)[] = this.checker ? body : [];
    scheduler.setChildren(
      this,
      keys.concat(end && this.checker ? [end, verdict] : [verdict]),
      make,
    );
    bind(this, inner.integers, this.bindings);
    this.claimed.set(this, this.claim);
    this.noteChange();
  }

  /** The verdict sums up all the memos in the theorem, so it runs again after any of them has. */
  noteChange(): void {
    this.knownEntries = this.knownVariables = undefined;
    this.scheduler.markStale(this.verdict);
  }

  /** Whether a step or other item of its proof holds the variable. The reader depends on all of them. */
  mentions(variable: Formula, reader: Memo): boolean {
    this.verdict.revision.get(reader);
    const formulasOf = ({ item }: Entry) =>
      formulasIn(item).concat(item?.kind === 'step' ? item.args : []);
    this.knownVariables ??= new Set(variablesOf(this.entries.flatMap(formulasOf)));
    return this.knownVariables.has(variable);
  }

  /** Each run of a statement in its proof, in order. */
  get entries(): readonly Entry[] {
    return (this.knownEntries ??= [...this.descendants()].filter((memo) => memo instanceof Entry));
  }

  /** The entries that have a problem. */
  get troubled(): Set<Entry> {
    return new Set(
      [...this.withProblems].filter(
        (memo): memo is Entry => memo instanceof Entry && !!memo.problem,
      ),
    );
  }

  /** From its header to its `qed`. */
  get statements(): readonly SourceStatement[] {
    return this.frame.file.script.statementsOf(this.source);
  }

  /** With its own definitions. Undefined if the file has no system. */
  get environment(): Environment | undefined {
    return this.checker && new Environment(this.checker, this.verdict);
  }

  /** The core's verdict. Undefined if the claim could not be read; out of date unless `isSettled`. */
  get theorem(): Theorem | undefined {
    return this.verdict.theorem;
  }

  get isSettled(): boolean {
    return this.verdict.isSettled && this.frame.file.session.outdated.size === 0;
  }

  /** Undefined while it has no problem but is not settled: only the core may say `proved`. */
  get status(): Status | undefined {
    if (this.isSettled) return this.theorem?.status ?? 'failed';
    if (this.hasError) return 'failed';
    return this.problems().some(({ code }) => code !== 'dimacs-header') ? 'incomplete' : undefined;
  }

  get hasError(): boolean {
    return this.problems().some(({ severity }) => severity === 'error');
  }

  /** Of its header and all in it. */
  problems(): Problem[] {
    return [this, ...this.withProblems].flatMap((memo) => memo.allProblems());
  }

  /** What the core checks, in order. */
  items(): ProofItem[] {
    return this.entries.flatMap(({ support, item }) => (item ? [...support, item] : []));
  }

  entryOf(item: ProofItem): Entry | undefined {
    return this.entries.findLast((entry) => entry.item === item);
  }

  /** The first entry with a label. */
  entryLabelled(label: string): Entry | undefined {
    return this.labelled.find(label, this.verdict)?.memo as Entry | undefined;
  }
}
