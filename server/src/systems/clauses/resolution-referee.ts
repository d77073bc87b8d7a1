/** The referee of resolution and of the systems that add to it: ER, BC, RAT, SBC, GER and PR. */
import { lineOfPremise, type Deletion, type Fact, type Move, type Step } from '../../kernel/moves';
import type { Refusal } from '../../kernel/refusal';
import type { Definition } from '../../kernel/scope';
import type { Referee, Setting } from '../../kernel/system';
import { variableOf, type Formula } from '../../logic/formula';
import type { Line } from '../../logic/line';
import { resolveChain } from './chain';
import { admitClause, clauseOf, isWithin, judgeWeakening, sameSet, type Clause } from './clause';
import { admitGate, judgeExtension } from './extension';
import { LiveClauses } from './live-clauses';
import { Orderliness, Regularity, type PathRule } from './paths';
import { Phases } from './phases';
import { judgeRedundancy } from './redundancy';
import { judgeForm, type Rules } from './rules';

declare module '../../kernel/refusal' {
  interface Reasons {
    'new-variable': unknown;
    /** The first `length` moves of `history` came before the step. */
    'not-rup': { history: readonly (Fact | Deletion)[]; length: number };
    'wrong-resolvent': { resolvent: Clause };
  }
}

export class ResolutionReferee implements Referee {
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
    private readonly setting: Setting,
  ) {
    const { options, base } = setting.system;
    if (options.has('regular')) this.paths = new Regularity();
    if (options.has('ordered')) this.paths = new Orderliness(setting.scope.order);
    if (options.has('no-new-vars')) this.known = new Set();
    if (base === 'GER') this.phases = new Phases(setting.formulas);
  }

  admit(line: Line, role: 'claim' | 'given' | 'step' | 'assume'): Refusal | undefined {
    const clause = clauseOf(line);
    // Blocked clauses and their kin preserve satisfiability, and nothing more.
    if (role === 'claim' && this.rules.has('bc') && clause.size > 0)
      return { code: 'not-a-refutation' };
    return admitClause(clause) ?? (role === 'step' ? this.admitVariables(clause) : undefined);
  }

  admitDefinition({ body }: Definition): Refusal | undefined {
    return admitGate(body);
  }

  judge(step: Step): Refusal | undefined {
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
        return judgeExtension(line, step.starred, this.setting);
      case 'rup':
        return this.judgePropagation(line);
      default:
        return (
          judgeRedundancy(step, line, this.liveClauses(), this.setting) ??
          this.admitVariables(step.args)
        );
    }
  }

  record(move: Move): Refusal | undefined {
    if (!this.setting.system.moves.has(move.kind)) return undefined;
    if (move.kind === 'given' || move.kind === 'step' || move.kind === 'delete')
      this.history.push(move);
    if (move.kind === 'given' && this.known)
      for (const literal of clauseOf(move.line)) this.known.add(variableOf(literal));
    return this.phases?.record(move);
  }

  isClaim(line: Line, claim: Line): boolean {
    return sameSet(clauseOf(line), clauseOf(claim));
  }

  private admitVariables(literals: Iterable<Formula>): Refusal | undefined {
    if (!this.known) return undefined;
    for (const literal of literals) {
      const formula = variableOf(literal);
      if (!this.known.has(formula)) return { code: 'new-variable', formula };
    }
    return undefined;
  }

  private judgeChain(step: Step, line: Clause): Refusal | undefined {
    const chain = resolveChain(step.premises, this.setting.formulas);
    if ('code' in chain) return chain;
    const { resolvent, pivots } = chain;
    if (!(step.starred ? isWithin(resolvent, line) : sameSet(resolvent, line)))
      return { code: 'wrong-resolvent', resolvent };
    return this.paths?.follow(step, pivots);
  }

  private judgePropagation(line: Clause): Refusal | undefined {
    const [live, { history }] = [this.liveClauses(), this];
    return live.falsifying(live.encode(line), (isRefuted) =>
      isRefuted ? undefined : { code: 'not-rup', history, length: history.length },
    );
  }

  private liveClauses(): LiveClauses<Fact> {
    const live = (this.live ??= new LiveClauses());
    for (; this.heard < this.history.length; this.heard++) {
      const move = this.history[this.heard];
      if (move.kind === 'delete') for (const fact of move.facts) live.remove(fact);
      else live.add(move, clauseOf(move.line));
    }
    return live;
  }
}
