/**
 * From natural deduction and sequents to `Frege` (Reckhow 5.4, 5.5.1). A line becomes an implication
 * from the conjunction of its assumptions, and a rule becomes an instance of a fixed tautology.
 */
import type { Fact, Given, Premise, Step } from '../../kernel/moves';
import type { LinePattern } from '../../kernel/schema';
import type { System } from '../../kernel/system';
import type { Formula, Formulas } from '../../logic/formula';
import { componentsOf, formulaLine, type Line, type Sequent } from '../../logic/line';
import { substitute, variablesOf } from '../../logic/traverse';
import type { ProofBuilder } from '../../search/builder';
import { foldGraph } from '../../search/task';
import { structureOf } from '../../systems/schematic/structure';
import type { Proven } from '../expand/expander';
import type { Task, Translation } from '../translation';
import { Implications } from './implications';
import { Judgements, type Judgement } from './judgements';
import { eachTheorem } from './metered-builder';
import { extensionsOf, givensOf, isWithin, lastStepOf, matchOf, patterns, stated } from './source';

const WIDEST = [
  'LK with ext',
  'tableau with ext',
  ...['ND', 'dF', 'oF'].flatMap((name) => [`${name} with ext`, `${name} with nested, ext`]),
];

const sequentOf = (line: Line): Sequent => componentsOf(line)[0];

/** `A1 & … & An -> B1 | … | Bm`, without the arrow if there is nothing on its left. */
function implicationOf({ left, right }: Sequent, formulas: Formulas): Formula {
  const conclusion = formulas.fold('or', right);
  if (left.length === 0) return conclusion;
  return formulas.binary('imp', formulas.fold('and', left), conclusion);
}

function sourcesOf(move: Premise): readonly Premise[] {
  if (move.kind === 'box') return [move.last];
  return move.kind === 'step' ? move.premises : [];
}

class SequentTranslator {
  private readonly logic: Implications;
  private readonly judgements: Judgements;
  private readonly formulas: Formulas;
  /** With many conclusions, they join the assumptions negated, and each goal is `0`. */
  private readonly refutes: boolean;
  private readonly givens = new Map<Given, Given>();

  constructor(
    private readonly proof: Proven,
    builder: ProofBuilder,
    task: Task,
  ) {
    this.formulas = builder.formulas;
    this.logic = new Implications(builder);
    this.judgements = new Judgements(this.logic, task.budget);
    const { calculus, shape } = proof.setting.system;
    this.refutes = shape === 'sequent' && !structureOf(calculus!).isSingleConclusion;
    for (const given of givensOf(proof))
      this.givens.set(given, { kind: 'given', line: this.encode(given.line) });
  }

  run() {
    const { proof, logic } = this;
    const last = foldGraph<Premise, Judgement>(lastStepOf(proof), sourcesOf, (move, above) =>
      this.judge(move, above),
    );
    const steps = logic.stepsTo(this.leave(last, sequentOf(proof.claim)));
    return {
      claim: this.encode(proof.claim),
      moves: [...this.givens.values(), ...extensionsOf(proof), ...steps],
    };
  }

  private encode(line: Line): Line {
    return formulaLine(implicationOf(sequentOf(line), this.formulas));
  }

  private judge(move: Premise, above: Judgement[]): Judgement {
    if (move.kind === 'given') return this.enter(this.givens.get(move)!, sequentOf(move.line));
    if (move.kind === 'assume') return this.judgements.assume(stated(move));
    if (move.kind === 'box' || move.rule === 'repeat') return above[0];
    if (move.rule !== 'ext') return this.infer(move, above);
    const axiom = this.logic.by('ext', implicationOf(sequentOf(move.line), this.formulas));
    return this.enter(axiom, sequentOf(move.line));
  }

