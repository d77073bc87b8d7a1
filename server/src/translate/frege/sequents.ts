/**
 * From natural deduction and sequents to `Frege` (Reckhow 5.4, 5.5.1). A line becomes an implication
 * from the conjunction of its assumptions, and a rule becomes an instance of a fixed tautology.
 */
import type { Formula, Formulas } from '../../core/formula';
import { citedBy, type Given, type Premise, type Step } from '../../core/items';
import { formulaLine, type Line, type Sequent } from '../../core/line';
import type { LinePattern } from '../../core/rules/schema';
import { SchematicSystem } from '../../core/rules/schematic-system';
import type { System } from '../../core/system';
import { foldGraph, substitute, variablesOf } from '../../core/traverse';
import type { ProofTerm } from '../../systems/deduction/search/terms';
import type { Proven } from '../../systems/expand/expander';
import { patternFormulas } from '../../systems/schematic/patterns';
import { implication, sequentIn, stated, type ProofBuilder } from '../../systems/search/builder';
import { extensionsOf, givensOf, isPartOf, lastStepOf, matchOf } from '../source';
import type { Translation } from '../translation';
import { patterns } from './derived-rules';
import { eachTheorem } from './each-theorem';
import { Implications } from './implications';
import { Judgements, type Judgement } from './judgements';

const WIDEST = [
  'LK with ext',
  'tableau with ext',
  ...['ND', 'dF', 'oF'].flatMap((name) => [`${name} with ext`, `${name} with nested, ext`]),
];

/** `A1 & … & An -> B1 | … | Bm`, without the arrow if there is nothing on its left. */
function implicationOf({ left, right }: Sequent, formulas: Formulas): Formula {
  const conclusion = formulas.fold('or', right);
  if (left.length === 0) return conclusion;
  return formulas.binary('imp', formulas.fold('and', left), conclusion);
}

/** What a rule writes out in one of its lines. The last formula on the right is the goal. */
function readingOf({ components: [{ left, right }] }: LinePattern) {
  const own = (formula: Formula) => substitute(patterns, formula, () => undefined);
  const concluded = right.formulas.map(own);
  const goal = concluded.pop();
  const denied = concluded.map((formula) => patterns.not(formula));
  return { assumed: [...left.formulas.map(own), ...denied], goal };
}

class SequentTranslator {
  private readonly logic: Implications;
  private readonly judgements: Judgements;
  private readonly formulas: Formulas;
  /** With several conclusions, a judgement has one of them or `0` as its goal, and assumes the negations of the rest. */
  private readonly hasManyConclusions: boolean;
  private readonly givens = new Map<Given, Given>();

  constructor(
    private readonly proof: Proven,
    builder: ProofBuilder,
  ) {
    this.formulas = builder.formulas;
    this.logic = new Implications(builder);
    this.judgements = new Judgements(this.logic);
    const { structure, shape } = proof.context.system as SchematicSystem;
    this.hasManyConclusions = shape === 'sequent' && !structure.isSingleConclusion;
    for (const given of givensOf(proof))
      this.givens.set(given, { kind: 'given', line: this.encode(given.line) });
  }

  run() {
    const { proof, logic } = this;
    const sourcesOf = (item: Premise) => (item.kind === 'box' ? [item.last] : citedBy(item));
    const last = foldGraph<Premise, Judgement>(lastStepOf(proof), sourcesOf, (item, above) =>
      this.judge(item, above),
    );
    const steps = logic.stepsOf(this.leave(last, sequentIn({ line: proof.claim })));
    const items = [...this.givens.values(), ...extensionsOf(proof), ...steps];
    return { claim: this.encode(proof.claim), items };
  }

  private encode(line: Line): Line {
    return formulaLine(implicationOf(sequentIn({ line }), this.formulas));
  }

  private judge(item: Premise, above: Judgement[]): Judgement {
    if (item.kind === 'given')
      return this.enter(this.logic.cite(this.givens.get(item)!), sequentIn(item));
    if (item.kind === 'assume') return this.judgements.assume(stated(item));
    if (item.kind === 'box' || item.rule === 'repeat') return above[0];
    if (item.rule !== 'ext') return this.infer(item, above);
    const axiom = this.logic.terms.by('ext', implicationOf(sequentIn(item), this.formulas));
    return this.enter(axiom, sequentIn(item));
  }

