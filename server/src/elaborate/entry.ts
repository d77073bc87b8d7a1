/** One run of a statement inside a theorem, and the proof item that it stands for. */
import type { BlockWord, SourceStatement } from '../../../grammar/source';
import { justificationIn, type Statement } from '../../../grammar/syntax';
import { LimitError, type Work } from '../core/budget';
import type { Inference } from '../core/checker';
import type { CheckError } from '../core/errors';
import { NONE, type Assumption, type Box, type Fact, type ProofItem } from '../core/items';
import { formulaLine, spelling, type Line } from '../core/line';
import type { Proof } from '../core/proof';
import type { Bit } from '../core/rules/position';
import type { ProofContext } from '../core/system';
import { Fault } from '../notation/fault';
import { evaluateName, type ListReader } from '../notation/integers';
import { loopBudget } from '../notation/reader';
import { citationsIn, listCitations } from './citations';
import { memoFor } from './control';
import { Environment } from './environment';
import { readGivenFile } from './given-file';
import { ItemBuilder } from './item-builder';
import { buildLeaf } from './leaf';
import { LoopMeter } from './loop-budget';
import type { Named } from './names';
import { problem, problemFrom, syntaxProblem, type Problem } from './problem';
import { Cell } from './reuse/cell';
import { StatementMemo, type Frame } from './statement';
import { buildStep } from './step';

/** Stands for a line that could not be read. What cites it gets no error of its own. */
export const UNREAD = 'unread';
export const OPEN_BOX = 'open box';
export type Stated = Fact | typeof UNREAD;

/** What the `end` of a box tells the steps that cite the box. */
interface Closing {
  readonly box: Box;
  readonly end: Entry;
  /** The last entry directly in the box, its label, and whether its line could be read. */
  readonly last: Entry;
  readonly label: string | undefined;
  readonly isRead: boolean;
}

/** A theorem's proof, or an `assume` or `ask` in it. */
export class Level {
  /** Written by each step directly in it, and by a box in it that is never closed. */
  readonly steps = new Cell<Stated | typeof OPEN_BOX>('last');
  readonly closing: Cell<Closing> | undefined;
  /** Written by the opening statement, for the `end`. */
  readonly opening: Cell<ProofItem> | undefined;
  /** Written with `steps`. A box is cited by the last. */
  readonly labels: Cell<string | undefined> | undefined;
  /** Written by each `answer` directly in it. */
  readonly answer: Cell<Bit> | undefined;
  readonly outer: Level | undefined;
  /** The frame of the statements in it. */
  frame: Frame | undefined;

  constructor(opener?: Entry) {
    this.opening = opener && new Cell('last');
    this.closing = opener && new Cell('last');
    this.labels = opener && new Cell('last');
    this.answer = opener && new Cell('last');
    this.outer = opener?.frame.level;
  }
}

/** What only a few entries have. */
interface Rare {
  support: readonly ProofItem[];
  /** For each item of `support`. */
  inferences: readonly (Inference | undefined)[];
  named?: Named | undefined;
  opened?: Level;
  /** What it has spent of the file's budget for loops. */
  fileCost?: number;
  globalProblem?: Problem | undefined;
}

/** In a game, a case or a theorem on one line ends its only branch as `win by …` does. */
const endsBranch = ({ kind }: Statement, { system }: ProofContext) =>
  kind === 'win' || (kind !== 'step' && system.family === 'game');

export class Entry extends StatementMemo {
  /** The label that it asks for, even if an earlier entry has it. */
  label: string | undefined = undefined;
  /** As stated or inferred. Undefined if it has none, or if that could not be read. */
  line: Line | undefined = undefined;
  /** What it gives the core. A step that could not be checked stands there as `sorry`. */
  item: ProofItem | undefined = undefined;
  /** Of an accepted step. */
  inference: Inference | undefined = undefined;
  private rare: Rare | undefined = undefined;

  constructor(source: SourceStatement, frame: Frame) {
    super(source, frame);
    frame.theorem!.size++;
  }

