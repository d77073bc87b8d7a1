/** Resolution proofs in binary `res`, `weaken` and `ext`. */
import {
  lineOfPremise,
  step as plainStep,
  type Fact,
  type Premise,
  type Step,
} from '../../../core/items';
import type { ProofContext } from '../../../core/system';
import { Budget } from '../../../core/budget';
import type { Line } from '../../../core/line';
import { traceConflict } from '../search/propagation-trace';
import { resolveChain, type Chain } from '../../../core/rules/chain';
import { clauseLine, clauseOf, isWithin, sameSet } from '../../../core/rules/clause';
import { findExtensionClause } from '../../../core/rules/extension-clauses';
import { LiveClauses } from '../live-clauses';
import { Rewriter } from './rewriter';

const MAX_LITERALS = 50_000_000;

export class ResolutionRewriter extends Rewriter {
  private readonly facts: Fact[] = [];
  private readonly live = new LiveClauses<Fact>();
  /** How many of `facts` are in `live`. */
  private stored = 0;
  private readonly budget = new Budget(MAX_LITERALS, 'Writing out these resolvents', 'literals');

  constructor(private readonly context: ProofContext) {
    super();
  }

  protected override noteFact(fact: Fact): void {
    this.facts.push(fact);
  }

  protected rewrite(step: Step): Step {
    const { line, rule } = step;
    if (rule === 'res') return this.resolve(step.premises, line);
    if (rule === 'rup') return this.propagate(step);
    if (rule !== 'ext') return this.keep({ ...step, starred: false });
    const clause = clauseOf(line);
    if (findExtensionClause(clause, false, this.context.formulas)) return this.emit(line, 'ext');
    const part = findExtensionClause(clause, true, this.context.formulas)!;
    return this.emit(line, 'weaken', this.emit(clauseLine(part, this.context.formulas), 'ext'));
  }

  private resolve([first, ...others]: readonly Premise[], line: Line): Step {
    const { formulas } = this.context;
    let sofar = first;
    for (const [i, next] of others.entries()) {
      const { resolvent } = resolveChain([sofar, next], formulas) as Chain;
      this.budget.spend(resolvent.size);
      if (i === others.length - 1 && sameSet(resolvent, clauseOf(line)))
        return this.emit(line, 'res', sofar, next);
      sofar = this.emit(clauseLine(resolvent, formulas), 'res', sofar, next);
    }
    return this.emit(line, 'weaken', sofar);
  }

  private propagate(step: Step): Step {
    const { live, facts } = this;
    for (; this.stored < facts.length; this.stored++)
      live.add(facts[this.stored], clauseOf(facts[this.stored].line));
    const clause = clauseOf(step.line);
    const literals = live.encode(clause);
    const chain = live.falsifying(literals, () => traceConflict(live, new Set(literals)).reverse());
    if (chain.length > 0) return this.resolve(chain, step.line);
    // Resolution has no axioms, so a tautology that weakens nothing has no other derivation.
    const part = facts.find((fact) => isWithin(clauseOf(lineOfPremise(fact)), clause));
    return part ? this.emit(step.line, 'weaken', part) : this.keep({ ...step, starred: false });
  }
}

/** Where one more clause could block a later step: each step stays one step, and loses its star. */
export class RedundancyRewriter extends Rewriter {
  constructor(private readonly context: ProofContext) {
    super();
  }

  protected rewrite(step: Step): Step {
    const { formulas, system } = this.context;
    const isLoose =
      step.rule === 'res' &&
      step.starred &&
      !sameSet((resolveChain(step.premises, formulas) as Chain).resolvent, clauseOf(step.line));
    if (!isLoose) return this.keep({ ...step, starred: false });
    return this.keep(system.rules.has('rup') ? plainStep(step.line, 'rup') : step);
  }
}
