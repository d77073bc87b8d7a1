/** Checks a whole theorem: it turns each statement into moves, and gives them to the kernel in order. */
import type { SourceStatement } from '../../../grammar/source';
import type { CitationNode, Statement } from '../../../grammar/syntax';
import type { Assumption, Fact, Move } from '../kernel/moves';
import { Proof } from '../kernel/proof';
import type { Refusal } from '../kernel/refusal';
import { Scope } from '../kernel/scope';
import type { Work } from '../logic/budget';
import { Fault } from '../logic/fault';
import type { Formula } from '../logic/formula';
import { describeCounters, evaluateInteger, evaluateName } from '../logic/integers';
import { formulaLine, lineOf, type Line } from '../logic/line';
import { loopBudget } from '../logic/reader';
import { Repeats } from '../logic/repeats';
import { visit } from '../logic/traverse';
import type { Block } from './blocks';
import { formulasIn, type CheckedTheorem } from './checked-theorem';
import { labelsOf, listCitations, resolveCitation, type Cited } from './citations';
import { Cursor, type Script } from './cursor';
import { Entry } from './entry';
import type { Environment } from './environment';
import { explainRefusal } from './explain/explain';
import { readGivenFile } from './given-file';
import { isPlainStep, markBroken, registerLabel } from './labels';
import { problem, problemFrom, syntaxProblem, type Place } from './problem';
import { StepChecker, type Workbench } from './step-checker';
import type { Surroundings } from './surroundings';
import { weightOf } from './weight';

/** The proof itself, or an open `assume` or `ask`. */
interface Level {
  readonly opener: Entry | undefined;
  /** The last step directly in it, and the last that reached the kernel. */
  last: Entry | undefined;
  lastFact: Fact | undefined;
}

const STATEMENTS_PER_YIELD = 128;

/** Anything but a step or a blank line may change what a text means. */
function skim(source: SourceStatement, repeats: Repeats): void {
  repeats.forget(true);
  // Inside a comprehension, a text's meaning depends on the counters.
  repeats.statement =
    !source.text.includes('for') && source.skim(repeats) ? source.text : undefined;
  if (source.syntax.kind !== 'step' && source.syntax.kind !== 'blank') repeats.forget();
}

export class TheoremChecker implements Workbench {
  readonly environment: Environment;
  readonly searcher;
  readonly lemma;
  readonly entryOf;
  hasUnreadLine = false;
  private readonly proof: Proof;
  private readonly surroundings: Surroundings;
  private readonly levels: Level[] = [{ opener: undefined, last: undefined, lastFact: undefined }];
  private readonly occurring = new Set<Formula>();
  private entriesSeen = 0;
  /** A `given "…"` that failed, which stands for any number that it might have labelled. */
  private unreadFile: Entry | undefined;

  constructor(
    private readonly checked: CheckedTheorem,
    outer: Environment,
    surroundings: Surroundings,
    private readonly isOneOff: boolean,
  ) {
    const { system, formulas, budgets, scope } = outer;
    this.surroundings = checked.answers.noting(surroundings);
    this.searcher = surroundings.searcher;
    this.lemma = this.surroundings.lemma;
    this.entryOf = checked.entryOf;
    checked.outer = { system, formulas, budgets, scope: new Scope(scope) };
    // Without a claim the steps are still checked, against one that is never concluded.
    this.proof = new Proof(
      checked.claim ?? lineOf(system.shape, [{ left: [], right: [formulas.zero] }]),
      checked.outer,
    );
    this.environment = checked.environment = outer.child(
      loopBudget(budgets.loops),
      this.proof.setting.scope,
    );
  }