  /** The block that it opens or closes. */
  private get word(): BlockWord | undefined {
    return this.source.blockWord === 'theorem by' ? undefined : this.source.blockWord;
  }

  get extras(): Rare {
    return (this.rare ??= { support: NONE, inferences: NONE });
  }

  /** The items that `auto` found, up to but without `item`. */
  get support(): readonly ProofItem[] {
    return this.rare?.support ?? NONE;
  }

  /** What its `def` or `ext` defines. */
  get named(): Named | undefined {
    return this.rare?.named;
  }

  set named(named: Named | undefined) {
    this.extras.named = named;
  }

  /** Of an `assume` or `ask`. */
  get opened(): Level | undefined {
    return this.rare?.opened;
  }

  /** Of an assumption: its box's closing entry, and the last entry directly in the box. */
  get box(): Closing | undefined {
    return this.opened?.closing!.writes.at(0)?.value;
  }

  /** The labels that it cites. They are read again, as keeping them would take a tenth of all memory. */
  get cited(): readonly string[] {
    try {
      const loops = loopBudget(this.frame.file.session.budgets.loops);
      const lists: ListReader = {
        wholeList: (nodes, bindings) =>
          new Environment(this.frame.theorem!.checker!, this).reader.wholeList(nodes, bindings),
      };
      return listCitations(citationsIn(this.source.syntax), this.bindings, loops, lists).flatMap(
        ({ labels }) => labels,
      );
    } catch (error) {
      if (error instanceof Fault || error instanceof LimitError) return NONE;
      throw error;
    }
  }

  /** The item that its label cites, if its line could be read. */
  get fact(): Fact | undefined {
    return this.line && (this.item as Fact | undefined);
  }

  /** Its item, except that a `win by …` is a `win`, and not the last item of the strategy that it stands for. */
  get writtenItem(): ProofItem | undefined {
    const { context } = this.frame.theorem!.checker!;
    const isLeaf = this.support.length > 0 && endsBranch(this.source.syntax, context);
    return isLeaf ? { kind: 'win' } : this.item;
  }

  get problem(): Problem | undefined {
    const problems = this.allProblems();
    return problems.find(({ severity }) => severity === 'error') ?? problems[0];
  }

  override allProblems(): readonly Problem[] {
    const { outdated } = this.frame.file.session;
    const lemma = this.item?.kind === 'step' && this.item.lemma;
    const own =
      lemma && outdated.has(lemma)
        ? this.ownProblems.filter(({ severity }) => severity === 'error')
        : this.ownProblems;
    return this.rare?.globalProblem ? [this.rare.globalProblem, ...own] : own;
  }

  /** What the verdict finds wrong with its place in the whole proof. */
  setGlobalProblem(found: Problem | undefined): void {
    this.extras.globalProblem = found;
    this.noteTrouble(found !== undefined || this.ownProblems.length > 0);
  }

  /** Returns the first error. */
  addTo(proof: Proof): CheckError | LimitError | undefined {
    if (!this.item) return undefined;
    try {
      const errors = this.rare?.support.map((item, i) => proof.add(item, this.rare!.inferences[i]));
      const error = proof.add(this.item, this.inference);
      return errors?.find(Boolean) ?? error;
    } catch (error) {
      if (error instanceof LimitError) return error;
      throw error;
    }
  }

  /** Words an error about its item, outside its own run. */
  explain(error: CheckError): Problem {
    const builder = new ItemBuilder(
      this,
      new Environment(this.frame.theorem!.checker!, this),
      undefined,
    );
    builder.recall();
    return builder.explain(error, this.item);
  }

  /** Returns whether the file's budget for loops covers the work. */
  chargeFile(work: number): boolean {
    const { loops } = this.frame.file.frame;
    loops.charge(work - (this.extras.fileCost ?? 0));
    this.extras.fileCost = work;
    return !loops.isExceeded;
  }

  protected override withdraw(): void {
    super.withdraw();
    if (this.rare?.fileCost) this.chargeFile(0);
  }

  override dispose(): void {
    super.dispose();
    this.setGlobalProblem(undefined);
    this.frame.theorem!.size--;
  }

