/** Checks one file from top to bottom, and keeps what it can for the next check. */
import type { Source, SourceStatement } from '../../../grammar/source';
import type { Statement } from '../../../grammar/syntax';
import { SORRY } from '../core/items';
import type { Budgets, Work } from '../core/budget';
import { Fault } from '../notation/fault';
import type { Formulas } from '../core/formula';
import { evaluateInteger, evaluateName, sameBindings } from '../notation/integers';
import { loopBudget } from '../notation/reader';
import type { Searcher } from './auto';
import { after, findBlocks, type Block } from './blocks';
import type { CheckedFile } from './checked-file';
import { CheckedTheorem } from './checked-theorem';
import { Cursor, type Script } from './cursor';
import { Declarations } from './declarations';
import { History } from './history';
import type { Host } from './host';
import { findChange, Patch } from './patch';
import { problem, problemFrom, syntaxProblem, type Place, type Problem } from './problem';
import { settle, settleIfSmall } from './settle';
import type { Reliance } from './shortcut';
import type { Surroundings } from './surroundings';
import { TheoremChecker } from './theorem-checker';

/** What a file shares with those that it imports. */
export interface Session {
  readonly formulas: Formulas;
  readonly budgets: Budgets;
  readonly host: Host;
  readonly searcher: Searcher;
  readonly isOneOff: boolean;
}

export interface Pass {
  readonly parameters?: ReadonlyMap<string, number>;
  /** Whether the kernel must see the whole of every changed theorem. */
  readonly settles: boolean;
  /** Checks an imported file, and adds the files that this takes. It throws a `Fault`. */
  load(
    statement: Statement<'import'>,
    dependencies: Set<string>,
  ): Work<{ file: CheckedFile; fault: Fault | undefined }>;
}

/** What one check of a file leaves for the next. */
export class FileMemory {
  readonly history = new History();
  readonly theorems = new Map<
    string,
    { readonly checked: CheckedTheorem; readonly history: History }
  >();
}

/** A theorem takes about as much memory as this many steps of a loop. */
const THEOREM_COST = 20;

function occursAt<T>(part: readonly T[], whole: readonly T[], start: number): boolean {
  for (let i = 0; i < part.length; i++) if (part[i] !== whole[start + i]) return false;
  return true;
}

export class FileChecker {
  /** Whether a theorem was cited whose verdict is out of date, so that this check must be repeated. */
  citesUnsettled = false;
  readonly reliance: Reliance = { cited: new Set(), theoremsBeforeExt: 0, hasLoopedTheorem: false };
  private readonly script: Script;
  private readonly cursor: Cursor;
  private readonly loops;
  private readonly declared: Declarations;
  private readonly theorems: CheckedTheorem[] = [];
  private readonly declarations: Place[] = [];
  private readonly parameters = new Map<string, number>();
  private readonly dependencies = new Set<string>();
  private readonly surroundings: Surroundings;
  private takesImports = true;

  constructor(
    private readonly name: string,
    source: Source,
    private readonly memory: FileMemory,
    private readonly session: Session,
    private readonly pass: Pass,
  ) {
    const { formulas, budgets, host, searcher } = session;
    this.script = { statements: source.statements, blocks: findBlocks(source.statements) };
    this.loops = loopBudget(budgets.loops);
    const declared = (this.declared = new Declarations(
      name,
      memory.history,
      formulas,
      budgets,
      this.loops,
    ));
    this.cursor = new Cursor(
      this.script,
      0,
      source.statements.length,
      undefined,
      this.loops,
      (found) => declared.problems.push(found),
    );
    this.surroundings = {
      searcher,
      hasOccurred: (variable) => {
        this.reliance.theoremsBeforeExt = this.theorems.length;
        return declared.hasOccurred(variable);
      },
      lemma: (lemma) => {
        const checked = declared.names.theorems.get(lemma)?.value;
        this.reliance.cited.add(lemma);
        this.citesUnsettled ||= checked?.isSettled === false;
        return checked && (checked.theorem ?? null);
      },
      read: (path) => {
        const file = host.resolve(path, name);
        this.dependencies.add(file);
        return host.read(file);
      },
    };
  }

