/** What the translations of branching programs share: all that does not depend on how a decision goes across. */
import { variableOf, type Formula } from '../../core/formula';
import type { Fact } from '../../core/items';
import { mapLine, type Side } from '../../core/line';
import { printFormula } from '../../notation/print';
import { sequentIn } from '../../systems/search/builder';
import type { ProgramBuilder } from '../program-builder';
import { rewriter } from '../rewriter';
import { givensOf } from '../source';
import { TranslationError } from '../translation';
import { spellsLiteral } from './dialect';
import type { ProvedClaim, SourceStep, TheoremTranslation } from './each-theorem';

/** A step that introduces a decision. The premises are translated, and in the order of the rule. */
export interface DecisionStep {
  readonly side: Side;
  /** As the source has it. */
  readonly decision: Formula;
  readonly premises: readonly [Fact, Fact];
}

/** Replaces each formula of a proof by its image, and each step by a derivation between the images. */
export abstract class ProgramTranslator {
  protected readonly out: ProgramBuilder;
  protected readonly image: (formula: Formula) => Formula;

  constructor(protected readonly theorem: TheoremTranslation) {
    this.out = theorem.out;
    this.image = rewriter(theorem.out.formulas, (each, parts) => this.imageOf(each, parts), {
      partsOf: ({ op, args }) => (op === 'decision' ? [args[0], args[2]] : op === 'or' ? args : []),
      redefine: (variable, body) => {
        theorem.out.budget.spend();
        return body === variable.body ? variable : this.renamed?.(variable, body);
      },
    });
  }

  /** The image of a decision, from the images of its branches. */
  protected abstract decisionImage(decision: Formula, low: Formula, high: Formula): Formula;

  protected abstract simulate(step: DecisionStep): Fact;

  protected literalImage(literal: Formula): Formula {
    return this.out.literal(literal);
  }

  /** The variable that stands for an extension variable whose body the translation changes. */
  protected renamed?(variable: Formula, body: Formula): Formula;

  /** The image of `p, ~p |-` or of `|- p, ~p`. */
  protected lem(side: Side, variable: Formula): Fact {
    return this.out.lem(side, variable);
  }

  run(): ProvedClaim {
    const { proof, steps, givens, out } = this.theorem;
    const facts = new Map<Fact, Fact>();
    for (const given of givensOf(proof)) {
      if (!givens.has(given))
        givens.set(given, { ...given, line: mapLine(given.line, this.image) });
      facts.set(given, out.given(givens.get(given)!));
    }
    for (const inference of steps) {
      out.budget.spend();
      const premises = inference.premises.map((premise) => facts.get(premise)!);
      facts.set(inference.step, this.derive(inference, premises));
    }
    const fact = facts.get(steps[steps.length - 1].step)!;
    return { claim: mapLine(proof.claim, this.image), fact };
  }

  private isShorthand(formula: Formula): boolean {
    return this.theorem.from.hasShorthand && spellsLiteral(formula);
  }

  private imageOf(formula: Formula, [first, second]: readonly Formula[]): Formula {
    const { out } = this;
    const { op, args } = formula;
    if (op === 'zero' || op === 'one') return out.constant(op);
    if (op === 'or') return out.formulas.binary(op, first, second);
    if (this.isShorthand(formula))
      return this.literalImage(args[0].op === 'zero' ? args[1] : out.formulas.not(args[1]));
    if (op === 'decision') return this.decisionImage(formula, first, second);
    const variable = variableOf(formula);
    if (variable.op === 'var' && !variable.body) return this.literalImage(formula);
    throw new TranslationError(`\`${printFormula(formula, 60)}\` is not a branching program.`);
  }

  private derive({ step, principal }: SourceStep, [first, second]: readonly Fact[]): Fact {
    const { out, image } = this;
    const { left, right } = sequentIn(step);
    const side = step.rule.endsWith('-l') ? 'left' : 'right';
    switch (step.rule) {
      case 'zero':
      case 'one':
        return out[step.rule]();
      case 'id':
        return out.identity(image(left[0]));
      case 'ext':
        return out.axiom('ext', [image(left[0])], [image(right[0])]);
      case 'lem-l':
      case 'lem-r':
        return this.lem(side, variableOf(left[0] ?? right[0]));
      case 'cut':
        return out.cut(first, second, image(principal!));
      case 'or-l':
        return out.orLeft(image(principal!), first, second);
      case 'or-r':
        return out.orRight(image(principal!), first);
    }
    // Weakening and contraction, which wait for the step that needs them.
    if (!principal) return first;
    const decisionStep: DecisionStep = { side, decision: principal, premises: [first, second] };
    return this.isShorthand(principal)
      ? this.introduceLiteral(decisionStep)
      : this.simulate(decisionStep);
  }

  /** `dec-l` or `dec-r` on `0 p 1` or `1 p 0`, whose image is a literal. One premise is enough. */
  private introduceLiteral({ side, decision, premises }: DecisionStep): Fact {
    const { out } = this;
    const [low, variable] = decision.args;
    const isNegated = low.op === 'one';
    const premise = premises[isNegated === (side === 'left') ? 0 : 1];
    const bare =
      side === 'left'
        ? out.cut(out.one(), premise, out.constant('one'))
        : out.cut(premise, out.zero(), out.constant('zero'));
    return isNegated ? this.cross(side, variable, bare) : bare;
  }

  /** Takes `literal` from the other side of a premise, and puts its complement on `side`. */
  protected cross(side: Side, literal: Formula, premise: Fact): Fact {
    const [lem, image] = [this.lem(side, variableOf(literal)), this.literalImage(literal)];
    return side === 'left' ? this.out.cut(premise, lem, image) : this.out.cut(lem, premise, image);
  }
}
