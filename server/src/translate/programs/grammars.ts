/** From any system for branching programs to each grammar of eL(N)DT (Delkos 2.1.23 and 2.2.11). */
import type { Formula } from '../../core/formula';
import type { Fact } from '../../core/items';
import type { Translation } from '../translation';
import { dialectOf, GRAMMARS, namesFor } from './dialect';
import { translateEach } from './each-theorem';
import { ProgramTranslator, type DecisionStep } from './translator';

class Respelling extends ProgramTranslator {
  protected decisionImage({ args: [, literal] }: Formula, low: Formula, high: Formula): Formula {
    const { formulas } = this.out;
    return this.swaps(literal)
      ? formulas.decision(high, literal.args[0], low)
      : formulas.decision(low, literal, high);
  }

  protected simulate(step: DecisionStep): Fact {
    const { side, decision } = step;
    const cases = this.theorem.from.isPositive ? this.casesOfPositive(step) : step.premises;
    const [fails, holds] = this.swaps(decision.args[1]) ? cases.toReversed() : cases;
    return this.out.decision(side, this.image(decision), fails, holds);
  }

  /** Without negation, `A ~p B` is `B p A`. */
  private swaps(literal: Formula): boolean {
    return literal.op === 'not' && !this.out.dialect.hasNegation;
  }

  /** The premises of `dec-l` or `dec-r`, from those of `pos-l` or `pos-r`. */
  private casesOfPositive({ side, decision, premises: [first, second] }: DecisionStep): Fact[] {
    const [, literal, high] = decision.args;
    const [either, isNegated] = [this.image(high), literal.op === 'not'];
    if (side === 'left') {
      const holds = isNegated ? this.cross('right', literal, second) : second;
      return [first, this.out.orLeft(either, first, holds)];
    }
    const fails = isNegated ? this.cross('left', literal, first) : first;
    return [fails, this.out.orRight(either, second)];
  }
}

const respelling = (credit: string, fromPositive: boolean): Translation => ({
  credit,
  // Every system is named, so that no route to one goes through the positive systems.
  targets: (system) => {
    const dialect = dialectOf(system);
    if (dialect?.isPositive !== fromPositive) return [];
    return (dialect.isDeterministic ? ['LDT', 'LNDT'] : ['LNDT']).flatMap((stem) =>
      GRAMMARS.flatMap((grammar) => namesFor(system, stem + grammar)),
    );
  },
  translate: (task) => translateEach(task, (theorem) => new Respelling(theorem).run()),
});

export const betweenGrammars = respelling('Delkos 2.1.23', false);
export const fromPositive = respelling('Delkos 2.2.11', true);
