/**
 * From eL(N)DT proofs to strategies of logarithmic depth (Delkos 6.5.1). The Prover finds the first
 * line that the Adversary calls false by binary search, and then wins because its rule is sound.
 */
import type { Formula, Formulas } from '../../core/formula';
import type { ProofItem, Step } from '../../core/items';
import { componentsOf, mapLine, SIDES, type Line, type Side } from '../../core/line';
import { GAMES } from '../../core/rules/game-kinds';
import { GamePosition } from '../../core/rules/position';
import type { Proven } from '../../systems/expand/expander';
import { sequentIn, stepsOf } from '../../systems/search/builder';
import { withFormulas } from '../../systems/search/copy-items';
import { dialectOf, isPositiveDecision } from '../programs/dialect';
import { rewriter } from '../rewriter';
import { activeFormulas, extensionsOf, lastStepOf, matchOf } from '../source';
import { TranslationError, type Translation, type TranslationTask } from '../translation';
import { combine, Prover, type Combination } from './prover';

/** A game's programs have no negation, so `~p` becomes `1 p 0` except as a decision's test. */
function programWriter(formulas: Formulas): (formula: Formula) => Formula {
  return rewriter(formulas, (formula, args) => {
    if (formula.op === 'not') return formulas.decision(formulas.one, args[0], formulas.zero);
    if (formula.op === 'decision') return formulas.decision(args[0], formula.args[1], args[2]);
    return formulas.rebuild(formula, args);
  });
}

/** A line `Γ |- Δ` as the one query `~⋀Γ | ⋁Δ`. */
interface LineQuery extends Record<Side, Combination> {
  readonly query: Formula;
}

class StrategyWriter {
  private readonly steps: Step[];
  private readonly indexOf: Map<ProofItem, number>;
  private readonly lines: LineQuery[];

  constructor(
    private readonly proof: Proven,
    private readonly asProgram: (formula: Formula) => Formula,
    private readonly prover: Prover,
  ) {
    const { formulas } = proof.context;
    this.steps = stepsOf(lastStepOf(proof));
    this.indexOf = new Map(this.steps.map((step, index) => [step, index]));
    this.lines = this.steps.map((step) => {
      const [sequent] = componentsOf(mapLine(step.line, asProgram));
      const left = combine(formulas, 'and', sequent.left);
      const right = combine(formulas, 'or', sequent.right);
      return { left, right, query: formulas.binary('or', formulas.not(left.query), right.query) };
    });
  }

  write(): void {
    const { prover, lines } = this;
    const last = lines.length - 1;
    const queries = lines.map(({ query }) => query);
    const all = combine(this.proof.context.formulas, 'and', queries);
    const ifFalse = () => prover.find(all, 0, (at, earlier) => this.refuteFalseLine(at, earlier));
    const refuteClaim = () => this.findWitness(last, (_, formula) => this.finish([], [formula]));
    const ifTrue = () => prover.force(all, last, refuteClaim);
    prover.winOr(() => prover.ask(all.query, (value) => (value === 0 ? ifFalse() : ifTrue())));
  }

  private open(index: number, then: () => void): void {
    const { query, left, right } = this.lines[index];
    this.prover.askAll([query.args[0], right.query, left.query], then);
  }

  /** In a true line, finds a false formula on the left or a true one on the right. */
  private findWitness(index: number, then: (side: Side, formula: Formula) => void): void {
    const sequent = sequentIn(this.steps[index]);
    const line = this.lines[index];
    const search = (side: Side) =>
      this.prover.find(line[side], side === 'left' ? 0 : 1, (at) => then(side, sequent[side][at]));
    this.prover.ask(line.right.query, (value) =>
      value === 1 ? search('right') : this.open(index, () => search('left')),
    );
  }

  /** `earlier` covers the lines before this one, which are all true. */
  private refuteFalseLine(index: number, earlier: readonly Combination[]): void {
    const { prover } = this;
    const step = this.steps[index];
    const sequent = sequentIn(step);
    const force = (side: Side, formula: Formula, then: () => void) =>
      prover.force(this.lines[index][side], sequent[side].indexOf(formula), then);
    const principal = this.principalOf(step);
    const formulas = principal.map(([, formula]) => formula);

    const forcePrincipal = (next: number, auxiliary: readonly Formula[]): void => {
      if (next === principal.length) return this.finish(formulas, auxiliary);
      force(...principal[next], () => forcePrincipal(next + 1, auxiliary));
    };
    // A witness that the line shares with its premise is caught at once. Any other is auxiliary.
    const takePremise = (next: number, auxiliary: readonly Formula[]): void => {
      if (next === step.premises.length) return forcePrincipal(0, auxiliary);
      const at = this.indexOf.get(step.premises[next])!;
      const takeWitness = (side: Side, formula: Formula) => {
        if (sequent[side].includes(formula)) force(side, formula, () => this.finish([], []));
        else takePremise(next + 1, [...auxiliary, formula]);
      };
      const covering = earlier.find(({ end }) => at < end)!;
      prover.force(covering, at, () => this.findWitness(at, takeWitness));
    };
    this.open(index, () => takePremise(0, []));
  }

  private principalOf(step: Step): [Side, Formula][] {
    const match = matchOf(step, this.proof);
    const active = activeFormulas(match.schema.conclusion, match, this.proof);
    return SIDES.flatMap((side) => active[side].map((formula): [Side, Formula] => [side, formula]));
  }

  /** Asks for the few parts that a rule speaks of. Whatever the answers, they contradict it. */
  private finish(principal: readonly Formula[], auxiliary: readonly Formula[]): void {
    const { zero, one } = this.proof.context.formulas;
    const tests = principal.flatMap(({ op, args }) => (op === 'decision' ? [args[1]] : []));
    // A literal may be spelt as a decision between constants.
    const spelt = [...principal, ...auxiliary, ...tests]
      .map(this.asProgram)
      .filter(({ op, size }) => op === 'decision' && size === 3);
    const parts = principal.flatMap((formula) => {
      const program = this.asProgram(formula);
      const { args } = program;
      return isPositiveDecision(program) ? [...args, args[2].args[1]] : args;
    });
    const literals = spelt.length > 0 ? [zero, one, ...spelt.map(({ args }) => args[1])] : [];
    this.prover.askAll([...literals, ...tests, ...parts], () => {
      throw new Error('a sound rule leaves the Adversary no consistent answers');
    });
  }
}

function translate({ source, definitions, proofs, budget }: TranslationTask) {
  const { formulas } = source;
  const asProgram = programWriter(formulas);
  const theorems = proofs.map((proof) => {
    if (proof.items.some(({ kind }) => kind === 'given'))
      throw new TranslationError(`\`${proof.name}\` has givens, and a game cannot have any.`);
    const claim: Line = mapLine(proof.claim, (formula) =>
      formula.op === 'not' ? formula : asProgram(formula),
    );
    // The strategy never needs simulation, so it is played by the rules without it.
    const position = new GamePosition(
      sequentIn({ line: claim }),
      GAMES['formula-game'],
      source.budgets,
    );
    const prover = new Prover(position, budget);
    new StrategyWriter(proof, asProgram, prover).write();
    const local = extensionsOf(proof).map((item) => withFormulas(item, asProgram));
    return { claim, items: local.concat(prover.items) };
  });
  return { definitions: definitions.map(asProgram), theorems };
}

export const toStrategy: Translation = {
  credit: 'Delkos 6.5.1',
  targets: (system) => {
    const dialect = dialectOf(system);
    if (!dialect) return [];
    return dialect.isDeterministic ? ['DB', 'NB'] : ['NB'];
  },
  translate,
};
