/** Checks a whole theorem: it turns each statement into moves, and gives them to the kernel in order. */
import type { SourceStatement } from '../../../grammar/source';
import type { Assumption, Fact, ProofItem } from '../core/items';
import { Proof } from '../core/proof';
import type { CheckError } from '../core/errors';
import type { Work } from '../core/budget';
import { formulaLine, lineOf } from '../core/line';
import { loopBudget } from '../notation/reader';
import type { Block } from './blocks';
import type { CheckedTheorem } from './checked-theorem';
import { Cursor, type Script } from './cursor';
import { Entry } from './entry';
import type { Environment } from './environment';
import { isPlainStep, markBroken, registerLabel } from './labels';
import { MoveMaker } from './move-maker';
import { problem, problemFrom, syntaxProblem } from './problem';
import { StepChecker, type Workbench } from './step-checker';
import type { Surroundings } from './surroundings';

/** The proof itself, or an open `assume` or `ask`. */
interface Level {
  readonly opener: Entry | undefined;
  /** The last step directly in it, and the last that reached the kernel. */
  last: Entry | undefined;
  lastFact: Fact | undefined;
}

const STATEMENTS_PER_YIELD = 128;

export class TheoremChecker implements Workbench {
  readonly environment: Environment;
  readonly searcher;
  readonly lemma;
  readonly entryOf;
  hasUnreadLine = false;
  private readonly proof: Proof;
  private readonly levels: Level[] = [{ opener: undefined, last: undefined, lastFact: undefined }];
  private readonly maker: MoveMaker;
  /** Whether a `for` or `if` that could not run stands after the last step, and may hold another. */
  private endsInBrokenBlock = false;

  constructor(
    private readonly checked: CheckedTheorem,
    outer: Environment,
    surroundings: Surroundings,
    /** Whether each statement runs only once, so that its tree need not be kept. */
    private readonly runsOnce: boolean,
  ) {
    const { system, formulas, budgets, order } = outer;
    const noting = checked.answers.noting(surroundings);
    this.searcher = surroundings.searcher;
    this.lemma = noting.lemma;
    this.entryOf = checked.entryOf;
    checked.outer = { system, formulas, budgets, order };
    // Without a claim the steps are still checked, against one that is never concluded.
    this.proof = new Proof(
      checked.claim ?? lineOf(system.shape, [{ left: [], right: [formulas.zero] }]),
      checked.outer,
    );
    this.environment = checked.environment = outer.child(loopBudget(budgets.loops));
    this.maker = new MoveMaker(checked, this, noting);
  }

  readonly find = (label: string) =>
    this.checked.labels.get(label) ?? (/^\d+$/.test(label) ? this.maker.unreadFile : undefined);
  readonly submit = (item: ProofItem) => this.proof.add(item);
  readonly inspect: Workbench['inspect'] = (line, premises) => this.proof.inspect(line, premises);

  *run(script: Script, block: Block): Work<void> {
    const { checked } = this;
    const { loops } = this.environment.reader;
    const cursor = new Cursor(
      script,
      block.start + 1,
      block.end,
      checked.bindings,
      loops,
      (found) => {
        checked.otherProblems.push(found);
        this.endsInBrokenBlock ||=
          found.source.blockWord === 'for' || found.source.blockWord === 'if';
      },
    );
    let tail = 0;
    let previous = block.start;
    for (let source; (source = cursor.next()); previous = cursor.at) {
      const entry = new Entry(source, cursor.bindings);
      checked.entries.push(entry);
      const search = this.enter(entry);
      if (search) yield* search;
      if (entry.problem) checked.troubled.add(entry);
      if (cursor.at !== previous + 1) tail = 0;
      tail = !cursor.isInBlock && isPlainStep(source, this.environment.system) ? tail + 1 : 0;
      if (this.runsOnce && !cursor.isInLoop) source.release();
      if (checked.entries.length % STATEMENTS_PER_YIELD === 0) yield;
    }
    checked.loopsSpent = loops.spent;
    const qed = block.isClosed ? script.statements[block.end] : undefined;
    const nesting = qed && script.blocks.faults.get(block.end);
    const badQed =
      qed &&
      (nesting
        ? problem({ source: qed, bindings: undefined }, 'nesting', nesting)
        : syntaxProblem(qed));
    if (badQed) checked.otherProblems.push(badQed);
    const isWhole = !badQed && !cursor.isCutShort;
    this.conclude(isWhole ? qed : undefined);
    if (qed && isWhole && this.isPatchable()) {
      checked.tail = { length: previous === block.end - 1 ? tail : 0, bindings: cursor.bindings };
    }
  }