  protected perform(syntax: Statement): Work<void> | undefined {
    const { theorem, home } = this.frame;
    const environment = new Environment(theorem!.checker!, this, new LoopMeter(this));
    const builder = new ItemBuilder(this, environment, this.item);
    this.label = this.line = this.item = this.inference = undefined;
    if (this.rare) Object.assign(this.rare, { support: NONE, inferences: NONE, named: undefined });
    const word = this.word;
    if (word && this.reportNesting() && !home.script.blockOf(this.source)) return undefined;
    let search: Work<void> | undefined;
    try {
      const by = justificationIn(syntax);
      if (syntax.kind === 'case') this.beginCase(syntax);
      if (syntax.kind === 'broken') this.readBroken(syntax, builder);
      else if (by && endsBranch(syntax, environment)) search = buildLeaf(by, builder);
      else if (by) search = buildStep(syntax.kind === 'step' ? syntax : { by }, builder);
      else this.build(syntax, builder);
    } catch (error) {
      this.report(problemFrom(error, this));
    }
    if (search) return this.finishAfter(search, syntax, builder);
    this.finish(syntax, builder);
    return undefined;
  }

  protected build(syntax: Statement, builder: ItemBuilder): void {
    if (syntax.kind !== 'given-file') return builder.build(syntax);
    let lines: Line[] | undefined;
    try {
      const file = readGivenFile(syntax, this, builder.environment);
      lines = file.lines;
      builder.environment.noteOccurring();
      if (file.warnings.length > 0)
        this.report(
          problem(this, 'dimacs-header', file.warnings.join(' '), syntax.path, 'warning'),
        );
    } finally {
      if (!lines) this.frame.theorem!.hasUnreadFile.set(this, true);
      const keys = lines?.map((line, i) => `${i + 1} ${spelling(line)}`) ?? NONE;
      this.scheduler.setChildren(this, keys, (key) => new GivenClause(this, lines!, parseInt(key)));
    }
  }

  /** All instances of a template have its givens, so these come before the cases. */
  private beginCase(syntax: Statement<'case'>): void {
    const { theorem, level, asOf, isInControl } = this.frame;
    const refuse = (message: string) => new Fault('misplaced', message, syntax);
    if (!asOf || isInControl || level!.opening)
      throw refuse('`case` stands directly in a theorem that has parameters.');
    if (level!.steps.get(this))
      throw refuse(
        'After its givens, a theorem holds either steps or cases, and this one has both.',
      );
    if (!syntax.by) theorem!.hasBegun.set(this, true);
  }

  /** A line that cannot be parsed keeps its label. */
  private readBroken(syntax: Statement<'broken'>, builder: ItemBuilder): void {
    this.report(syntaxProblem(this.source));
    try {
      if (/^\s*(def|list|ext|theorem)\s/.test(this.source.text)) builder.defineBroken(syntax);
      else if (syntax.name) this.label = evaluateName(syntax.name, this.bindings);
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
    }
  }

  private *finishAfter(search: Work<void>, syntax: Statement, builder: ItemBuilder): Work<void> {
    try {
      yield* search;
    } catch (error) {
      this.report(problemFrom(error, this));
    }
    this.finish(syntax, builder);
  }

