/**
 * Builds one proof in a system for branching programs. Cedents are sets, and nothing is weakened
 * in: where a method says that it takes or makes a sequent, any part of that sequent will do.
 */
import type { Budget } from '../core/budget';
import { isLiteral, variableOf, type Formula, type Formulas } from '../core/formula';
import { step, type Fact, type Step } from '../core/items';
import { sameLine, sequentLine, SIDES, type Line, type Side } from '../core/line';
import { foldFormula } from '../core/traverse';
import { ProofBuilder, sequentIn, stepsOf } from '../systems/search/builder';
import type { Dialect } from './programs/dialect';

/** A premise, with the formulas that the rule consumes on each side. */
type RulePremise = readonly [fact: Fact, left: readonly Formula[], right: readonly Formula[]];

const sided = (rule: string, side: Side) => `${rule}-${side[0]}`;

/** The steps that prove a claim, from a fact that states part of it. */
export const stepsTo = (claim: Line, fact: Fact): Step[] =>
  stepsOf(
    fact.kind === 'step' && sameLine(fact.line, claim) ? fact : step(claim, 'struct', [fact]),
  );

export class ProgramBuilder {
  private readonly steps: ProofBuilder;
  private readonly identities = new Map<Formula, Fact>();

  /** A grammar without constants spells them with the variable `spare`. */
  constructor(
    readonly formulas: Formulas,
    readonly dialect: Dialect,
    readonly budget: Budget,
    private readonly spare: Formula,
  ) {
    this.steps = new ProofBuilder(formulas, budget);
  }

  /** A literal as the grammar spells it (Delkos 2.1.21). */
  literal(literal: Formula): Formula {
    const { formulas, dialect } = this;
    const { zero, one } = formulas;
    if (literal.op === 'not')
      return dialect.hasNegation ? literal : formulas.decision(one, literal.args[0], zero);
    return dialect.hasShorthand ? formulas.decision(zero, literal, one) : literal;
  }

  /** A constant as the grammar spells it (Delkos 2.1.22). */
  constant(op: 'zero' | 'one'): Formula {
    const { formulas, spare } = this;
    if (this.dialect.hasConstants) return formulas[op];
    return op === 'zero'
      ? formulas.decision(spare, spare, formulas.not(spare))
      : formulas.decision(formulas.not(spare), spare, spare);
  }

  /** `low literal (low | high)`. */
  positive(low: Formula, literal: Formula, high: Formula): Formula {
    return this.formulas.decision(low, literal, this.formulas.binary('or', low, high));
  }

  /** A given, without its repeats. */
  given(given: Fact): Fact {
    const { left, right } = sequentIn(given);
    const line = sequentLine([...new Set(left)], [...new Set(right)]);
    return line.left.length + line.right.length === left.length + right.length
      ? given
      : this.steps.step(line, 'struct', [given]);
  }

  axiom(rule: string, left: readonly Formula[], right: readonly Formula[]): Fact {
    return this.steps.step(sequentLine(left, right), rule);
  }

  /** `0 |-`. */
  zero(): Fact {
    const [zero, { spare }] = [this.constant('zero'), this];
    if (this.dialect.hasConstants) return this.axiom('zero', [zero], []);
    return this.decision('left', zero, this.identity(spare), this.lem('left', spare));
  }

  /** `|- 1`. */
  one(): Fact {
    const [one, { spare }] = [this.constant('one'), this];
    if (this.dialect.hasConstants) return this.axiom('one', [], [one]);
    return this.decision('right', one, this.lem('right', spare), this.identity(spare));
  }

  /** `p, ~p |-` or `|- p, ~p`. */
  lem(side: Side, variable: Formula): Fact {
    const both = [variable, this.formulas.not(variable)].map((each) => this.literal(each));
    if (this.dialect.hasNegation)
      return side === 'left' ? this.axiom('lem-l', both, []) : this.axiom('lem-r', [], both);
    const same = this.identity(both[0]);
    return side === 'left'
      ? this.decision(side, both[1], same, this.zero())
      : this.decision(side, both[1], this.one(), same);
  }

  /** `A |- A`, by induction where `id` takes only literals (Delkos 2.1.15, 2.2.17). */
  identity(root: Formula): Fact {
    if (this.dialect.hasGeneralIdentity) return this.axiom('id', [root], [root]);
    const parts = ({ op, args }: Formula) =>
      op === 'decision' && this.dialect.isPositive ? [args[0], args[1], args[2].args[1]] : args;
    return foldFormula(root, (each, below) => this.identityOf(each, below), parts, this.identities);
  }