  private infer(step: Step, above: Judgement[]): Judgement {
    const { formulas, judgements } = this;
    const { schema, binding, order } = matchOf(step, this.proof);
    const values: Record<string, Formula> = {};
    const instance = (pattern: Formula) =>
      substitute(formulas, pattern, ({ name }) => values[name]);
    const [conclusion, ...written] = [schema.conclusion, ...schema.premises].map((pattern) => {
      for (const variable of variablesOf(patternFormulas(pattern)))
        values[variable.name] = binding.get(variable)!;
      return readingOf(pattern);
    });
    let premises = written.map((reading, i) => ({ ...reading, from: above[order[i]] }));

    if (this.hasManyConclusions) {
      const idle = premises.find(({ assumed, goal, from }) => {
        const own = (goal ? [...assumed, patterns.not(goal)] : assumed).map(instance);
        return !own.some((f) => from.members.includes(f) || f === formulas.not(from.goal));
      });
      if (idle) return idle.from;
      const goals = new Set(premises.flatMap(({ goal, from }) => (goal ? [] : [from.goal])));
      const isPassedOn = goals.size === 1 && !conclusion.goal;
      const otherGoal = isPassedOn ? patterns.variable('Z') : patterns.zero;
      if (isPassedOn) values.Z = [...goals][0];
      conclusion.goal ??= otherGoal;
      premises = premises.map(({ assumed, goal, from }) => ({
        assumed,
        goal: goal ?? otherGoal,
        from: !goal && isPassedOn ? from : judgements.focus(from, instance(goal ?? otherGoal)),
      }));
    }

    for (const goal of conclusion.assumed)
      premises.push({ assumed: [], goal, from: judgements.assume(instance(goal)) });
    // Premises that discharge come first, as in the axiom `or-e`.
    premises.sort((a, b) => b.assumed.length - a.assumed.length);
    const imp = (antecedents: Formula[], last: Formula) =>
      implication(patterns, [...antecedents, last]);
    const readings = premises.map(({ assumed, goal }) => imp(assumed, goal!));
    return judgements.infer(
      premises.map(({ assumed, from }) => ({ judgement: from, discharged: assumed.map(instance) })),
      instance(conclusion.goal!),
      () => this.logic.law(imp(readings, conclusion.goal!), values),
    );
  }

  /** The judgement of a sequent, from a proof of its implication. */
  private enter(proof: ProofTerm, { left, right }: Sequent): Judgement {
    const { formulas, judgements } = this;
    const goal = formulas.fold('or', right);
    const judgement = { members: left, context: this.contextOf(left), goal, proof };
    if (!this.hasManyConclusions || right.length < 2) return judgement;
    const members = [...left, ...right.map((formula) => formulas.not(formula))];
    return { ...judgements.focus(judgement, formulas.zero), members };
  }

  /** The reverse of `enter`. */
  private leave(judgement: Judgement, { left, right }: Sequent): ProofTerm {
    const { formulas, judgements } = this;
    const antecedent = this.contextOf(left);
    if (!this.hasManyConclusions) return judgements.under(antecedent, judgement);
    const goal = formulas.fold('or', right);
    if (right.length < 2) return judgements.under(antecedent, judgements.focus(judgement, goal));
    const assumed = new Set(left);
    if (!right.includes(judgement.goal) || !judgement.members.every((f) => assumed.has(f)))
      return judgements.byContradiction(antecedent, judgement, goal);
    const proof = judgements.under(antecedent, judgement);
    const injection = this.logic.injection(judgement.goal, goal);
    return antecedent
      ? this.logic.chain(proof, injection)
      : this.logic.rules.modusPonens(injection, proof);
  }

  private contextOf(left: readonly Formula[]): Formula | undefined {
    return left.length > 0 ? this.formulas.fold('and', left) : undefined;
  }
}

function targets(system: System): string[] {
  if (!system.calculus || !WIDEST.some((name) => isPartOf(system, name))) return [];
  return [system.options.has('ext') ? 'eFrege' : 'Frege'];
}

export const sequentsToFrege: Translation = {
  credit: 'Reckhow 5.4, 5.5.1',
  targets,
  translate: (task) => ({
    definitions: task.definitions,
    theorems: eachTheorem(task, (proof, builder) => new SequentTranslator(proof, builder).run()),
  }),
};
