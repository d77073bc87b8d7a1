/** The ways to reduce an open step to premises, which become open steps in their turn. */
import type { Work } from '../../core/budget';
import { decideEntailment } from '../../core/entailment';
import { Formulas, type Formula } from '../../core/formula';
import { lineOfPremise, SORRY, step as plainStep } from '../../core/items';
import type { Assumption, Premise, ProofItem, Step } from '../../core/items';
import { formulaLine, formulasOf, lineKey, lineSize, sameLine, sequentLine } from '../../core/line';
import type { Line } from '../../core/line';
import type { LinePattern, Schema } from '../../core/rules/schema';
import { isSchematic, type SchematicSystem } from '../../core/rules/schematic-system';
import { meaningOf } from '../../core/system';
import { substitute, variablesOf } from '../../core/traverse';
import { matchingFor } from '../../systems/schematic/match/step';
import { mapPattern, patternFormulas } from '../../systems/schematic/patterns';
import { completeSchema, type FilledLine } from '../../systems/schematic/search/instances';
import { attempt } from '../attempt';
import { stemOf } from '../mentions';
import { candidatesFor, concludes, weightOf, type Candidate } from './justifications';
import type { ProofPoint } from './step-run';

export interface BackwardStep {
  /** The new open steps, with a box around each that needs an assumption. */
  readonly items: readonly ProofItem[];
  /** What they are to show. */
  readonly goals: readonly Line[];
  readonly step: Step;
  /** New variables in the goals, for what the author must choose, such as the cut formula. */
  readonly unknowns: readonly string[];
}

interface Proposal {
  readonly step: Step;
  readonly lines: readonly Line[];
  readonly unknowns?: readonly string[];
  /** The lowest comes first. */
  readonly rank: number;
}

const RANK = { takesApart: 0, usesStep: 1, structural: 2, open: 3 };
const MAX_OFFERED = 12;
const MAX_PROPOSALS = 200;
const MAX_AVAILABLE = 100;
const MAX_NODES = 20_000;

/** The schema, with each variable that its conclusion lacks renamed to an unused name. */
function withUnknowns(
  { environment, theorem }: ProofPoint,
  { schema, step }: Candidate,
): { schema: Schema; unknowns: string[] } {
  const variablesIn = (patterns: readonly LinePattern[]) =>
    variablesOf(patterns.flatMap(patternFormulas));
  const settled = variablesIn([schema.conclusion]);
  const stated = [step.line, theorem.claim ?? step.line, ...(theorem.theorem?.givens ?? [])];
  const taken = new Set(variablesOf(stated.flatMap(formulasOf)).map(({ name }) => name));
  const table = new Formulas();
  const renamed = new Map<Formula, Formula>();
  for (const variable of variablesIn(schema.premises)) {
    if (settled.includes(variable) || schema.rangeOf(variable) === 'itself') continue;
    let name = stemOf(variable.name);
    while (taken.has(name) || environment.meaningOf(name)) name += "'";
    taken.add(name);
    renamed.set(variable, table.variable(name));
  }
  const originals = new Map([...renamed].map(([variable, copy]) => [copy, variable]));
  const rename = (formula: Formula) =>
    substitute(table, formula, (variable) => renamed.get(variable) ?? variable);
  const premises = schema.premises.map((premise) => mapPattern(premise, rename));
  const rangeOf = (variable: Formula) => schema.rangeOf(originals.get(variable) ?? variable);
  const unknowns = [...originals.keys()].map(({ name }) => name);
  return { schema: { premises, conclusion: schema.conclusion, rangeOf }, unknowns };
}

/** Lines that need no proof: in a single-conclusion sequent, each of its hypotheses, and then the earlier steps. */
function availableLines({ citables, context }: ProofPoint, line: Line): Line[] {
  const { structure } = context.system as SchematicSystem;
  const hypotheses =
    line.shape === 'sequent' && structure.isSingleConclusion
      ? line.left.slice(0, MAX_AVAILABLE).map((formula) => sequentLine(line.left, [formula]))
      : [];
  const earlier = citables.slice(0, MAX_AVAILABLE).map(({ premise }) => lineOfPremise(premise));
  return [...hypotheses, ...earlier];
}

/** If the conclusion leaves part of the premises open, an available line may determine it. Undefined marks a pause. */
function* fromCandidate(point: ProofPoint, candidate: Candidate): Generator<Proposal | undefined> {
  const { step } = candidate;
  const { schema, unknowns } = withUnknowns(point, candidate);
  const { context } = point;
  const system = context.system as SchematicSystem;
  const matching = () => matchingFor(system, false, context);
  const complete = (premises: (Line | undefined)[]) =>
    attempt(() =>
      completeSchema(schema, { conclusion: step.line, premises }, matching(), context),
    ) ?? [];
  const propose = (premises: readonly FilledLine[], rank: number): Proposal => {
    const lines = premises.map(({ line }) => line);
    return { step, lines, unknowns: rank === RANK.open ? unknowns : [], rank };
  };
  const isDetermined = (premises: readonly FilledLine[]) => premises.every((p) => p.isDetermined);
  const takesApart = patternFormulas(schema.conclusion).some(({ args }) => args.length > 0);
  let leavesOpen = false;
  for (const { premises } of complete([])) {
    leavesOpen ||= !isDetermined(premises);
    const rank = takesApart || step.lemma ? RANK.takesApart : RANK.structural;
    yield propose(premises, isDetermined(premises) ? rank : RANK.open);
  }
  if (!leavesOpen) return;
  const weights = schema.premises.map(weightOf);
  const heaviest = Math.max(...weights);
  for (const [place, weight] of weights.entries()) {
    // A bare variable would take any step at all.
    if (weight < heaviest || (weight <= 1 && system.shape === 'formula')) continue;
    for (const available of availableLines(point, step.line)) {
      const known = weights.map((_, at) => (at === place ? available : undefined));
      for (const { premises } of complete(known))
        if (isDetermined(premises)) yield propose(premises, RANK.usesStep);
      yield undefined;
    }
  }
}

