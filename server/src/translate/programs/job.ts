/** Takes a file of branching programs apart into theorems, and puts their translations together. */
import {
  step as plainStep,
  type Fact,
  type Given,
  type ProofItem,
  type Step,
} from '../../core/items';
import type { Formula } from '../../core/formula';
import { formulasOf, sameLine, type Line } from '../../core/line';
import { substitute, extensionsIn } from '../../core/traverse';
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

/** Extension axioms that nothing uses are left out. */
export function translateEach(
  { source, definitions, target, proofs, names, budget }: Task,
  prove: (job: Job) => Outcome,
): Translated {
  // A variable of the file keeps its name, though its definition is rewritten.
  const global = new Set(definitions.map(({ name }) => name));
  const spare = names.variable('z');
  const used = new Map<string, Formula>();
  const theorems = proofs.map((proof) => {
    const out = new ProgramBuilder(source.formulas, dialectOf(target)!, budget, spare);
    const job = new Job(proof, out, names);
    const { claim, fact } = prove(job);
    const isDone = fact.kind === 'step' && sameLine(fact.line, claim);
    const steps = stepsOf(isDone ? fact : plainStep(claim, 'struct', [fact]));
    const givens = job.translatedGivens;
    const items: ProofItem[] = [...givens];
    for (const variable of extensionsIn(
      [...givens, ...steps].flatMap(({ line }) => formulasOf(line)),
    )) {
      if (global.has(variable.name)) used.set(variable.name, variable);
      else items.push({ kind: 'ext', variable });
    }
    return { name: proof.name, claim, items: items.concat(steps) };
  });
  return { definitions: definitions.flatMap(({ name }) => used.get(name) ?? []), theorems };
}
