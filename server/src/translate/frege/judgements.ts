/** Lines with assumptions, as implications in `Frege` (Reckhow 5.4; Kozhemiachenko, lemma 3.2). */
import type { Formula } from '../../core/formula';
import type { ProofTerm } from '../../systems/deduction/search/terms';
import type { Implications } from './implications';

/** `proof` states `context -> goal`, or just `goal` if there is no context. */
export interface Judgement {
  /** The assumptions that it rests on. The context is some conjunction of them. */
  readonly members: readonly Formula[];
  readonly context: Formula | undefined;
  readonly goal: Formula;
  readonly proof: ProofTerm;
}

/** A premise of a rule, with the assumptions that the rule discharges from it. */
export interface RuleInput {
  readonly judgement: Judgement;
  readonly discharged: readonly Formula[];
}

const REDUCTIO = '(~A -> 0) -> A';

export class Judgements {
  constructor(private readonly logic: Implications) {}

  assume(formula: Formula): Judgement {
    const proof = this.logic.rules.identity(formula);
    return { members: [formula], context: formula, goal: formula, proof };
  }

  /** The same goal under `context`, which must hold all the members. */
  under(context: Formula | undefined, { context: own, proof }: Judgement): ProofTerm {
    if (!context || context === own) return proof;
    const { logic } = this;
    return own
      ? logic.chain(logic.conjuncts(context)(own), proof)
      : logic.rules.constant(proof, context);
  }

  /**
   * One application of a rule. Each input is read as `A1 -> (… -> B)`, for what it discharges and
   * its goal, and `law` proves that these readings, one after another, imply the goal.
   */
  infer(inputs: readonly RuleInput[], goal: Formula, law: () => ProofTerm): Judgement {
    const { logic } = this;
    const open = inputs.map(({ judgement, discharged }) =>
      judgement.members.filter((member) => !discharged.includes(member)),
    );
    // A premise that has the goal, and has no use for what the rule discharges, is already enough.
    const enough = inputs.find(
      ({ judgement }, i) => judgement.goal === goal && open[i].length === judgement.members.length,
    );
    if (enough) return enough.judgement;

    const members = [...new Set(open.flat())].sort((a, b) => a.id - b.id);
    logic.terms.budget.spend(members.length >> 2);
    const context = members.length > 0 ? this.conjunction(members) : undefined;
    const done = (proof: ProofTerm) => ({ members, context, goal, proof });
    const proofs = inputs.map((input) => this.discharge(context, input));
    const readings = proofs.map((proof) => (context ? proof.formula.args[1] : proof.formula));
    const detach = (major: ProofTerm, minor: ProofTerm) =>
      context ? logic.rules.distribute(major, minor) : logic.rules.modusPonens(major, minor);

    if (readings.includes(goal)) return done(proofs[readings.indexOf(goal)]);
    for (const i of readings.length === 2 ? [0, 1] : [])
      if (readings[i] === logic.terms.imp(readings[1 - i], goal))
        return done(detach(proofs[i], proofs[1 - i]));
    return done(proofs.reduce(detach, context ? logic.rules.constant(law(), context) : law()));
  }

  /** Trades the goal for its negation as an assumption, and the assumption `~goal` for `goal`. */
  focus(judgement: Judgement, goal: Formula): Judgement {
    const { logic } = this;
    const { formulas } = logic;
    if (judgement.goal === goal && !judgement.members.includes(formulas.not(goal)))
      return judgement;
    if (goal !== formulas.zero) {
      return this.infer([this.refuting(judgement, goal)], goal, () =>
        logic.law(REDUCTIO, { A: goal }),
      );
    }
    const clash = [judgement, this.assume(formulas.not(judgement.goal))];
    const inputs = clash.map((each) => ({ judgement: each, discharged: [] }));
    return this.infer(inputs, goal, () => logic.law('A -> (~A -> 0)', { A: judgement.goal }));
  }

  /** `goal` under `context`, where `context & ~goal` holds all that the judgement assumes or denies. */
  byContradiction(context: Formula | undefined, judgement: Judgement, goal: Formula): ProofTerm {
    const { logic } = this;
    const absurd = this.discharge(context, this.refuting(judgement, goal));
    const law = logic.law(REDUCTIO, { A: goal });
    return context ? logic.chain(absurd, law) : logic.rules.modusPonens(law, absurd);
  }

  /** The premise of a reductio: `0`, with `~goal` to be discharged. */
  private refuting(judgement: Judgement, goal: Formula): RuleInput {
    const { formulas } = this.logic;
    return { judgement: this.focus(judgement, formulas.zero), discharged: [formulas.not(goal)] };
  }

  /** The reading of an input, under `context`. */
  private discharge(context: Formula | undefined, { judgement, discharged }: RuleInput): ProofTerm {
    const { logic } = this;
    const all = context ? [context, ...discharged] : discharged;
    if (all.length === 0) return judgement.proof;
    const whole = all.reduce((rest, member) => logic.formulas.binary('and', rest, member));
    let proof = this.under(whole, judgement);
    for (let i = 1; i < all.length; i++) proof = logic.curry(proof);
    return proof;
  }

  /**
   * A binary trie on the members' ids. Contexts that differ in one member then differ along one
   * path, so that one follows from the other in logarithmically many steps.
   */
  private conjunction(sorted: readonly Formula[]): Formula {
    if (sorted.length === 1) return sorted[0];
    const bit = 1 << (31 - Math.clz32(sorted[0].id ^ sorted[sorted.length - 1].id));
    const middle = sorted.findIndex(({ id }) => id & bit);
    const [low, high] = [sorted.slice(0, middle), sorted.slice(middle)];
    return this.logic.formulas.binary('and', this.conjunction(low), this.conjunction(high));
  }
}
