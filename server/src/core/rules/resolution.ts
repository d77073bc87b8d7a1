/** The referee of resolution and of the systems that add to it: ER, BC, RAT, SBC, GER and PR. */
import { lineOfPremise, type Deletion, type Fact, type ProofItem, type Step } from '../items';
import type { CheckError } from '../errors';
import type { RuleChecker, ProofContext } from '../system';
import { variableOf, type Formula } from '../formula';
import type { Line } from '../line';
import { resolveChain } from './chain';
import { admitClause, clauseOf, isWithin, judgeWeakening, sameSet, type Clause } from './clause';
import { admitGate, judgeExtension } from './extension-clauses';
import { LiveClauses } from '../../systems/clauses/live-clauses';
import { Orderliness, Regularity, type PathRule } from './paths';
import { Phases } from './phases';
import { judgeRedundancy } from './redundancy';
import { judgeForm, type Rules } from './clause-rules';

declare module '../errors' {
  interface ErrorDetails {
    'new-variable': unknown;
    /** The first `length` moves of `history` came before the step. */
    'not-rup': { history: readonly (Fact | Deletion)[]; length: number };
    'wrong-resolvent': { resolvent: Clause };
  }
}

export class ResolutionReferee implements RuleChecker {
  private readonly paths: PathRule | undefined;
  private readonly phases: Phases | undefined;
  /** The variables of the givens, if no others may occur. */
  private readonly known: Set<Formula> | undefined;
  private live: LiveClauses<Fact> | undefined;
  private readonly history: (Fact | Deletion)[] = [];
  /** How much of `history` is in `live`. A proof that never reads that does not pay for it. */
  private heard = 0;

  constructor(
    private readonly rules: Rules,
    private readonly context: ProofContext,
  ) {
    const { options, base } = context.system;
    if (options.has('regular')) this.paths = new Regularity();
    if (options.has('ordered')) this.paths = new Orderliness(context.order);
    if (options.has('no-new-vars')) this.known = new Set();
    if (base === 'GER') this.phases = new Phases(context.formulas);
  }

  admit(line: Line, role: 'claim' | 'given' | 'step' | 'assume'): CheckError | undefined {
    const clause = clauseOf(line);
    // Blocked clauses and their kin preserve satisfiability, and nothing more.
    if (role === 'claim' && this.rules.has('bc') && clause.size > 0)
      return { code: 'not-a-refutation' };
    return admitClause(clause) ?? (role === 'step' ? this.admitVariables(clause) : undefined);
  }

  admitDefinition({ body }: Formula): CheckError | undefined {
    return admitGate(body!);
  }

  judge(step: Step): CheckError | undefined {
    const refusal = judgeForm(step, this.rules);
    if (refusal) return refusal;
    const line = clauseOf(step.line);
    switch (step.rule) {
      case 'res':
        return this.judgeChain(step, line);
      case 'weaken':
        return (
          judgeWeakening(clauseOf(lineOfPremise(step.premises[0])), line) ??
          this.paths?.follow(step, [])
        );
      case 'ext':
        return judgeExtension(line, step.starred, this.context);
      case 'rup':
        return this.judgePropagation(line);
      default:
        return (
          judgeRedundancy(step, line, this.liveClauses(), this.context) ??
          this.admitVariables(step.args)
        );
    }
  }

  record(item: ProofItem): CheckError | undefined {
    if (!this.context.system.itemKinds.has(item.kind)) return undefined;
    if (item.kind === 'given' || item.kind === 'step' || item.kind === 'delete')
      this.history.push(item);
    if (item.kind === 'given' && this.known)
      for (const literal of clauseOf(item.line)) this.known.add(variableOf(literal));
    return this.phases?.record(item);
  }

  isClaim(line: Line, claim: Line): boolean {
    return sameSet(clauseOf(line), clauseOf(claim));
  }

  private admitVariables(literals: Iterable<Formula>): CheckError | undefined {
    if (!this.known) return undefined;
    for (const literal of literals) {
      const formula = variableOf(literal);
      if (!this.known.has(formula)) return { code: 'new-variable', formula };
    }
    return undefined;
  }

  private judgeChain(step: Step, line: Clause): CheckError | undefined {
    const chain = resolveChain(step.premises, this.context.formulas);
    if ('code' in chain) return chain;
    const { resolvent, pivots } = chain;
    if (!(step.starred ? isWithin(resolvent, line) : sameSet(resolvent, line)))
      return { code: 'wrong-resolvent', resolvent };
    return this.paths?.follow(step, pivots);
  }

  private judgePropagation(line: Clause): CheckError | undefined {
    const [live, { history }] = [this.liveClauses(), this];
    return live.falsifying(live.encode(line), (isRefuted) =>
      isRefuted ? undefined : { code: 'not-rup', history, length: history.length },
    );
  }

  private liveClauses(): LiveClauses<Fact> {
    const live = (this.live ??= new LiveClauses());
    for (; this.heard < this.history.length; this.heard++) {
      const item = this.history[this.heard];
      if (item.kind === 'delete') for (const fact of item.facts) live.remove(fact);
      else live.add(item, clauseOf(item.line));
    }
    return live;
  }
}