  readonly find = (label: string) =>
    this.checked.labels.get(label) ?? (/^\d+$/.test(label) ? this.unreadFile : undefined);
  readonly submit = (move: Move) => this.proof.add(move);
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
      (found) => checked.otherProblems.push(found),
    );
    const runsOnce = this.isOneOff && describeCounters(checked.bindings) === '';
    const { reader } = this.environment;
    const repeats = (reader.repeats = runsOnce ? new Repeats() : undefined);
    if (repeats) cursor.prepare = (source) => skim(source, repeats);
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
      if (runsOnce && !cursor.isInLoop) source.release();
      if (checked.entries.length % STATEMENTS_PER_YIELD === 0) yield;
    }
    reader.repeats = undefined;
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
    const { isStepwise, options } = this.environment.system;
    const hidesSteps = checked.entries.some(
      ({ move }) => move?.kind === 'assume' || move?.kind === 'delete',
    );
    if (
      qed &&
      isWhole &&
      checked.claim &&
      isStepwise &&
      !options.has('tree') &&
      !hidesSteps &&
      !this.unreadFile
    ) {
      checked.tail = { length: previous === block.end - 1 ? tail : 0, bindings: cursor.bindings };
    }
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
      else this.perform(entry, syntax);
    } catch (error) {
      entry.problem = problemFrom(error, entry);
    }
    const word = entry.source.blockWord;
    if (word === 'assume' || word === 'ask') this.open(entry);
    else if (word === 'end') this.close(entry);
    else if (syntax.kind === 'given') registerLabel(entry, this.checked.labels);
    if (syntax.kind === 'broken' && word === undefined) this.stand(entry);
    this.hasUnreadLine ||= entry.problem?.severity === 'error' && !entry.move;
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
    level.lastFact = entry.fact ?? level.lastFact;
    this.hasUnreadLine ||= !entry.line;
  }

  private open(entry: Entry): void {
    this.levels.push({ opener: entry, last: undefined, lastFact: undefined });
    const isAsk = entry.source.blockWord === 'ask';
    if (!entry.move) {
      // An unread opening still opens its block, so that the lines inside keep their places.
      const { one } = this.environment.formulas;
      entry.move = isAsk ? { kind: 'ask', query: one } : { kind: 'assume', line: formulaLine(one) };
      this.proof.add(entry.move);
      this.hasUnreadLine = true;
    }
    if (isAsk) return;
    this.stand(entry);
    this.levels[this.levels.length - 1].lastFact = entry.move as Assumption;
  }

  private close(entry: Entry): void {
    if (this.levels.length === 1) return;
    const { opener, last, lastFact } = this.levels.pop()!;
    const assumption = opener!.move!;
    if (assumption.kind === 'assume') opener!.box = { end: entry, last: last! };
    const move: Move =
      assumption.kind === 'assume' ? { kind: 'box', assumption, last: lastFact! } : { kind: 'end' };
    // If the system has no such block, its opening line already says so.
    if (this.environment.system.moves.has(move.kind)) this.play(entry, move);
    else this.proof.add((entry.move = move));
  }

  private perform(entry: Entry, syntax: Statement): void {
    const { environment } = this;
    const { reader, system } = environment;
    const { bindings } = entry;
    switch (syntax.kind) {
      case 'blank':
      case 'end':
        return;
      case 'given':
      case 'assume':
        entry.label = evaluateName(syntax.label, bindings);
        if (!system.moves.has(syntax.kind)) throw this.wrongMove(entry, syntax.kind);
        entry.line = reader.line(syntax.line, system.shape, bindings);
        return this.play(entry, { kind: syntax.kind, line: entry.line });
      case 'given-file':
        return this.giveClauses(entry, syntax);
      case 'def':
        return void environment.abbreviate(syntax, bindings);
      case 'ext':
        return this.extend(entry, syntax);
      case 'delete': {
        const cited = this.cite(entry, syntax.labels);
        const facts = cited.flatMap(({ premise }) =>
          premise && premise.kind !== 'box' ? [premise] : [],
        );
        return this.play(entry, { kind: 'delete', facts }, cited);
      }
      case 'ask':
        return this.play(entry, { kind: 'ask', query: reader.formula(syntax.query, bindings) });
      case 'answer': {
        const value = evaluateInteger(syntax.value, bindings);
        if (value !== 0 && value !== 1)
          throw new Fault('answer', 'An answer is 0 or 1.', syntax.value);
        return this.play(entry, { kind: 'answer', value });
      }
      case 'win':
        return this.play(entry, { kind: 'win' });
      case 'add': {
        const cited = this.cite(entry, syntax.label ? [syntax.label] : []);
        if (cited.length > 0 && !cited[0].premise) return;
        const clause = cited[0]?.premise as Fact | undefined;
        return this.play(
          entry,
          {
            kind: 'add',
            weight: weightOf(syntax.weight, bindings),
            conjunction: reader.formula(syntax.term, bindings),
            clause,
          },
          cited,
        );
      }
      default:
        throw new Fault(
          'misplaced',
          'This statement cannot stand inside a theorem. Is a `qed` missing above it?',
          syntax,
        );
    }
  }

  private wrongMove(entry: Entry, kind: Move['kind']): Fault {
    const { code, explain } = this.refused({ code: 'wrong-move', kind }, entry);
    return new Fault(code, explain(true).message, entry.source.syntax);
  }

  private giveClauses(entry: Entry, syntax: Statement<'given-file'>): void {
    const warn = (message: string) =>
      void (entry.problem = problem(entry, 'dimacs-header', message, syntax.path, 'warning'));
    const earlier = this.unreadFile;
    this.unreadFile = entry;
    const lines = readGivenFile(syntax, this.environment, this.surroundings, warn);
    this.unreadFile = earlier;
    lines.forEach((line, i) => this.giveClause(entry, String(i + 1), line));
  }

  private giveClause({ source, bindings }: Entry, label: string, line: Line): void {
    const entry = Object.assign(new Entry(source, bindings), { label, line });
    this.checked.entries.push(entry);
    this.play(entry, { kind: 'given', line });
    registerLabel(entry, this.checked.labels);
    if (entry.problem) this.checked.troubled.add(entry);
  }

  private cite(entry: Entry, nodes: readonly CitationNode[]): Cited[] {
    const citations = listCitations(nodes, entry.bindings, this.environment.reader.loops);
    entry.cited = labelsOf(citations);
    return citations.map((citation) => resolveCitation(citation, this.find));
  }

  private extend(entry: Entry, syntax: Statement<'ext'>): void {
    const { entries, localVariables } = this.checked;
    const definition = this.environment.definition(syntax, entry.bindings);
    const { variable } = definition;
    localVariables.add(variable);
    for (; this.entriesSeen < entries.length - 1; this.entriesSeen++)
      visit(formulasIn(entries[this.entriesSeen].move), () => {}, undefined, this.occurring);
    const isStale =
      !this.environment.scope.bodyOf(variable) &&
      (this.occurring.has(variable) || this.surroundings.hasOccurred(variable));
    if (isStale && this.environment.system.moves.has('ext')) {
      entry.problem = this.refused(
        { code: 'not-fresh', why: 'occurred', formula: variable },
        entry,
      );
      return;
    }
    this.play(entry, { kind: 'ext', definition });
    if (entry.problem) entry.move = undefined;
  }

  private play(entry: Entry, move: Move, cited?: Cited[]): void {
    entry.move = move;
    const refusal = this.proof.add(move);
    const mayRestOnUnread = move.kind === 'win' && this.hasUnreadLine;
    if (refusal && !mayRestOnUnread) entry.problem = this.refused(refusal, entry, move, cited);
  }

  private refused(refusal: Refusal, place: Place, move?: Move, cited: Cited[] = []) {
    return explainRefusal(refusal, {
      place,
      environment: this.environment,
      move,
      cited,
      entryOf: this.entryOf,
      claim: this.checked.claim,
    });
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
      if (claimRefusal) checked.otherProblems.push(this.refused(claimRefusal, checked));
      if (qed)
        checked.endingProblems = refusals
          .filter((refusal) => !this.followsFromUnread(refusal))
          .map((refusal) => this.refused(refusal, place));
    } catch (error) {
      checked.theorem = proof.abandon();
      checked.endingProblems = [problemFrom(error, place)];
    }
  }

  private followsFromUnread({ code }: Refusal): boolean {
    const { last } = this.levels[0];
    if (code === 'wrong-ending' || code === 'no-steps') return last !== undefined && !last.line;
    return code !== 'open-box' && this.hasUnreadLine;
  }
}
