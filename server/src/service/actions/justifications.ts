/** Searches the earlier steps for a rule and premises that justify a line. */
import { sumOf } from '../../collections';
import { withinLimits, type Work } from '../../core/budget';
import type { Formula } from '../../core/formula';
import { lineOfPremise, step as plainStep, type Premise, type Step } from '../../core/items';
import { formulasOf, lineSize, type Line } from '../../core/line';
import { minus } from '../../core/rules/clause';
import type { LinePattern, Schema } from '../../core/rules/schema';
import { isSchematic, type SchematicSystem } from '../../core/rules/schematic-system';
import { variablesOf } from '../../core/traverse';
import { matchLines, type Pairing } from '../../systems/schematic/match/match';
import { matchingFor } from '../../systems/schematic/match/step';
import { patternFormulas } from '../../systems/schematic/patterns';
import { soundForms } from '../../systems/schematic/sequents/analytic-rules';
import { citesStepTwice, type OpenStep } from '../../systems/search/tactics';
import type { ProofPoint } from './step-run';

const MAX_FOUND = 3;
const MAX_THEOREMS = 1000;
const MAX_TRIES = 40_000;
const MAX_TRIES_OF_ONE_RULE = 6000;
/** A coded rule gives no hint of its premises, so only this many of the likeliest are paired. */
const MAX_PAIRED = 30;
const SYMBOLS_PER_TRY = 200;
const MAX_COST = 200;
const MAX_RANKED_SIZE = 2000;
/** The rule of circular proofs that assumes any line. It always fits, so it is never suggested. */
const CREATE = 'create';

/** A rule's form, or a theorem, with the step that would use it. */
export interface Candidate {
  readonly schema: Schema;
  readonly step: Step;
}

/** The sound forms of the system's rules, and then the citable theorems, each as a step that states the line. */
export function candidatesFor(point: ProofPoint, line: Line): Candidate[] {
  const { system } = point.context;
  if (!isSchematic(system)) return [];
  const rules = soundForms(system).map((schema): Candidate => ({
    schema,
    step: plainStep(line, schema.name.toLowerCase()),
  }));
  const theorems = [...point.theorems].slice(0, MAX_THEOREMS).map(([name, lemma]) => ({
    schema: lemma.asRule,
    step: { ...plainStep(line, name), lemma },
  }));
  return rules.concat(theorems);
}

/** Whether some instance of the schema has these lines, whatever its other lines are. */
function canMatch(point: ProofPoint, schema: Schema, pairings: Pairing[], starred: boolean) {
  const matching = matchingFor(point.context.system as SchematicSystem, starred, point.context);
  return withinLimits(() => matchLines(pairings, schema, matching, () => true)) === true;
}

const concluding = ({ schema, step }: Candidate): Pairing => ({
  pattern: schema.conclusion,
  line: step.line,
  isPremise: false,
});

export const concludes = (point: ProofPoint, candidate: Candidate): boolean =>
  canMatch(point, candidate.schema, [concluding(candidate)], false);

/** The symbols in a pattern. A heavier pattern matches fewer lines. */
export const weightOf = (pattern: LinePattern): number =>
  sumOf(patternFormulas(pattern), ({ size }) => size);

class JustificationSearch {
  readonly found: Step[] = [];
  private tries = 0;
  private triesBeforeRule = 0;
  /** How many tries one match counts as, since matching a long line takes longer. */
  private readonly cost: number;
  /** Those that the step cites already come first. */
  private readonly premises: Premise[];
  private readonly stated: ReadonlySet<Formula>;

  constructor(
    private readonly point: ProofPoint,
    private readonly line: Line,
    private readonly written: OpenStep | undefined,
    private readonly maxTries: number,
  ) {
    this.cost = Math.min(MAX_COST, Math.ceil((lineSize(line) + 1) / SYMBOLS_PER_TRY));
    const citable = new Set(point.citables.map(({ premise }) => premise));
    const cited = written?.premises.filter((premise) => citable.has(premise)) ?? [];
    this.premises = [...new Set([...cited, ...citable])];
    this.stated = new Set(variablesOf(formulasOf(line)));
  }

  *search(starred: boolean): Work<void> {
    const { point, line, written } = this;
    const { system } = point.context;
    const candidates = candidatesFor(point, line);
    for (const candidate of candidates)
      if (!candidate.step.lemma) yield* this.fill(candidate, starred);
    const coded = [...system.rules.keys()].filter(
      (rule) => rule !== CREATE && (!isSchematic(system) || system.rules.get(rule)!.coded),
    );
    const likeliest = coded.length > 0 ? yield* this.ranked() : [];
    for (const rule of coded) {
      const counts = isSchematic(system) ? system.rules.get(rule)!.premiseCounts : undefined;
      const lists = premiseLists(likeliest, written?.premises ?? [], counts);
      yield* this.guess({ ...plainStep(line, rule), starred }, lists);
    }
    for (const candidate of candidates)
      if (candidate.step.lemma) yield* this.fill(candidate, starred);
  }