  /** The assumptions and the goal that a rule writes out in one of its lines. */
  private read({ components: [{ left, right }] }: LinePattern) {
    const own = (formula: Formula) => substitute(patterns, formula, () => undefined);
    const [assumed, concluded] = [left.formulas.map(own), right.formulas.map(own)];
    if (!this.refutes) return { assumed, goal: concluded[0] };
    const denied = concluded.map((formula) => patterns.not(formula));
    return { assumed: [...assumed, ...denied], goal: patterns.zero };
  }

  private infer(step: Step, above: Judgement[]): Judgement {
    const { schema, binding, order } = matchOf(step, this.proof);
    const values = new Map<string, Formula>();
    for (const { components } of [...schema.premises, schema.conclusion]) {
      const { left, right } = components[0];
      for (const variable of variablesOf([...left.formulas, ...right.formulas]))
        values.set(variable.name, binding.get(variable)!);
    }
    const valueOf = ({ name }: Formula) => values.get(name)!;
    const instance = (pattern: Formula) => substitute(this.formulas, pattern, valueOf);

    const conclusion = this.read(schema.conclusion);
    // Premises that discharge come first, as in the axiom `or-e`.
    const premises = [
      ...schema.premises.map((premise, i) => ({ ...this.read(premise), from: above[order[i]] })),
      ...conclusion.assumed.map((goal) => ({
        assumed: [],
        goal,
        from: this.judgements.assume(instance(goal)),
      })),
    ].sort((a, b) => b.assumed.length - a.assumed.length);
    const imp = (antecedents: readonly Formula[], last: Formula) =>
      antecedents.reduceRight((rest, formula) => patterns.binary('imp', formula, rest), last);
    const readings = premises.map(({ assumed, goal }) => imp(assumed, goal));
    return this.judgements.infer(
      premises.map(({ assumed, from }) => ({ judgement: from, discharged: assumed.map(instance) })),
      instance(conclusion.goal),
      () => this.logic.law(imp(readings, conclusion.goal), valueOf),
    );
  }

  /** The judgement of a sequent, from a proof of its implication. */
  private enter(fact: Fact, { left, right }: Sequent): Judgement {
    const { formulas, judgements, logic } = this;
    const context = left.length > 0 ? formulas.fold('and', left) : undefined;
    const goal = formulas.fold('or', right);
    const plain = { members: left, context, goal, fact };
    if (!this.refutes || right.length === 0) return plain;
    const denial = formulas.not(goal);
    const whole = context ? formulas.binary('and', context, denial) : denial;
    const clash = logic.chain(
      judgements.under(whole, plain),
      logic.fixed('A -> (~A -> 0)', { A: goal }),
    );
    return {
      members: [...left, ...right.map((formula) => formulas.not(formula))],
      context: whole,
      goal: formulas.zero,
      fact: logic.apply(clash, logic.conjuncts(whole)(denial)),
    };
  }

  /** The reverse of `enter`. */
  private leave(judgement: Judgement, { left, right }: Sequent): Fact {
    const { formulas, judgements, logic } = this;
    const context = left.length > 0 ? formulas.fold('and', left) : undefined;
    if (!this.refutes || right.length === 0) return judgements.under(context, judgement);
    const goal = formulas.fold('or', right);
    const absurd = judgements.discharge(context, { judgement, discharged: [formulas.not(goal)] });
    const law = logic.fixed('(~A -> 0) -> A', { A: goal });
    return context ? logic.chain(absurd, law) : logic.modusPonens(law, absurd);
  }
}

function targets(system: System): string[] {
  if (!system.calculus || !WIDEST.some((name) => isWithin(system, name))) return [];
  return [system.options.has('ext') ? 'eFrege' : 'Frege'];
}

export const sequentsToFrege: Translation = {
  credit: 'Reckhow 5.4, 5.5.1',
  targets,
  translate: (task) => ({
    definitions: task.source.scope.allDefinitions(),
    theorems: eachTheorem(task, (proof, builder) =>
      new SequentTranslator(proof, builder, task).run(),
    ),
  }),
};
