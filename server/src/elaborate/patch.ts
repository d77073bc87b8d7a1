/**
 * Brings a checked theorem up to date after an edit to its steps, by checking only the changed
 * steps and those that mention their labels. It finds problems, and never gives a verdict.
 */
import type { SourceStatement } from '../../../grammar/source';
import { admitLine, judgeStep } from '../core/inference';
import type { CheckError } from '../core/errors';
import type { Work } from '../core/budget';
import { spelling, type Line } from '../core/line';
import { loopBudget } from '../notation/reader';
import type { CheckedTheorem } from './checked-theorem';
import { Entry } from './entry';
import type { Environment } from './environment';
import { explainRefusal } from '../systems/explain/explain';
import { isPlainStep, markBroken, refuseLabel } from './labels';
import { problemFrom } from './problem';
import { StepChecker, type Workbench } from './step-checker';
import type { Surroundings } from './surroundings';

/** For each label, the entries of the tail that have it or cite it. Built at a theorem's first edit. */
class Mentions {
  private readonly entries = new Map<string, Entry[]>();

  of(label: string | undefined): readonly Entry[] {
    return (label !== undefined && this.entries.get(label)) || [];
  }

  add(entry: Entry): void {
    for (const label of labelsIn(entry)) {
      const known = this.entries.get(label);
      if (known) known.push(entry);
      else this.entries.set(label, [entry]);
    }
  }

  remove(entry: Entry): void {
    for (const label of labelsIn(entry)) {
      const known = this.entries.get(label)!;
      known.splice(known.lastIndexOf(entry), 1);
      if (known.length === 0) this.entries.delete(label);
    }
  }
}

const labelsIn = ({ label, cited }: Entry) => (label === undefined ? cited : [label, ...cited]);
const indexes = new WeakMap<CheckedTheorem, Mentions>();
const MAX_CHANGED = 1000;

/** The statements that replace `removed` old ones, with `following` unchanged ones between them and `qed`. */
export interface Change {
  readonly added: readonly SourceStatement[];
  readonly removed: number;
  readonly following: number;
}

/** How the theorem's statements changed, if a patch can deal with that. */
export function findChange(
  checked: CheckedTheorem,
  statements: readonly SourceStatement[],
): Change | undefined {
  const { statements: old, tail, environment } = checked;
  if (!tail || !environment) return undefined;
  const shared = Math.min(old.length, statements.length);
  let [before, behind] = [0, 0];
  while (before < shared && old[before] === statements[before]) before++;
  while (
    before + behind < shared &&
    old[old.length - 1 - behind] === statements[statements.length - 1 - behind]
  )
    behind++;
  const added = statements.slice(before, statements.length - behind);
  const removed = old.length - before - behind;
  if (behind === 0 || removed + behind - 1 > tail.length || added.length + removed > MAX_CHANGED)
    return undefined;
  return added.every((source) => isPlainStep(source, environment.system))
    ? { added, removed, following: behind - 1 }
    : undefined;
}

export class Patch implements Workbench {
  readonly environment: Environment;
  readonly searcher;
  readonly lemma;
  readonly entryOf;
  readonly hasUnreadLine = false;
  private readonly checker;
  private readonly mentions: Mentions;
  /** Entries to check again, the next one last. */
  private pending: Entry[] = [];
  private current: Entry | undefined;

  constructor(
    private readonly checked: CheckedTheorem,
    surroundings: Pick<Surroundings, 'searcher' | 'lemma'>,
  ) {
    const environment = checked.environment!;
    this.environment = environment.child(loopBudget(environment.budgets.loops));
    this.searcher = surroundings.searcher;
    this.lemma = (name: string) => checked.answers.noteLemma(name, surroundings.lemma(name));
    this.entryOf = checked.entryOf;
    this.checker = environment.system.open(this.environment);
    this.mentions = indexes.get(checked) ?? new Mentions();
    if (indexes.has(checked)) return;
    indexes.set(checked, this.mentions);
    for (const entry of checked.entries.slice(checked.entries.length - checked.tail!.length))
      this.mentions.add(entry);
  }

