/**
 * From eLNDT+- to eLNDT+ (Delkos 5.4 and 5.5). If exactly k of the negated variables hold, `~p` says
 * that at least k of the others do. The proof is repeated for each k, and the copies are cut together.
 */
import type { Formula } from '../../core/formula';
import type { Fact } from '../../core/items';
import { formulasOf, type Side } from '../../core/line';
import { unfolding, visit } from '../../core/traverse';
import { sequentIn } from '../../systems/search/builder';
import type { Translation } from '../translation';
import { dialectOf } from './dialect';
import { requirePositiveClaims, translateEach } from './each-theorem';
import type { ProvedClaim, TheoremTranslation } from './each-theorem';
import { Thresholds } from './thresholds';
import { ProgramTranslator, type DecisionStep } from './translator';

/** Derives `atLeast(k), Γ |- Δ, atLeast(k + 1)` for the image `Γ |- Δ` of each line (5.5.2). */
class Slice extends ProgramTranslator {
  constructor(
    theorem: TheoremTranslation,
    private readonly thresholds: Thresholds,
    private readonly k: number,
  ) {
    super(theorem);
  }

  protected override literalImage(literal: Formula): Formula {
    return literal.op === 'not' ? this.thresholds.atLeastWithout(literal.args[0], this.k) : literal;
  }

  /** An extension variable that depends on a negation differs with k. The others, such as the claim's, stay. */
  protected override renamed(variable: Formula, body: Formula): Formula {
    return this.theorem.names.nameFor(body, variable);
  }

  protected override lem(side: Side, variable: Formula): Fact {
    return this.thresholds.lem(side, variable, this.k);
  }

  protected decisionImage({ args: [, literal] }: Formula, low: Formula, high: Formula): Formula {
    return literal.op === 'not'
      ? this.thresholds.decision(this.literalImage(literal), high).formula
      : this.out.formulas.decision(low, literal, high);
  }

  protected simulate({ side, decision, premises: [first, second] }: DecisionStep): Fact {
    const { out, image } = this;
    const literal = decision.args[1];
    if (literal.op !== 'not') return out.positiveDecision(side, image(decision), first, second);
    const [threshold, either] = [this.literalImage(literal), image(decision.args[2])];
    const [low, high] = either.args;
    const decided = this.thresholds.decision(threshold, either);
    const { toThreshold, toBranches, fromLow, fromHigh } = decided;
    return side === 'left'
      ? out.cut(out.cut(toThreshold, out.cut(toBranches, second, high), threshold), first, low)
      : out.cut(out.cut(first, out.cut(second, fromHigh, high), threshold), fromLow, low);
  }
}

/** The variables that the proof negates. Only these need counting. */
function negatedVariables({ steps }: TheoremTranslation): Formula[] {
  const variables: Formula[] = [];
  const note = ({ op, args }: Formula) => op === 'not' && variables.push(args[0]);
  const seen = new Set<Formula>();
  for (const { step } of steps) visit(formulasOf(step.line), note, unfolding, seen);
  return variables;
}

function prove(theorem: TheoremTranslation): ProvedClaim {
  const { out } = theorem;
  const thresholds = new Thresholds(out, theorem.names, negatedVariables(theorem));
  const { claim, fact: first } = new Slice(theorem, thresholds, 0).run();
  let fact = out.cut(out.one(), first, out.formulas.one);
  for (let k = 1; k <= thresholds.variables.length; k++) {
    const threshold = thresholds.atLeast(k);
    // The copies so far may have proved the claim outright.
    if (!sequentIn(fact).right.includes(threshold)) break;
    fact = out.cut(fact, new Slice(theorem, thresholds, k).run().fact, threshold);
  }
  return { claim, fact: out.cut(fact, out.zero(), out.formulas.zero) };
}

export const throughThresholds: Translation = {
  credit: 'Delkos 5.1.1',
  targets: (system) => {
    const dialect = dialectOf(system);
    return dialect?.isPositive && dialect.hasNegation ? ['eLNDT+'] : [];
  },
  translate: (task) => {
    requirePositiveClaims(task);
    return translateEach(task, prove);
  },
};