  /** From `|- A` and `A |-`. */
  cut(first: Fact, second: Fact, formula: Formula): Fact {
    return this.infer('cut', [
      [first, [], [formula]],
      [second, [formula], []],
    ]);
  }

  orLeft(formula: Formula, first: Fact, second: Fact): Fact {
    const cases = [first, second].map((fact, i): RulePremise => [fact, [formula.args[i]], []]);
    return this.infer('or-l', cases, { left: formula });
  }

  orRight(formula: Formula, premise: Fact): Fact {
    return this.infer('or-r', [[premise, [], formula.args]], { right: formula });
  }

  /** `dec-l` or `dec-r`, from the cases in which the decision's literal fails and holds. */
  decision(side: Side, formula: Formula, fails: Fact, holds: Fact): Fact {
    const { zero, one } = this.formulas;
    // Where a literal is short for its own decision, it may be left unspelt.
    const unspelt = formula.op === 'not' ? [one, formula.args[0], zero] : [zero, formula, one];
    const [low, literal, high] = formula.op === 'decision' ? formula.args : unspelt;
    const variable = this.literal(variableOf(literal));
    const when = (fact: Fact, branch: Formula, isTrue: boolean): RulePremise => {
      const consumed = { left: isTrue ? [variable] : [], right: isTrue ? [] : [variable] };
      consumed[side].push(branch);
      return [fact, consumed.left, consumed.right];
    };
    const isNegated = literal.op === 'not';
    const cases = [when(fails, low, isNegated), when(holds, high, !isNegated)];
    return this.infer(sided('dec', side), cases, { [side]: formula });
  }

  /** `pos-l` or `pos-r`, with the premises in the order of the rule. */
  positiveDecision(side: Side, formula: Formula, first: Fact, second: Fact): Fact {
    const [low, literal, either] = formula.args;
    const high = either.args[1];
    const premise = (fact: Fact, ...consumed: Formula[]): RulePremise =>
      side === 'left' ? [fact, consumed, []] : [fact, [], consumed];
    const cases =
      side === 'left'
        ? [premise(first, low), premise(second, literal, high)]
        : [premise(first, low, literal), premise(second, low, high)];
    return this.infer(sided('pos', side), cases, { [side]: formula });
  }

  /** Puts an extension variable for its body on one side. */
  fold(side: Side, variable: Formula, premise: Fact): Fact {
    const body = [variable.body!];
    const only: RulePremise = side === 'left' ? [premise, body, []] : [premise, [], body];
    return this.infer(sided('ext', side), [only], { [side]: variable });
  }

  private identityOf(formula: Formula, [first, second, third]: readonly Fact[]): Fact {
    const { body } = formula;
    if (body) return this.fold('left', formula, this.axiom('ext', [body], [formula]));
    if (isLiteral(formula)) return this.axiom('id', [formula], [formula]);
    if (formula.op === 'zero' || formula.op === 'one') return this[formula.op]();
    if (formula.op === 'or')
      return this.orLeft(formula, this.orRight(formula, first), this.orRight(formula, second));
    if (this.dialect.isPositive) {
      const enter = (a: Fact, b: Fact) => this.positiveDecision('right', formula, a, b);
      return this.positiveDecision('left', formula, enter(first, first), enter(second, third));
    }
    const tested = this.identity(variableOf(formula.args[1]));
    const enter = (a: Fact, b: Fact) => this.decision('right', formula, a, b);
    return this.decision('left', formula, enter(first, tested), enter(tested, third));
  }

  /** Applies a rule. A premise that holds nothing for the rule to consume already proves part of the conclusion, and is returned. */
  private infer(
    rule: string,
    cases: readonly RulePremise[],
    principal: Partial<Record<Side, Formula>> = {},
  ): Fact {
    const contexts = [new Set<Formula>(), new Set<Formula>()];
    for (const [fact, ...consumed] of cases) {
      let isNeeded = false;
      SIDES.forEach((side, i) => {
        for (const formula of sequentIn(fact)[side]) {
          if (consumed[i].includes(formula)) isNeeded = true;
          else contexts[i].add(formula);
        }
      });
      if (!isNeeded) return fact;
    }
    const hasAll = ([fact, ...consumed]: RulePremise) =>
      SIDES.every(
        (side, i) => sequentIn(fact)[side].length === contexts[i].size + consumed[i].length,
      );
    let isExact = cases.every(hasAll);
    SIDES.forEach((side, i) => {
      const formula = principal[side];
      if (formula && contexts[i].has(formula)) isExact = false;
      if (formula) contexts[i].add(formula);
    });
    const premises = cases.map(([fact]) => fact);
    const line = sequentLine([...contexts[0]], [...contexts[1]]);
    return this.steps.step(line, rule, premises, !isExact);
  }
}