  /** Whether a step's check depends on nothing but its label, its line and what it cites. */
  private isPatchable(): boolean {
    const { claim, entries, otherProblems } = this.checked;
    if (otherProblems.some(({ source }) => source !== this.checked.source)) return false;
    const { isStepwise, options } = this.environment.system;
    if (!claim || !isStepwise || options.has('tree') || this.maker.unreadFile) return false;
    return !entries.some(({ item }) => item?.kind === 'assume' || item?.kind === 'delete');
  }

  private enter(entry: Entry): Work<void> | undefined {
    const { syntax } = entry.source;
    if (syntax.kind === 'step') {
      const search = new StepChecker(entry, syntax, this).check();
      if (search) return this.afterSearch(search, entry);
      this.stand(entry);
      return undefined;
    }
    try {
      if (syntax.kind === 'broken') markBroken(entry);
      else this.maker.perform(entry, syntax);
    } catch (error) {
      entry.problem = problemFrom(error, entry);
    }
    const word = entry.source.blockWord;
    if (word === 'assume' || word === 'ask') this.open(entry);
    else if (word === 'end') this.close(entry);
    else if (syntax.kind === 'given') registerLabel(entry, this.checked.labels);
    if (syntax.kind === 'broken' && word === undefined) this.stand(entry);
    const isLost =
      entry.problem?.severity === 'error' && !entry.item && entry.problem.code !== 'wrong-move';
    this.hasUnreadLine ||= isLost && syntax.kind !== 'ext' && syntax.kind !== 'def';
    return undefined;
  }

  private *afterSearch(search: Work<void>, entry: Entry): Work<void> {
    yield* search;
    this.stand(entry);
  }

  /** Makes a step, read or not, the last of its level. */
  private stand(entry: Entry): void {
    const level = this.levels[this.levels.length - 1];
    registerLabel(entry, this.checked.labels);
    level.last = entry;
    this.endsInBrokenBlock = false;
    level.lastFact = entry.fact ?? level.lastFact;
    this.hasUnreadLine ||= !entry.line;
  }

  private open(entry: Entry): void {
    this.levels.push({ opener: entry, last: undefined, lastFact: undefined });
    const isAsk = entry.source.blockWord === 'ask';
    if (!entry.item) {
      // An unread opening still opens its block, so that the lines inside keep their places.
      const { one } = this.environment.formulas;
      entry.item = isAsk ? { kind: 'ask', query: one } : { kind: 'assume', line: formulaLine(one) };
      this.proof.add(entry.item);
      this.hasUnreadLine = true;
    }
    if (isAsk) return;
    this.stand(entry);
    this.levels[this.levels.length - 1].lastFact = entry.item as Assumption;
  }

  private close(entry: Entry): void {
    if (this.levels.length === 1) return;
    const { opener, last, lastFact } = this.levels.pop()!;
    const assumption = opener!.item!;
    if (assumption.kind === 'assume') opener!.box = { end: entry, last: last! };
    const item: ProofItem =
      assumption.kind === 'assume' ? { kind: 'box', assumption, last: lastFact! } : { kind: 'end' };
    // If the system has no such block, its opening line already says so.
    if (this.environment.system.itemKinds.has(item.kind)) this.maker.play(entry, item);
    else this.proof.add((entry.item = item));
  }

  /** `qed` is undefined if the proof was not read to a proper end. */
  private conclude(qed: SourceStatement | undefined): void {
    const { checked, proof } = this;
    if (!checked.claim) return;
    if (!qed || checked.problems().some(({ severity }) => severity === 'error')) proof.spoil();
    const place = { source: qed ?? checked.source, bindings: checked.bindings };
    try {
      const { theorem, claimRefusal, refusals } = proof.conclude();
      checked.theorem = theorem;
      if (claimRefusal) checked.otherProblems.push(this.maker.refused(claimRefusal, checked));
      if (qed)
        checked.endingProblems = refusals
          .filter((refusal) => !this.followsFromUnread(refusal))
          .map((refusal) => this.maker.refused(refusal, place));
    } catch (error) {
      checked.theorem = proof.abandon();
      checked.endingProblems = [problemFrom(error, place)];
    }
  }

  private followsFromUnread({ code }: CheckError): boolean {
    const { last } = this.levels[0];
    if (code === 'wrong-ending' || code === 'no-steps')
      return this.endsInBrokenBlock || (last !== undefined && !last.line);
    return code !== 'open-box' && this.hasUnreadLine;
  }
}
