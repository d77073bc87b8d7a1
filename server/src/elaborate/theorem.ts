/** One theorem, or one instance of a theorem in a loop. Its cells hold what its statements tell each other. */
import type { SourceStatement } from '../../../grammar/source';
import type { LineNode, NameNode, Statement } from '../../../grammar/syntax';
import type { Checker } from '../core/checker';
import type { Formula } from '../core/formula';
import { formulasIn, SORRY, type Premise, type ProofItem } from '../core/items';
import { sameSpelling, type Line } from '../core/line';
import type { Status, Theorem } from '../core/proof';
import { variablesOf } from '../core/traverse';
import { evaluateName, type Bindings } from '../notation/integers';
import { isOpenLeaf } from '../systems/games/open-leaf';
import type { TemplateUse } from '../notation/template-use';
import { ClauseHistory } from './clause-history';
import { bind, memoFor, SyntaxCheck } from './control';
import { Entry, Level, type Stated } from './entry';
import { Environment, listsAt } from './environment';
import { LoopAccount, LoopMeter } from './loop-budget';
import { Named, type FormulaName } from './names';
import { problem, problemOfError, syntaxProblem, type Problem } from './problem';
import { Cell, Table } from './reuse/cell';
import { Memo } from './reuse/memo';
import { StatementMemo, type Frame } from './statement';
import type { Body } from './script';
import { isTemplate, keyOfHead } from './template';
import { TheoremTemplate } from './theorem-template';
import { Qed, Verdict } from './verdict';

/** What a theorem is checked from. */
export interface TheoremText {
  readonly checker: Checker;
  /** Undefined if the header could not be parsed. */
  readonly line: LineNode | undefined;
  /** A theorem on one line is its own body. */
  readonly body: Body;
  /** Its `qed`, unless the body has that. */
  readonly end?: SourceStatement | undefined;
}

const SYNTAX_CHECK = 'syntax check';
/** Warnings that do not make a theorem incomplete. */
const HARMLESS = ['dimacs-header', 'undefined-index'];