  readonly find = (label: string) => {
    const entry = this.checked.labels.get(label);
    return entry && entry.source.line < this.current!.source.line ? entry : undefined;
  };
  readonly submit: Workbench['submit'] = (item) =>
    item.kind === 'step' ? judgeStep(item, this.environment, this.checker) : undefined;
  readonly inspect: Workbench['inspect'] = (line) =>
    admitLine(line, 'step', this.environment, this.checker);

  *apply(
    { added, removed, following }: Change,
    statements: readonly SourceStatement[],
  ): Work<void> {
    const { checked } = this;
    const tail = checked.tail!;
    const fresh = added.map((source) => new Entry(source, tail.bindings));
    const gone = checked.entries.splice(
      checked.entries.length - following - removed,
      removed,
      ...fresh,
    );
    tail.length += added.length - removed;
    Object.assign(checked, { statements, isSettled: false, knownVariables: undefined });
    for (const entry of gone) this.withdraw(entry);
    for (const entry of gone) this.schedule(this.mentions.of(entry.label));
    this.schedule(fresh);
    for (let count = 1; (this.current = this.pending.pop()); count++) {
      yield* this.recheck(this.current);
      if (count % 128 === 0) yield;
    }
    this.checkEnding();
  }

  private withdraw(entry: Entry): void {
    const { labels, troubled } = this.checked;
    this.mentions.remove(entry);
    troubled.delete(entry);
    if (entry.label !== undefined && labels.get(entry.label) === entry) labels.delete(entry.label);
  }

  private schedule(entries: readonly Entry[]): void {
    const later = entries.filter(
      (entry) => !this.current || entry.source.line > this.current.source.line,
    );
    if (later.length > 0)
      this.pending = [...new Set([...this.pending, ...later])].sort(
        (a, b) => b.source.line - a.source.line,
      );
  }

  private *recheck(entry: Entry): Work<void> {
    const { labels, troubled } = this.checked;
    const { syntax } = entry.source;
    const before = {
      line: entry.line,
      item: entry.item,
      owned: entry.label !== undefined && labels.get(entry.label) === entry,
    };
    this.withdraw(entry);
    Object.assign(entry, new Entry(entry.source, entry.bindings));
    if (syntax.kind === 'broken') markBroken(entry);
    if (syntax.kind === 'step') yield* new StepChecker(entry, syntax, this).check() ?? [];
    this.mentions.add(entry);
    const owns = entry.label !== undefined && !this.find(entry.label);
    if (owns) labels.set(entry.label!, entry);
    else if (entry.label !== undefined) refuseLabel(entry, this.find(entry.label)!);
    if (entry.problem) troubled.add(entry);
    const mayDiffer = !spelledAlike(before.line, entry.line);
    // The steps that cite it hold its move, so that stays the same object while its line stands.
    if (before.item && entry.item && !mayDiffer)
      entry.item = Object.assign(before.item, { lemma: undefined }, entry.item);
    if (owns !== before.owned || mayDiffer) this.schedule(this.mentions.of(entry.label));
  }

  private checkEnding(): void {
    const { checked, environment, entryOf } = this;
    const { claim, bindings, statements } = checked;
    const place = { source: statements[statements.length - 1], bindings };
    const last = checked.entries.findLast(
      ({ source }) =>
        source.syntax.kind === 'step' || (source.syntax.kind === 'broken' && !source.blockWord),
    );
    try {
      let refusal: CheckError | undefined = last ? undefined : { code: 'no-steps' };
      if (last?.fact && !this.checker.isClaim?.(last.fact.line, claim!))
        refusal = { code: 'wrong-ending', last: last.fact };
      checked.endingProblems = refusal
        ? [
            explainRefusal(refusal, {
              place,
              environment,
              item: undefined,
              cited: [],
              entryOf,
              claim,
            }),
          ]
        : [];
    } catch (error) {
      checked.endingProblems = [problemFrom(error, place)];
    }
  }
}

const spelledAlike = (a: Line | undefined, b: Line | undefined) =>
  (a && spelling(a)) === (b && spelling(b));
