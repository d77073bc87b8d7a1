/**
 * From eL(N)DT to eLNDT+-, by the positive normal form (Delkos 5.2). A decision that is positive
 * already stays as it is, so that a positive claim is its own image, extension variables and all.
 */
import type { Formula } from '../../core/formula';
import type { Fact } from '../../core/items';
import { SIDES } from '../../core/line';
import type { Translation } from '../translation';
import { dialectOf, isPositiveDecision, namesFor } from './dialect';
import { requirePositiveClaims, translateEach } from './each-theorem';
import { ProgramTranslator, type DecisionStep } from './translator';

class NormalForm extends ProgramTranslator {
  protected decisionImage(decision: Formula, low: Formula, high: Formula): Formula {
    const { out } = this;
    const { formulas } = out;
    const literal = decision.args[1];
    if (isPositiveDecision(decision)) return formulas.decision(low, literal, high);
    const fails = out.positive(formulas.zero, formulas.complement(literal), low);
    return formulas.binary('or', fails, out.positive(formulas.zero, literal, high));
  }

  protected simulate(step: DecisionStep): Fact {
    return isPositiveDecision(step.decision) ? this.keep(step) : this.split(step);
  }

  /** The image has a half for each branch, `0 l (0 | A)`, which says that `l` and `A` hold. */
  private split({ side, decision, premises }: DecisionStep): Fact {
    const { out } = this;
    const image = this.image(decision);
    const variable = image.args.map(({ args }) => args[1]).find(({ op }) => op === 'var')!;
    const halves = image.args.map((half, i) => {
      const isNegated = half.args[1] !== variable;
      if (side === 'right') {
        const holds = isNegated ? out.lem(side, variable) : out.identity(variable);
        return out.positiveDecision(side, half, holds, premises[i]);
      }
      const premise = isNegated ? this.cross(side, variable, premises[i]) : premises[i];
      return out.positiveDecision(side, half, out.zero(), premise);
    });
    if (side === 'left') return out.orLeft(image, halves[0], halves[1]);
    const [whenFalse, whenTrue] = decision.args[1] === variable ? halves : halves.toReversed();
    return out.orRight(image, out.cut(whenFalse, whenTrue, variable));
  }

  /** `pos-l` or `pos-r`, from the premises of `dec-l` or `dec-r`. */
  private keep({ side, decision, premises }: DecisionStep): Fact {
    const { out } = this;
    const image = this.image(decision);
    const [, literal, either] = image.args;
    const crossed = (fact: Fact, i: number) => this.cross(SIDES[1 - i], literal.args[0], fact);
    const [fails, holds] = literal.op === 'not' ? premises.map(crossed) : premises;
    const [low, high] = either.args.map((branch) => out.identity(branch));
    if (side === 'right') {
      const apart = out.cut(holds, out.orLeft(either, low, high), either);
      return out.positiveDecision(side, image, fails, out.cut(fails, apart, literal));
    }
    const from = (branch: Fact) => out.cut(out.orRight(either, branch), holds, either);
    return out.positiveDecision(side, image, out.cut(fails, from(low), literal), from(high));
  }
}

export const toNormalForm: Translation = {
  credit: 'Delkos 5.2.4',
  targets: (system) => (dialectOf(system)?.isPositive === false ? namesFor(system, 'LNDT+-') : []),
  translate: (task) => {
    requirePositiveClaims(task);
    return translateEach(task, (theorem) => new NormalForm(theorem).run());
  },
};