  *run(): Work<CheckedFile> {
    const { cursor, declared, memory, theorems } = this;
    for (let source, count = 1; (source = cursor.next()); count++) {
      const place = { source, bindings: cursor.bindings };
      try {
        const work = this.perform(place);
        if (work) yield* work;
      } catch (error) {
        declared.problems.push(problemFrom(error, place));
      }
      if (count % 256 === 0) yield;
    }
    if (memory.theorems.size > theorems.length) {
      for (const name of memory.theorems.keys())
        if (declared.names.theorems.get(name)?.file !== this.name) memory.theorems.delete(name);
    }
    const { environment, names, problems } = declared;
    const { name, declarations, parameters, dependencies } = this;
    return {
      name,
      system: environment?.system,
      environment,
      theorems,
      names,
      declarations,
      parameters,
      dependencies,
      problems,
    };
  }

  private perform(place: Place): Work<void> | undefined {
    const { cursor, declared } = this;
    const { source } = place;
    const block = source.blockWord && this.script.blocks.opened.get(cursor.at);
    if (block) cursor.skip(block);
    if (block?.word === 'theorem') return this.theorem(place, block);
    const { syntax } = source;
    if (syntax.kind === 'blank') return undefined;
    this.declarations.push(place);
    if (syntax.kind === 'import') return this.import(syntax);
    this.takesImports &&= syntax.kind !== 'ext' && syntax.kind !== 'def';
    if (syntax.kind === 'ext') this.reliance.theoremsBeforeExt = this.theorems.length;
    if (syntax.kind === 'use') declared.use(syntax, place);
    else if (syntax.kind === 'ext') declared.extend(syntax, place);
    else if (syntax.kind === 'def') declared.abbreviate(syntax, place);
    else if (syntax.kind === 'order') declared.order(syntax, place);
    else if (syntax.kind === 'domain') declared.domain(syntax, place);
    else if (syntax.kind === 'param') this.parameter(syntax);
    else if (syntax.kind === 'system' && block) this.system(syntax, place, block);
    else if (syntax.kind === 'broken') this.broken(source);
    else {
      const home = ['rule', 'field', 'connective'].includes(syntax.kind)
        ? '`system … end`'
        : 'a theorem';
      throw new Fault('misplaced', `This statement belongs inside ${home}.`, syntax);
    }
    return undefined;
  }

  private broken(source: SourceStatement): void {
    this.declared.hasUse ||= /^\s*use\b/.test(source.text);
    this.declared.problems.push(syntaxProblem(source)!);
  }

  private parameter({ name, value }: Statement<'param'>): void {
    if (this.parameters.has(name.text))
      throw new Fault('defined-twice', `The parameter \`${name.text}\` is already declared.`, name);
    const chosen =
      this.pass.parameters?.get(name.text) ?? evaluateInteger(value, this.cursor.bindings);
    this.parameters.set(name.text, chosen);
    this.cursor.bind(name.text, chosen);
  }

  private system(header: Statement<'system'>, place: Place, block: Block): void {
    const { statements } = this.script;
    const badEnd = block.isClosed && syntaxProblem(statements[block.end]);
    if (badEnd) this.declared.problems.push(badEnd);
    const body = statements
      .slice(block.start + 1, block.end)
      .map((source) => ({ source, bindings: place.bindings }));
    this.declared.defineSystem(header, place, body);
  }

  private *import(statement: Statement<'import'>): Work<void> {
    if (!this.takesImports)
      throw new Fault(
        'import',
        "Imports come before a file's definitions and theorems.",
        statement,
      );
    const { file, fault } = yield* this.pass.load(statement, this.dependencies);
    this.declared.adopt(file, statement);
    if (fault) throw fault;
  }

