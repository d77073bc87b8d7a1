/** A step as the code actions see it: one run of its statement, with all that is in force there. */
import type { SourceStatement } from '../../../../grammar/source';
import type { Justification, Statement } from '../../../../grammar/syntax';
import type { CheckedTheorem } from '../../elaborate/checked-theorem';
import { listCitations, resolveCitation } from '../../elaborate/citations';
import type { Document } from '../../elaborate/document';
import type { Entry } from '../../elaborate/entry';
import type { Environment } from '../../elaborate/environment';
import { judgeStep } from '../../core/inference';
import { SORRY, type Premise, type Step } from '../../core/items';
import type { RuleChecker, ProofContext } from '../../core/system';
import { withinLimits, type Work } from '../../core/budget';
import { describeCounters, evaluateName } from '../../notation/integers';
import { loopBudget } from '../../notation/reader';
import type { OpenStep } from '../../systems/search/tactics';
import { attempt } from '../attempt';
import { citablesBefore, citableTheorems, type Citable } from '../citable';

const MAX_CITABLES = 2000;
const MAX_REPLAYED = 20_000;
const MODEST = { matching: 20_000, obddNodes: 100_000 };

/** A point in a proof, where steps can be tried out. Trying changes nothing. */
export class ProofPoint {
  readonly environment: Environment;
  /** With budgets small enough for thousands of tries. */
  readonly context: ProofContext;
  private checker: RuleChecker;
  private knowsHistory = false;
  private knownCitables: Citable[] | undefined;
  private knownTheorems: ReturnType<typeof citableTheorems> | undefined;

  /** The theorem must have an environment. `position` counts the entries before the point. */
  constructor(
    readonly document: Document,
    readonly theorem: CheckedTheorem,
    readonly position: number,
  ) {
    const { system, formulas, order, budgets } = theorem.environment!;
    this.environment = theorem.environment!.child(loopBudget(budgets.loops));
    this.context = { system, formulas, order, budgets: { ...budgets, ...MODEST } };
    this.checker = system.open(this.context);
  }

  get citables(): Citable[] {
    return (this.knownCitables ??= citablesBefore(this.theorem, this.position, MAX_CITABLES));
  }

  get theorems(): ReturnType<typeof citableTheorems> {
    return (this.knownTheorems ??= citableTheorems(this.document, this.theorem));
  }

  /** Tells the referee of the earlier moves, so that rules such as `rup` can be tried too. */
  *replay(): Work<void> {
    const { rules } = this.context.system;
    const isNeeded = [...rules.values()].some(({ readsHistory }) => readsHistory);
    if (!isNeeded || this.knowsHistory || this.position > MAX_REPLAYED) return;
    this.checker = yield* this.informedReferee();
    this.knowsHistory = true;
  }

  /** As `accepts`, and the step also keeps to restrictions on the whole proof, such as `regular`. */
  *approves(step: Step): Work<boolean> {
    yield* this.replay();
    if (!this.accepts(step)) return false;
    if (this.context.system.isStepwise || this.position > MAX_REPLAYED / 10) return true;
    // Hearing of a step changes a referee, so this takes a new one.
    const checker = yield* this.informedReferee();
    return (
      withinLimits(() => judgeStep(step, this.context, checker) ?? checker.record?.(step)) ===
      undefined
    );
  }

  private *informedReferee(): Work<RuleChecker> {
    const { context } = this;
    const checker = context.system.open(context);
    for (const { support, item } of this.theorem.entries.slice(0, this.position)) {
      for (const each of item ? [...support, item] : []) {
        if (each.kind === 'step') withinLimits(() => judgeStep(each, context, checker));
        if (each.kind === 'given') withinLimits(() => checker.admit(each.line, 'given'));
        withinLimits(() => checker.record?.(each));
      }
      yield;
    }
    return checker;
  }

  accepts(step: Step): boolean {
    const { context, checker, knowsHistory } = this;
    if (!knowsHistory && !step.lemma && context.system.rules.get(step.rule)?.readsHistory)
      return false;
    return withinLimits(() => judgeStep(step, context, checker)) === undefined;
  }

  /** A rule or theorem as it is usually written. */
  nameOf({ rule, lemma }: Pick<Step, 'rule' | 'lemma'>): string {
    return (lemma ? undefined : this.context.system.rules.get(rule)?.name) ?? rule;
  }
}

export class StepRun extends ProofPoint {
  readonly entry: Entry;
  readonly source: SourceStatement;
  readonly syntax: Statement<'step'>;

  /** The entry at `position` must be a step. */
  constructor(document: Document, theorem: CheckedTheorem, position: number) {
    super(document, theorem, position);
    this.entry = theorem.entries[position];
    this.source = this.entry.source;
    this.syntax = this.source.syntax as Statement<'step'>;
  }

  get isSorry(): boolean {
    return this.isBy(SORRY);
  }

  isBy(rule: string): boolean {
    const { text, index } = this.syntax.by.rule;
    return !index && text.toLowerCase() === rule;
  }

  /** What a justification means here. Undefined if it cites something that is not there. */
  read(by: Justification = this.syntax.by): OpenStep | undefined {
    const { reader, system } = this.environment;
    const { bindings } = this.entry;
    return attempt(() => {
      const name = evaluateName(by.rule, bindings);
      const isRule = system.rules.has(name.toLowerCase());
      const premises = listCitations(by.premises, bindings, reader.loops).map(
        (citation) => resolveCitation(citation, this.findEarlier).premise,
      );
      if (premises.includes(undefined)) return undefined;
      return {
        kind: 'step',
        rule: isRule ? name.toLowerCase() : name,
        lemma: isRule ? undefined : this.theorems.get(name),
        starred: by.starred,
        premises: premises as Premise[],
        args: reader.plainList(by.args, bindings),
      };
    });
  }

  private readonly findEarlier = (label: string) => {
    const entry = this.theorem.labels.get(label);
    if (!entry || entry === this.entry) return undefined;
    // Outside loops, statements run in the order in which they stand.
    const isEarlier = describeCounters(this.entry.bindings)
      ? this.theorem.entries.lastIndexOf(entry, this.position) >= 0
      : entry.source.line < this.source.line;
    return isEarlier ? entry : undefined;
  };
}

const MAX_RUNS = 12;

/** The runs of a step, with the first that fails in front. Of a long loop, an even sample. */
export function runsOf(document: Document, source: SourceStatement): StepRun[] {
  const places: (readonly [CheckedTheorem, number])[] = [];
  for (const theorem of document.checked?.theorems ?? []) {
    const { statements, entries, environment } = theorem;
    if (!environment || source.line < statements[0].line || source.line > statements.at(-1)!.line)
      continue;
    entries.forEach((entry, at) => entry.source === source && places.push([theorem, at]));
  }
  if (places.length === 0) return [];
  const failing = places.findIndex(([{ entries }, at]) => entries[at].problem);
  const sample = Array.from({ length: MAX_RUNS }, (_, i) =>
    Math.round((i * (places.length - 1)) / (MAX_RUNS - 1)),
  );
  return [...new Set([Math.max(0, failing), ...sample])].map(
    (i) => new StepRun(document, ...places[i]),
  );
}
