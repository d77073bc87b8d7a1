/** Resolution proofs in binary `res`, `weaken` and `ext`. */
import { Budget } from '../../../core/budget';
import { step as plainStep, type Fact, type Premise, type Step } from '../../../core/items';
import type { Line } from '../../../core/line';
import { resolveChain, type Chain } from '../../../core/rules/chain';
import { clauseLine, clauseOf, isWithin, sameSet } from '../../../core/rules/clause';
import { findExtensionClause } from '../../../core/rules/extension-clauses';
import type { ProofContext } from '../../../core/system';
import type { ProofCopy, StepRewrite } from '../../expand/rewrite-steps';
import { LiveClauses, resolutionChain } from '../live-clauses';

const MAX_LITERALS = 50_000_000;

export function toBinaryResolution({ formulas }: ProofContext): StepRewrite {
  const budget = new Budget(MAX_LITERALS, 'Writing out these resolvents', 'literals');
  const live = new LiveClauses<Fact>();
  let liveCount = 0;

  function resolve([first, ...others]: readonly Premise[], line: Line, copy: ProofCopy): Step {
    let sofar = first;
    for (const [i, next] of others.entries()) {
      const { resolvent } = resolveChain([sofar, next], formulas) as Chain;
      budget.spend(resolvent.size);
      if (i === others.length - 1 && sameSet(resolvent, clauseOf(line)))
        return plainStep(line, 'res', [sofar, next]);
      sofar = copy.emit(clauseLine(resolvent, formulas), 'res', sofar, next);
    }
    return plainStep(line, 'weaken', [sofar]);
  }

  function propagate(line: Line, copy: ProofCopy): Step | undefined {
    for (const fact of copy.facts.slice(liveCount)) live.add(fact, clauseOf(fact.line));
    liveCount = copy.facts.length;
    const clause = clauseOf(line);
    const chain = resolutionChain(live, clause);
    if (chain.length > 0) return resolve(chain, line, copy);
    // Resolution has no axioms, so a tautology that weakens nothing has no other derivation.
    const part = copy.facts.find((fact) => isWithin(clauseOf(fact.line), clause));
    return part && plainStep(line, 'weaken', [part]);
  }

  return (step, copy) => {
    const { line, rule } = step;
    const exact = { ...step, starred: false };
    if (rule === 'res') return resolve(step.premises, line, copy);
    if (rule === 'rup') return propagate(line, copy) ?? exact;
    if (rule !== 'ext' || findExtensionClause(clauseOf(line), false, formulas)) return exact;
    const part = findExtensionClause(clauseOf(line), true, formulas)!;
    return plainStep(line, 'weaken', [copy.emit(clauseLine(part, formulas), 'ext')]);
  };
}

/** For systems in which one more clause could block a later step: each step stays one step. */
export function withoutStar(step: Step, { formulas, system }: ProofContext): Step {
  const chain =
    step.rule === 'res' && step.starred && (resolveChain(step.premises, formulas) as Chain);
  const weakens = chain && !sameSet(chain.resolvent, clauseOf(step.line));
  if (!weakens) return { ...step, starred: false };
  return system.rules.has('rup') ? plainStep(step.line, 'rup') : step;
}
