/** Starred steps of Res(k), the Blockwise Calculus and `clause-gentzen`, as weakenings and a rule. */
import { judgeStep } from '../../../core/inference';
import { lineOfPremise, type Premise, type Step } from '../../../core/items';
import type { ProofContext } from '../../../core/system';
import type { Formula } from '../../../core/formula';
import { sequentLine } from '../../../core/line';
import { clauseLine, conjunctsOf, isWithin, minus } from '../../../core/rules/clause';
import { clauseSetOf } from '../../../core/rules/clause-sets';
import { disjunctsIn } from '../family';
import { Rewriter } from './rewriter';

abstract class StarRewriter extends Rewriter {
  constructor(protected readonly context: ProofContext) {
    super();
  }

  protected rewrite(step: Step): Step {
    const { context } = this;
    const exact = { ...step, starred: false };
    const needsStar = step.starred && judgeStep(exact, context, context.system.open(context));
    return needsStar ? this.unstar(exact) : this.keep(exact);
  }

  protected abstract unstar(step: Step): Step;
}

export class CutRewriter extends StarRewriter {
  protected unstar(step: Step): Step {
    const { system, formulas } = this.context;
    const line = disjunctsIn(step.line, this.context);
    const cited = step.premises.map((premise) => disjunctsIn(lineOfPremise(premise), this.context));
    const extras = cited.map((premise) => minus(premise, line));
    const within = extras.findIndex((extra) => extra.length === 0);
    if (within >= 0) return this.emit(step.line, 'weaken', step.premises[within]);
    if (!system.hasDomains) {
      const negationOf = ([term]: Formula[]) =>
        [...conjunctsOf(term)].map((literal) => formulas.complement(literal));
      const isFirstPositive =
        extras[0].length === 1 && isWithin(extras[1], new Set(negationOf(extras[0])));
      if (isFirstPositive) extras[1] = negationOf(extras[0]);
      else extras[0] = negationOf(extras[1]);
    }
    const premises = step.premises.map((premise, i) => {
      const needed = new Set([...line, ...extras[i]]);
      return needed.size === cited[i].size
        ? premise
        : this.emit(clauseLine(needed, formulas), 'weaken', premise);
    });
    return this.keep({ ...step, premises });
  }
}

export class ClauseSetRewriter extends StarRewriter {
  protected unstar(step: Step): Step {
    const { formulas } = this.context;
    const line = clauseSetOf(step.line, formulas);
    const widen = (premise: Premise, clauses: Iterable<Formula>) => {
      const held = clauseSetOf(lineOfPremise(premise), formulas);
      const all = [...held];
      return minus(clauses, held).reduce((above: Premise, clause) => {
        all.push(clause);
        return this.emit(sequentLine([...all], []), 'w-l', above);
      }, premise);
    };
    if (step.rule === 'or-l')
      return this.keep({ ...step, premises: step.premises.map((each) => widen(each, line)) });
    const [premise] = step.premises;
    const added = minus(line, clauseSetOf(lineOfPremise(premise), formulas));
    return this.keep({ ...step, premises: [widen(premise, added.slice(1))] });
  }
}