/** Guesses for the rules of one premise whose premise no schema gives: `ext-l` and `ext-r` run both ways, and `ew` drops a component. */
function* fromGuesses(point: ProofPoint, line: Line): Generator<Proposal> {
  const system = point.context.system as SchematicSystem;
  for (const [rule, { coded, premiseCounts }] of system.rules) {
    if (!premiseCounts.includes(1)) continue;
    const step = plainStep(line, rule);
    const reversed = { ...step, premises: [plainStep(line, SORRY)] };
    for (const above of coded ? point.infer(reversed) : []) {
      const rank = lineSize(above) > lineSize(line) ? RANK.takesApart : RANK.structural;
      yield { step, lines: [above], rank };
    }
    if (line.shape !== 'hypersequent' || line.components.length === 1) continue;
    for (const at of [...line.components.keys()].slice(0, MAX_OFFERED)) {
      const above = { ...line, components: line.components.toSpliced(at, 1) };
      yield { step, lines: [above], rank: RANK.structural };
    }
  }
}

function backwardStepOf(point: ProofPoint, { step, lines, unknowns = [] }: Proposal): BackwardStep {
  const { system } = point.context;
  const asSets = system.calculus?.lines === 'sets';
  const items: ProofItem[] = [];
  const goals: Line[] = [];
  const known = point.citables.map(({ premise }) => premise);
  const open = (line: Line): Premise => {
    goals.push(line);
    if (line.shape !== 'sequent' || system.shape !== 'formula') {
      const gap = plainStep(line, SORRY);
      items.push(gap);
      return gap;
    }
    const assumption: Assumption = { kind: 'assume', line: formulaLine(line.left[0]) };
    const last = plainStep(formulaLine(line.right[0]), SORRY);
    const box = { kind: 'box', assumption, last } as const;
    items.push(assumption, last, box);
    return box;
  };
  const premises = lines.map((line) => {
    const at = known.findIndex((premise) => sameLine(lineOfPremise(premise), line, asSets));
    return at < 0 ? open(line) : known.splice(at, 1)[0];
  });
  return { items, goals, step: { ...step, premises }, unknowns };
}

/** Tests whether a line has a countermodel in which the givens and open assumptions hold. */
function refuter(point: ProofPoint): (line: Line) => boolean {
  const assumed = point.citables.flatMap(({ premise }) =>
    premise.kind === 'assume' ? premise.line : [],
  );
  const hypotheses = [...(point.theorem.theorem?.givens ?? []), ...assumed];
  const meaning = meaningOf(point.context);
  return (line) => decideEntailment(hypotheses, line, meaning, MAX_NODES).kind === 'countermodel';
}

/** The most promising first. Those that lead from a true line to a false one are left out. */
export function* findBackwardSteps(point: ProofPoint, line: Line): Work<BackwardStep[]> {
  const { system } = point.context;
  if (!isSchematic(system)) return [];
  const proposals = [...fromGuesses(point, line)];
  for (const candidate of candidatesFor(point, line)) {
    if (candidate.schema.premises.length > 0 && concludes(point, candidate))
      for (const proposal of fromCandidate(point, candidate)) {
        if (proposal) proposals.push(proposal);
        else yield;
      }
    yield;
  }
  const isFalse = refuter(point);
  const isLineFalse = isFalse(line);
  const asSets = system.calculus.lines === 'sets';
  const found = new Map<string, BackwardStep>();
  for (const proposal of proposals.sort((a, b) => a.rank - b.rank).slice(0, MAX_PROPOSALS)) {
    yield;
    const { step, lines } = proposal;
    const key = [step.rule, ...lines.map((each) => lineKey(each, asSets))].join(';');
    if (found.has(key) || lines.some((each) => sameLine(each, line, asSets))) continue;
    const backward = backwardStepOf(point, proposal);
    const steps = [...backward.items, backward.step].filter((item) => item.kind === 'step');
    if (backward.goals.length === 0 || !steps.every((each) => point.accepts(each))) continue;
    if (!isLineFalse && backward.unknowns.length === 0 && backward.goals.some(isFalse)) continue;
    if (found.set(key, backward).size === MAX_OFFERED) break;
  }
  return [...found.values()];
}