  /** Writes what later statements can know of this one. */
  private finish(syntax: Statement, builder: ItemBuilder): void {
    const theorem = this.frame.theorem!;
    const { word } = this;
    const { kind } = syntax;
    const hasJustification =
      justificationIn(syntax) !== undefined && !endsBranch(syntax, builder.environment);
    const isStep = hasJustification || (kind === 'broken' && !word);
    if (hasJustification) builder.standUnchecked();
    const isLost =
      !this.item &&
      kind !== 'ext' &&
      kind !== 'def' &&
      kind !== 'let' &&
      kind !== 'list' &&
      this.ownProblems.some(({ severity, code }) => severity === 'error' && code !== 'wrong-move');
    const isUnopened = !this.item && (word === 'assume' || word === 'ask');
    if (isLost || isUnopened || (isStep && !this.line)) theorem.hasUnreadLine.set(this, true);
    if (word === 'assume' || word === 'ask') this.open(word);
    else if (word === 'end') this.close(builder.old);
    else if (isStep) this.standLast(this.frame.level!);
    else if (this.item?.kind === 'answer') this.frame.level!.answer?.set(this, this.item.value);
    // A statement that was `given "…"` before an edit loses its clauses.
    if (this.children && !word && kind !== 'given-file')
      this.scheduler.setChildren(this, NONE, () => this);
    if (this.label !== undefined) this.registerLabel(this.label, kind);
    if (!this.item) return;
    if (this.item.kind !== 'given') theorem.hasBegun.set(this, true);
    if (this.scheduler.isOneOff) theorem.verdict.take(this);
    builder.environment.noteOccurring();
    const { rules, family } = builder.environment.system;
    if (family === 'resolution' && (rules.has('rup') || rules.has('bc')))
      theorem.clauses.add(this, [...this.support, this.item], rules.has('bc'));
  }

  private standLast(level: Level): void {
    level.steps.set(this, this.fact ?? UNREAD);
    level.labels?.set(this, this.label);
  }

  /** The first entry to ask for a label keeps it. */
  private registerLabel(label: string, kind: Statement['kind']): void {
    const { labelled: labels } = this.frame.theorem!;
    const owner = labels.find(label, this)?.memo as Entry | undefined;
    if (!owner) return labels.set(label, this, this.fact ?? UNREAD);
    if (kind === 'broken') return;
    const { syntax } = this.source;
    const message = `An earlier step is already labelled \`${label}\`.`;
    const at = 'label' in syntax ? syntax.label : undefined;
    const related = { source: owner.source, message: 'It is here.' };
    this.ownProblems = NONE;
    this.report({
      ...problem(this, 'duplicate-label', message),
      explain: () => ({ message, at, related }),
    });
  }

  /** An opening that could not be read still opens its block, so that the lines inside keep their places. */
  private open(word: 'assume' | 'ask'): void {
    const { frame, source } = this;
    const { one } = frame.file.session.formulas;
    const { body, end } = frame.home.script.blockOf(source)!;
    const level = (this.extras.opened ??= new Level(this));
    const inner = (level.frame ??= { ...frame, level });
    this.item ??=
      word === 'ask' ? { kind: 'ask', query: one } : { kind: 'assume', line: formulaLine(one) };
    level.opening!.set(this, this.item);
    if (word === 'assume') this.standLast(level);
    if (word === 'assume' && !end) frame.level!.steps.set(this, OPEN_BOX);
    if (frame.isInLoop) this.charge(body.length);
    this.scheduler.setChildren(this, end ? body.concat(end) : body, (each) => memoFor(each, inner));
  }

  private close(old: ProofItem | undefined): void {
    const level = this.frame.level!;
    const opening = level.opening!.get(this)!;
    if (opening.kind === 'ask') return void (this.item = { kind: 'end' });
    const assumption = opening as Assumption;
    const { memo, value } = level.steps.find(this)!;
    const isRead = typeof value !== 'string';
    const last = isRead ? value : assumption;
    const isSame = old?.kind === 'box' && old.assumption === assumption && old.last === last;
    const box = (this.item = isSame ? old : { kind: 'box', assumption, last });
    const label = level.labels!.get(this);
    const earlier = level.closing!.writes.at(0)?.value;
    const closing = { box, end: this, last: memo as Entry, label, isRead };
    const isUnchanged =
      earlier &&
      Object.entries(closing).every(([key, part]) => earlier[key as keyof Closing] === part);
    level.closing!.set(this, isUnchanged ? earlier : closing);
  }
}

/** One clause of a `given "…"`. */
class GivenClause extends Entry {
  private readonly clause: Line;

  constructor(
    { source, frame }: Entry,
    lines: readonly Line[],
    private readonly number: number,
  ) {
    super(source, frame);
    this.clause = lines[number - 1];
  }

  protected override build(_: Statement, builder: ItemBuilder): void {
    this.label = String(this.number);
    builder.state({ kind: 'given', line: this.clause });
  }
}