  private get isOver(): boolean {
    return (
      this.tries >= this.maxTries || this.tries - this.triesBeforeRule >= MAX_TRIES_OF_ONE_RULE
    );
  }

  /** False if the rule need not be tried. */
  private begin({ rule }: Step): boolean {
    this.triesBeforeRule = this.tries;
    return !this.isOver && !this.found.some((step) => step.rule === rule);
  }

  /** Chooses the premises one by one, starting with the one whose pattern rules out the most. */
  private *fill(candidate: Candidate, starred: boolean): Work<void> {
    if (!this.begin(candidate.step)) return;
    const { schema, step } = candidate;
    const places = [...schema.premises.keys()].sort(
      (a, b) => weightOf(schema.premises[b]) - weightOf(schema.premises[a]),
    );
    const chosen: Premise[] = [];
    const extend = function* (this: JustificationSearch, pairings: Pairing[]): Work<boolean> {
      this.tries += this.cost;
      yield;
      if (!canMatch(this.point, schema, pairings, starred)) return false;
      const place = places.at(pairings.length - 1);
      if (place === undefined) return this.keep({ ...step, starred, premises: [...chosen] });
      for (const premise of this.premises) {
        if (this.isOver) break;
        chosen[place] = premise;
        const line = lineOfPremise(premise);
        const next = { pattern: schema.premises[place], line, isPremise: true };
        if (yield* extend.call(this, [...pairings, next])) return true;
      }
      return false;
    };
    if (places.length <= MAX_PAIRED) yield* extend.call(this, [concluding(candidate)]);
  }

  /** Tries a coded rule on each list of premises, with and without arguments after `on`. */
  private *guess(step: Step, lists: Iterable<readonly Premise[]>): Work<void> {
    if (!this.begin(step)) return;
    for (const premises of lists) {
      const argLists: (readonly Formula[])[] = [[]];
      if (!isSchematic(this.point.context.system)) {
        const above = premises.map(lineOfPremise).flatMap(formulasOf);
        const gone = minus(variablesOf(above), this.stated);
        for (const args of [this.written?.args ?? [], gone])
          if (args.length > 0) argLists.push(args);
      }
      for (const args of argLists) {
        this.tries += this.cost;
        if (this.isOver || this.keep({ ...step, premises: this.inOrder(premises), args })) return;
        yield;
      }
    }
  }

  /** The premises, those with the fewest variables outside the line first. */
  private *ranked(): Work<Premise[]> {
    const foreignCounts = new Map<Premise, number>();
    for (const premise of this.premises) {
      const line = lineOfPremise(premise);
      const foreign = () => minus(variablesOf(formulasOf(line)), this.stated);
      const count = lineSize(line) > MAX_RANKED_SIZE ? MAX_RANKED_SIZE : foreign().length;
      // One variable outside the line is no worse than none, as the rule may remove it.
      foreignCounts.set(premise, Math.max(1, count));
      yield;
    }
    return this.premises.toSorted((a, b) => foreignCounts.get(a)! - foreignCounts.get(b)!);
  }

  /** Puts two premises in the order of the proof. A longer list is left alone, as its order may matter. */
  private inOrder(premises: readonly Premise[]): readonly Premise[] {
    if (premises.length !== 2) return premises;
    const nearest = this.point.citables.find(({ premise }) => premises.includes(premise));
    return nearest?.premise === premises[0] ? premises.toReversed() : premises;
  }

  private keep(step: Step): boolean {
    if (citesStepTwice([step], this.point.context.system)) return false;
    return this.point.accepts(step) && this.found.push(step) > 0;
  }
}

function* premiseLists(
  premises: readonly Premise[],
  written: readonly Premise[],
  counts: readonly number[] = [0, 1, 2, written.length],
): Generator<readonly Premise[]> {
  if (counts.includes(0)) yield [];
  if (counts.includes(written.length) && written.every((premise) => premises.includes(premise)))
    yield written;
  if (counts.includes(1)) for (const premise of premises.slice(0, 10 * MAX_PAIRED)) yield [premise];
  if (!counts.includes(2)) return;
  for (let second = 1; second < Math.min(premises.length, MAX_PAIRED); second++)
    for (let first = 0; first < second; first++) yield [premises[second], premises[first]];
}

/**
 * A few steps that state the line and that the core accepts, one for each rule. They are starred
 * only if no rule fits exactly. `written` is the justification that the step has now.
 */
export function* findJustifications(
  point: ProofPoint,
  line: Line,
  written?: OpenStep,
  maxTries = MAX_TRIES,
): Work<Step[]> {
  if (!point.accepts(plainStep(line, 'sorry'))) return [];
  const { system } = point.context;
  for (const starred of !isSchematic(system) || system.loose.length > 0 ? [false, true] : [false]) {
    const finder = new JustificationSearch(point, line, written, maxTries / 2);
    yield* finder.search(starred);
    const approved = [];
    for (const step of finder.found)
      if (approved.length < MAX_FOUND && (yield* point.approves(step))) approved.push(step);
    if (approved.length > 0) return approved;
  }
  return [];
}