  /** Returns work only if the theorem, or something that it rests on, has changed. */
  private theorem(place: Place, block: Block): Work<void> | undefined {
    const { declared, memory, script } = this;
    const { syntax } = place.source;
    this.takesImports = false;
    this.reliance.hasLoopedTheorem ||= this.cursor.isInLoop;
    const node = syntax.kind === 'theorem' || syntax.kind === 'broken' ? syntax.name : undefined;
    const name = node ? evaluateName(node, place.bindings) : '';
    const clash = node && this.nameClash(name);
    const kept = clash ? undefined : memory.theorems.get(name);
    const isCurrent =
      kept?.history === declared.history &&
      sameBindings(kept.checked.bindings, place.bindings) &&
      kept.checked.answers.stillHold(this.surroundings);
    const earlier = isCurrent ? kept.checked : undefined;
    const { statements } = script;
    const length = after(block) - block.start;
    if (
      earlier?.statements.length === length &&
      occursAt(earlier.statements, statements, block.start)
    ) {
      this.keep(earlier);
      return this.pass.settles && !earlier.isSettled ? settle(earlier) : undefined;
    }
    return this.check(
      name,
      place,
      block,
      earlier,
      clash ? problem(place, 'name-clash', clash, node) : undefined,
    );
  }

  private nameClash(name: string): string | undefined {
    const { names, environment } = this.declared;
    if (names.theorems.has(name)) return `An earlier theorem is already called \`${name}\`.`;
    const word = name.toLowerCase();
    const isRule = word === SORRY || word === 'auto' || environment?.system.rules.has(word);
    return isRule ? `\`${name}\` is the name of a rule, so a theorem cannot have it.` : undefined;
  }

  private *check(
    name: string,
    place: Place,
    block: Block,
    earlier: CheckedTheorem | undefined,
    clash: Problem | undefined,
  ): Work<void> {
    const { declared, memory, script, surroundings } = this;
    const statements = script.statements.slice(block.start, after(block));
    const change = earlier && !this.cursor.isInLoop ? findChange(earlier, statements) : undefined;
    const checked =
      earlier && change ? earlier : new CheckedTheorem(name, statements, place.bindings, undefined);
    if (change) {
      // Forgotten while it is half done, in case this check is dropped.
      memory.theorems.delete(name);
      yield* new Patch(checked, surroundings).apply(change, statements);
    } else {
      this.readHeader(checked, block, clash);
      const { environment } = declared;
      const runsOnce = this.session.isOneOff && !this.cursor.isInLoop;
      if (environment)
        yield* new TheoremChecker(checked, environment, surroundings, runsOnce).run(script, block);
    }
    if (!clash && declared.environment)
      memory.theorems.set(name, { checked, history: declared.history });
    if (change) yield* this.pass.settles ? settle(checked) : settleIfSmall(checked);
    this.keep(checked);
  }

  private readHeader(checked: CheckedTheorem, block: Block, clash: Problem | undefined): void {
    const { source, otherProblems, bindings } = checked;
    const { syntax } = source;
    const nesting = this.script.blocks.faults.get(block.start);
    const found =
      syntaxProblem(source) ?? clash ?? (nesting && problem(checked, 'nesting', nesting));
    if (found) otherProblems.push(found);
    try {
      const environment = this.declared.require(syntax);
      if (syntax.kind === 'theorem')
        checked.claim = environment?.reader.line(syntax.line, environment.system.shape, bindings);
    } catch (error) {
      otherProblems.push(problemFrom(error, checked));
    }
  }

  private keep(checked: CheckedTheorem): void {
    this.theorems.push(checked);
    if (checked.name) this.declared.addTheorem(checked);
    if (!this.cursor.isInLoop) return;
    // Theorems in a loop share one budget. One that used it up alone has said so already.
    if (checked.loopsSpent > this.session.budgets.loops) this.cursor.isCutShort = true;
    else this.cursor.charge(checked.loopsSpent + THEOREM_COST);
  }
}
