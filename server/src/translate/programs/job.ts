/** Takes a file of branching programs apart into theorems, and puts their translations together. */
import {
  step as plainStep,
  type Fact,
  type Given,
  type ProofItem,
  type Step,
} from '../../core/items';
import type { Definition } from '../../core/scope';
import type { Formula } from '../../core/formula';
import { formulasOf, sameLine, type Line } from '../../core/line';
import { foldFormula, substitute, unfolding, type BodyOf } from '../../core/traverse';
import { stepsOf } from '../../systems/search/builder';
import { matchStep } from '../../core/rules/schematic';
import type { SchematicSystem } from '../../core/rules/schematic-system';
import type { Proven } from '../../systems/expand/expander';
import type { FreshNames } from '../../systems/expand/fresh-names';
import type { Task, Translated } from '../translation';
import { dialectOf, type Dialect } from './dialect';
import { ProgramBuilder } from './program-builder';

export interface Inference {
  readonly step: Step;
  /** The formula that a logical rule introduces, or that a cut removes. */
  readonly principal?: Formula;
  /** In the order of the rule. */
  readonly premises: readonly Fact[];
}

export interface Outcome {
  readonly claim: Line;
  /** States a part of the claim. */
  readonly fact: Fact;
}

function inferenceOf(step: Step, { context }: Proven): Inference {
  const cited = step.premises as readonly Fact[];
  if (cited.length === 0 || /^[wc]-/.test(step.rule)) return { step, premises: cited };
  const { schema, binding, order } = matchStep(step, context.system as SchematicSystem, context)!;
  const [{ left, right }] = (step.rule === 'cut' ? schema.premises[0] : schema.conclusion)
    .components;
  const pattern = left.formulas[0] ?? right.formulas[0];
  return {
    step,
    principal: substitute(context.formulas, pattern, (variable) => binding.get(variable)),
    premises: order.map((at) => cited[at]),
  };
}

/** The translation of one theorem. */
export class Job {
  readonly from: Dialect;
  readonly bodyOf: BodyOf;
  readonly givens: readonly Given[];
  /** The steps that the claim rests on. */
  readonly inferences: readonly Inference[];
  private readonly newGivens = new Map<Given, Given>();

  constructor(
    readonly proof: Proven,
    readonly out: ProgramBuilder,
    readonly names: FreshNames,
  ) {
    const { items, context } = proof;
    this.from = dialectOf(context.system)!;
    this.bodyOf = context.scope.bodyOf;
    this.givens = items.filter((item) => item.kind === 'given');
    const last = items.findLast((item) => item.kind === 'step')!;
    this.inferences = stepsOf(last).map((step) => inferenceOf(step, proof));
  }

  /** The one given that stands for a given of the source. */
  givenFor(given: Given, line: Line): Given {
    if (!this.newGivens.has(given)) this.newGivens.set(given, { kind: 'given', line });
    return this.newGivens.get(given)!;
  }

  get translatedGivens(): Given[] {
    return [...this.newGivens.values()];
  }
}

/** The extension axioms that the lines depend on, each after those that its body needs. */
function definitionsIn(lines: readonly Line[], bodyOf: BodyOf): Definition[] {
  const definitions: Definition[] = [];
  const [children, seen] = [unfolding(bodyOf), new Map<Formula, void>()];
  const note = (variable: Formula) => {
    const body = bodyOf(variable);
    if (body) definitions.push({ variable, body });
  };
  for (const line of lines)
    for (const root of formulasOf(line)) foldFormula(root, note, children, seen);
  return definitions;
}

/** Extension axioms that nothing uses are left out. */
export function translateEach(
  { source, target, proofs, names, budget }: Task,
  prove: (job: Job) => Outcome,
): Translated {
  const written = source.scope.allDefinitions();
  const spare = names.variable('z');
  const used = new Map<Formula, Definition>();
  const theorems = proofs.map((proof) => {
    const out = new ProgramBuilder(source.formulas, dialectOf(target)!, budget, spare);
    const job = new Job(proof, out, names);
    const { claim, fact } = prove(job);
    const isDone = fact.kind === 'step' && sameLine(fact.line, claim);
    const steps = stepsOf(isDone ? fact : plainStep(claim, 'struct', [fact]));
    const givens = job.translatedGivens;
    const items: ProofItem[] = [...givens];
    for (const definition of definitionsIn(
      [...givens, ...steps].map(({ line }) => line),
      out.bodyOf,
    )) {
      if (source.scope.bodyOf(definition.variable)) used.set(definition.variable, definition);
      else items.push({ kind: 'ext', definition });
    }
    return { name: proof.name, claim, items: items.concat(steps) };
  });
  return { definitions: written.flatMap(({ variable }) => used.get(variable) ?? []), theorems };
}
