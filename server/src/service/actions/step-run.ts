/** A step as the code actions see it: one run of its statement, with all that is in force there. */
import type { SourceStatement } from '../../../../grammar/source';
import type { Justification, Statement } from '../../../../grammar/syntax';
import { withinLimits, type Work } from '../../core/budget';
import { Checker } from '../../core/checker';
import { SORRY, type Premise, type Step } from '../../core/items';
import type { Line } from '../../core/line';
import type { ProofContext } from '../../core/system';
import { listCitations, resolveCitation } from '../../elaborate/citations';
import type { Document } from '../../elaborate/document';
import type { Entry } from '../../elaborate/entry';
import type { Environment } from '../../elaborate/environment';
import type { CheckedTheorem } from '../../elaborate/theorem';
import { ItemChecker, readsClauses, stepError } from '../../systems/check';
import { deriveShortStep } from '../../systems/schematic/short-steps';
import { tacticsOf } from '../../systems/search/registry';
import type { OpenStep } from '../../systems/search/tactics';
import { attempt } from '../attempt';
import { citablesBefore, citableTheorems, type Citable } from '../citable';
import { theoremCited } from '../instances';
import { isStepBy } from '../mentions';
import { theoremsAround, worstOf } from '../site';

const MAX_CITABLES = 2000;
const MAX_REPLAYED = 2000;
const MODEST = { matching: 20_000, obddNodes: 100_000 };

/** A point in a proof, where steps can be tried out. Trying changes nothing. */
export class ProofPoint {
  readonly environment: Environment;
  /** With budgets small enough for thousands of tries. */
  readonly context: ProofContext;
  private readonly checker: Checker;
  private knownCitables: Citable[] | undefined;
  private knownTheorems: ReturnType<typeof citableTheorems> | undefined;

  /** The theorem must have an environment. `position` counts the entries before the point. */
  constructor(
    readonly document: Document,
    readonly theorem: CheckedTheorem,
    readonly position: number,
  ) {
    const { system, formulas, order, budgets } = theorem.environment!;
    this.environment = theorem.environment!;
    this.context = { system, formulas, order, budgets: { ...budgets, ...MODEST } };
    this.checker = new Checker(this.context);
  }

  get citables(): Citable[] {
    return (this.knownCitables ??= citablesBefore(this.theorem, this.position, MAX_CITABLES));
  }

  get theorems(): ReturnType<typeof citableTheorems> {
    return (this.knownTheorems ??= citableTheorems(this.document, this.theorem));
  }

  /** As `accepts`, and the step also keeps to restrictions on the whole proof, such as `regular`. */
  *approves(step: Step): Work<boolean> {
    const { theorem, position, context } = this;
    if (!this.accepts(step)) return false;
    if (!context.system.hasGlobalRules || !theorem.claim || position > MAX_REPLAYED) return true;
    const checker = new ItemChecker(theorem.claim, context);
    for (const { support, item } of theorem.entries.slice(0, position)) {
      for (const each of item ? [...support, item] : []) withinLimits(() => checker.add(each));
      yield;
    }
    return withinLimits(() => checker.add(step)) === undefined;
  }

  accepts(step: Step): boolean {
    const { theorem, checker } = this;
    const next = theorem.entries.at(this.position) ?? theorem.verdict;
    const clauses = readsClauses(step, checker.context) ? theorem.clauses.before(next) : undefined;
    return withinLimits(() => stepError(step, checker, clauses)) === undefined;
  }

  /** Whether a starred step stands for several that the core accepts. */
  acceptsAsShortStep(step: Step): boolean {
    const isKnown = step.lemma || this.context.system.rules.has(step.rule);
    const steps =
      step.starred && isKnown ? attempt(() => deriveShortStep(step, this.checker)) : undefined;
    return steps?.every((each) => this.accepts(each)) ?? false;
  }

  /** The lines that `_` could stand for in the step. */
  infer(step: OpenStep): Line[] {
    const { context, environment } = this;
    const { infer } = tacticsOf(context.system);
    return (
      attempt(() => infer?.(step, context, (body) => environment.variablesDefinedAs(body))) ?? []
    );
  }

  /** A rule or theorem as it is usually written. */
  nameOf({ rule, lemma }: Pick<Step, 'rule' | 'lemma'>): string {
    return (lemma ? undefined : this.context.system.rules.get(rule)?.name) ?? rule;
  }
}

export class StepRun extends ProofPoint {
  readonly entry: Entry;
  readonly source: SourceStatement;
  /** A case or a theorem on one line has no label and no line of its own. */
  readonly syntax: Statement<'step' | 'case' | 'theorem'> & { readonly by: Justification };

  /** The entry at `position` must be a step. */
  constructor(document: Document, theorem: CheckedTheorem, position: number) {
    super(document, theorem, position);
    this.entry = theorem.entries[position];
    this.source = this.entry.source;
    this.syntax = this.source.syntax as StepRun['syntax'];
  }

  get isSorry(): boolean {
    return isStepBy(this.syntax, SORRY);
  }

  /** What a justification means here. Undefined if it cites something that is not there. */
  read(by: Justification = this.syntax.by): OpenStep | undefined {
    const { reader, system } = this.environment;
    const { bindings } = this.entry;
    return attempt(() => {
      const name = reader.name(by.rule, bindings);
      const isRule = !by.call && system.rules.has(name.toLowerCase());
      const cited = isRule
        ? undefined
        : theoremCited(by.call ?? by.rule, bindings, this.environment);
      const lemma = isRule || by.call ? undefined : this.theorems.get(name);
      const premises = listCitations(by.premises, bindings, reader.loops, reader).map(
        (citation) => resolveCitation(citation, this.environment).premise,
      );
      if (premises.includes(undefined)) return undefined;
      return {
        kind: 'step',
        rule: isRule ? name.toLowerCase() : name,
        lemma: lemma ?? (cited?.frame.asOf && cited.theorem),
        starred: by.starred,
        premises: premises as Premise[],
        args: reader.plainList(by.args, bindings),
      };
    });
  }
}

const MAX_RUNS = 12;

/** The runs of a step, with the first that fails in front. Of a long loop, an even sample. */
export function runsOf(document: Document, source: SourceStatement): StepRun[] {
  const places: (readonly [CheckedTheorem, number])[] = [];
  for (const theorem of theoremsAround(document, source.line))
    if (theorem.environment)
      theorem.entries.forEach((entry, at) => entry.source === source && places.push([theorem, at]));
  if (places.length === 0) return [];
  const entries = places.map(([theorem, at]) => theorem.entries[at]);
  const failing = entries.indexOf(worstOf(entries)!);
  const sample = Array.from({ length: MAX_RUNS }, (_, i) =>
    Math.round((i * (places.length - 1)) / (MAX_RUNS - 1)),
  );
  return [...new Set([failing, ...sample])].map((i) => new StepRun(document, ...places[i]));
}
