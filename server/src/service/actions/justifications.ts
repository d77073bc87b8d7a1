/** Searches the earlier steps for a rule and premises that justify a line. */
import { matchLines, type Pairing } from '../../systems/schematic/match/match';
import { lineOfPremise, step as plainStep, type Premise, type Step } from '../../core/items';
import type { LinePattern, Schema } from '../../core/rules/schema';
import { withinLimits, type Work } from '../../core/budget';
import type { Formula } from '../../core/formula';
import { formulasOf, lineSize, type Line } from '../../core/line';
import { variablesOf } from '../../core/traverse';
import type { OpenStep } from '../../systems/search/tactics';
import { matchingFor } from '../../core/rules/schematic';
import { isSchematic, type SchematicSystem } from '../../core/rules/schematic-system';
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
/** It takes any line on credit, and so justifies nothing. */
const CREATE = 'create';

/** A rule's form, or a theorem, with the step that would use it. */
export interface Figure {
  readonly schema: Schema;
  readonly step: Step;
}

/** The sound forms of the system's rules, and then the citable theorems, aimed at a line. */
export function figuresFor(point: ProofPoint, line: Line): Figure[] {
  const { system } = point.context;
  if (!isSchematic(system)) return [];
  const rules = [...system.rules].flatMap(([rule, { forms }]): Figure[] =>
    forms
      .filter(({ unsoundness }) => !unsoundness)
      .map((schema) => ({ schema, step: plainStep(line, rule) })),
  );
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

const concluding = ({ schema, step }: Figure): Pairing => ({
  pattern: schema.conclusion,
  line: step.line,
  isPremise: false,
});

export const concludes = (point: ProofPoint, figure: Figure): boolean =>
  canMatch(point, figure.schema, [concluding(figure)], false);

export const patternFormulas = ({ components }: LinePattern): Formula[] =>
  components.flatMap(({ left, right }) => [...left.formulas, ...right.formulas]);

export const weightOf = (pattern: LinePattern): number =>
  patternFormulas(pattern).reduce((sum, { size }) => sum + size, 0);

class Finder {
  readonly found: Step[] = [];
  private tries = 0;
  private triesBeforeRule = 0;
  /** Of one try, which takes longer on a long line. */
  private readonly cost: number;
  /** Those that the step cites already come first. */
  private readonly premises: Premise[];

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
  }

  *search(starred: boolean): Work<void> {
    const { point, line, written } = this;
    const { system } = point.context;
    const figures = figuresFor(point, line);
    for (const figure of figures) if (!figure.step.lemma) yield* this.fill(figure, starred);
    const coded = [...system.rules.keys()].filter(
      (rule) => rule !== CREATE && (!isSchematic(system) || system.rules.get(rule)!.coded),
    );
    const likeliest = coded.length > 0 ? yield* this.ranked() : [];
    for (const rule of coded) {
      const counts = isSchematic(system) ? system.rules.get(rule)!.premiseCounts : undefined;
      const lists = premiseLists(likeliest, written?.premises ?? [], counts);
      yield* this.guess({ ...plainStep(line, rule), starred }, lists);
    }
    for (const figure of figures) if (figure.step.lemma) yield* this.fill(figure, starred);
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
  private *fill(figure: Figure, starred: boolean): Work<void> {
    if (!this.begin(figure.step)) return;
    const { schema, step } = figure;
    const places = [...schema.premises.keys()].sort(
      (a, b) => weightOf(schema.premises[b]) - weightOf(schema.premises[a]),
    );
    const chosen: Premise[] = [];
    const extend = function* (this: Finder, pairings: Pairing[]): Work<boolean> {
      this.tries += this.cost;
      yield;
      if (!canMatch(this.point, schema, pairings, starred)) return false;
      const place = places.at(pairings.length - 1);
      if (place === undefined) return this.keep({ ...step, starred, premises: [...chosen] });
      for (const premise of this.premises) {
        if (this.isOver) break;
        chosen[place] = premise;
        const next = {
          pattern: schema.premises[place],
          line: lineOfPremise(premise),
          isPremise: true,
        };
        if (yield* extend.call(this, [...pairings, next])) return true;
      }
      return false;
    };
    if (places.length <= MAX_PAIRED) yield* extend.call(this, [concluding(figure)]);
  }

  private *guess(step: Step, lists: Iterable<readonly Premise[]>): Work<void> {
    if (!this.begin(step)) return;
    const stated = new Set(variablesOf(formulasOf(this.line)));
    for (const premises of lists) {
      const argLists: (readonly Formula[])[] = [[]];
      if (!isSchematic(this.point.context.system)) {
        const above = variablesOf(
          premises.flatMap((premise) => formulasOf(lineOfPremise(premise))),
        );
        const gone = above.filter((variable) => !stated.has(variable));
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
    const stated = new Set(variablesOf(formulasOf(this.line)));
    const strangers = new Map<Premise, number>();
    for (const premise of this.premises) {
      const line = lineOfPremise(premise);
      const count =
        lineSize(line) > MAX_RANKED_SIZE
          ? MAX_RANKED_SIZE
          : variablesOf(formulasOf(line)).filter((variable) => !stated.has(variable)).length;
      // One stranger is no worse than none: it may be the variable that the rule removes.
      strangers.set(premise, Math.max(1, count));
      yield;
    }
    return this.premises.toSorted((a, b) => strangers.get(a)! - strangers.get(b)!);
  }

  /** A pair as it stands in the proof. The order of a longer list may matter. */
  private inOrder(premises: readonly Premise[]): readonly Premise[] {
    if (premises.length !== 2) return premises;
    const nearest = this.point.citables.find(({ premise }) => premises.includes(premise));
    return nearest?.premise === premises[0] ? premises.toReversed() : premises;
  }

  private keep(step: Step): boolean {
    const citesOnce = this.point.context.system.options.has('tree');
    const steps = step.premises.filter(({ kind }) => kind !== 'given');
    if (citesOnce && new Set(steps).size < steps.length) return false;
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
 * A few steps that state the line and that the kernel accepts, one for each rule. They are starred
 * only if no rule fits exactly. `written` is the justification that the step has now.
 */
export function* findJustifications(
  point: ProofPoint,
  line: Line,
  written?: OpenStep,
  maxTries = MAX_TRIES,
): Work<Step[]> {
  yield* point.replay();
  if (!point.accepts(plainStep(line, 'sorry'))) return [];
  const { system } = point.context;
  for (const starred of !isSchematic(system) || system.loose.length > 0 ? [false, true] : [false]) {
    const finder = new Finder(point, line, written, maxTries / 2);
    yield* finder.search(starred);
    const approved = [];
    for (const step of finder.found)
      if (approved.length < MAX_FOUND && (yield* point.approves(step))) approved.push(step);
    if (approved.length > 0) return approved;
  }
  return [];
}