export class CheckedTheorem extends StatementMemo {
  private written = '';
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
  /** Written by its first `def`, `list` or `ext`. */
  readonly hasLocals = new Cell<true>('first');
  /** If it is an instance of a template. */
  declare readonly use?: TemplateUse;
  /** If it has parameters. It then has no claim and no entries. */
  template: TheoremTemplate | undefined;
  private parts: TheoremTemplate | undefined;
  private checkerOfChildren: Checker | undefined;
  private ownNames: Table<string, FormulaName> | undefined;
  private ownOccurrences: Table<Formula, true> | undefined;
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
      loops: new LoopAccount(frame.file.session, frame.asOf && frame.loops),
      isInLoop: false,
      isInControl: false,
    };
    this.verdict = new Verdict(this);
  }

  /** Empty if it could not be read. A template's has no indices. */
  get name(): string {
    return this.written;
  }

  get locals(): Table<string, FormulaName> {
    return (this.ownNames ??= new Table('last'));
  }

  /** In an instance, the plain variables that its text has named. */
  get occurrences(): Table<Formula, true> {
    return (this.ownOccurrences ??= new Table('first'));
  }

  /** Of a template, those that its own file asks for, in the order in which it does. */
  get instances(): CheckedTheorem[] {
    return [...(this.template?.instances ?? [])].sort((a, b) => a.time - b.time);
  }

  /** Part of the verdict's last run. */
  conclude?(verdict: Memo): void;

  override allProblems(): readonly Problem[] {
    if (this.template?.instances.size !== 0 || this.ownProblems.length > 0) return this.ownProblems;
    const message = `Nothing asks for an instance of \`${this.name}\`, so it has not been checked. Ask for some with \`check\`.`;
    const { syntax } = this.source;
    return [
      problem(this, 'no-instance', message, 'name' in syntax ? syntax.name : undefined, 'warning'),
    ];
  }

  protected override withdraw(): void {
    super.withdraw();
    this.frame.file.templates.delete(this);
  }

  protected firstError(): Problem | undefined {
    const memos = [this, ...this.withProblems].sort((a, b) => a.time - b.time);
    return memos.flatMap((memo) => memo.allProblems()).find(({ severity }) => severity === 'error');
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

  /** Its template, for a statement that asks for an instance. Undefined if the header could not be read. */
  templateFor(reader: Memo): TheoremTemplate | undefined {
    return this.parts!.head.get(reader) && this.parts;
  }

  protected perform(syntax: Statement): void {
    const old = this.claim;
    let text: TheoremText | undefined;
    this.claim = this.checker = undefined;
    try {
      text = this.readText(syntax);
      const checker = (this.checker = text?.checker);
      if (!checker || !text?.line) return;
      const environment = new Environment(checker, this, new LoopMeter(this));
      const claim = environment.reader.line(text.line, environment.system.shape, this.bindings);
      this.claim = old && sameSpelling(old, claim) ? old : claim;
      environment.noteOccurring();
      const error = checker.admit(claim, 'claim');
      this.report(error && problemOfError(error, this, environment, { claim }));
    } finally {
      if (!this.scheduler.isRetrying) this.startProof(text);
    }
  }

  /** Declares the theorem's name. Undefined if it has no proof to check. */
  protected readText(syntax: Statement): TheoremText | undefined {
    const { source, frame } = this;
    const { file, isInLoop } = frame;
    const old = this.named;
    this.named = this.template = undefined;
    this.isListed = false;
    file.hasDefinitions.set(this, true);
    file.latest.set(this, true);
    if (isInLoop) this.spend(0);
    const node = syntax.kind === 'theorem' || syntax.kind === 'broken' ? syntax.name : undefined;
    const hasBrackets =
      syntax.kind === 'theorem' ? syntax.parameters : node && source.text[node.end] === '(';
    const head = node && { name: node, parameters: hasBrackets ? [] : undefined };
    const template =
      head && isTemplate(head, this) ? (this.parts ??= new TheoremTemplate(this)) : undefined;
    this.written = template
      ? node!.text
      : node
        ? evaluateName(node, this.bindings, listsAt(this, syntax))
        : '';
    this.declare(template ? keyOfHead(head!) : this.written, node, old);
    this.isListed = true;
    this.template = template;
    const checker = file.requireChecker(syntax, this);
    const { body, end } = file.script.blockOf(source) ?? { body: [source] };
    if (!template)
      return (
        checker && {
          checker,
          line: syntax.kind === 'theorem' ? syntax.line : undefined,
          body,
          end,
        }
      );
    file.templates.add(this);
    if (syntax.kind === 'theorem') template.update(syntax, body.concat(end ?? []));
    return undefined;
  }

  private declare(key: string, node: NameNode | undefined, old: Named | undefined): void {
    const { theorems, checker } = this.frame.file;
    const { name } = this;
    const word = key.toLowerCase();
    const isTaken = theorems.get(key, this) !== undefined;
    const isRule =
      word === SORRY || word === 'auto' || checker.get(this)?.context.system.rules.has(word);
    const clash = isTaken
      ? `An earlier theorem is already called \`${name}\`.`
      : isRule && `\`${name}\` is the name of a rule, so a theorem cannot have it.`;
    this.report(
      syntaxProblem(this.source) ?? (clash ? problem(this, 'name-clash', clash, node) : undefined),
    );
    this.reportNesting();
    if (key && !isTaken)
      theorems.set(key, this, (this.named = new Named('theorems', key, this, this).orElse(old)));
  }

  private startProof(text: TheoremText | undefined): void {
    const { inner, verdict, scheduler } = this;
    const make = (key: SourceStatement | Memo | typeof SYNTAX_CHECK) => {
      if (key === SYNTAX_CHECK) return new SyntaxCheck(this.source, inner);
      return key instanceof Memo
        ? key
        : key.blockWord === 'qed'
          ? new Qed(key, inner)
          : memoFor(key, inner);
    };
    // The statements use the checker without recording that, so a new checker gets new memos.
    if (this.checker !== this.checkerOfChildren && this.children)
      scheduler.setChildren(this, [verdict], make);
    if (this.checker !== this.checkerOfChildren) this.history = undefined;
    this.checkerOfChildren = this.checker;
    const keys: readonly Parameters<typeof make>[0][] = this.template
      ? [SYNTAX_CHECK]
      : (text?.body ?? []);
    scheduler.setChildren(this, keys, make, text?.end ? [text.end, verdict] : [verdict]);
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
    return this.frame.home.script.statementsOf(this.source);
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
    if (this.template) {
      const statuses = new Set([...this.template.instances].map(({ status }) => status));
      if (this.hasError || statuses.has('failed')) return 'failed';
      if (statuses.size === 0 || statuses.has('incomplete')) return 'incomplete';
      return statuses.has(undefined) ? undefined : 'proved';
    }
    if (this.isSettled && this.hasOpenLeaf && !this.hasError) return 'incomplete';
    if (this.isSettled) return this.theorem?.status ?? 'failed';
    if (this.hasError) return 'failed';
    return this.problems().some(({ code }) => !HARMLESS.includes(code)) ? 'incomplete' : undefined;
  }

  /** The core has no verdict `incomplete` for a strategy, so it fails one with a branch left open. */
  get hasOpenLeaf(): boolean {
    const isGame = this.checker?.context.system.family === 'game';
    return isGame && this.entries.some(({ item }) => isOpenLeaf(item));
  }

  get hasError(): boolean {
    return this.ownProblems.length + this.withProblems.size > 0 && this.firstError() !== undefined;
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
