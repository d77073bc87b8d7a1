/** Finds the evidence for `rup`, `bc`, `rat`, `sbc` and `pr` among the live clauses of a proof. */
import type { Budget } from '../../core/budget';
import type { CheckError } from '../../core/errors';
import type { Formula, Formulas } from '../../core/formula';
import type { Fact, ProofItem, Step } from '../../core/items';
import { clauseOf, isTautology } from '../../core/rules/clause';
import {
  Dependents,
  needsPropagation,
  type Hints,
  type ImpliedUnit,
  type Redundancy,
} from '../../core/rules/redundancy';
import { foldGraph } from '../../core/traverse';
import { LiveClauses, type Stored } from './live-clauses';

/** With more live clauses than this, a countermodel would be too long to help. */
const MAX_EXPLAINED = 2000;

export class ClauseDatabase {
  readonly live = new LiveClauses<Fact>();
  /** The facts so far, each with its rank and with how often it has been deleted. */
  private readonly facts = new Map<Fact, { readonly rank: number; deletions: number }>();
  /** For literals that hold with nothing assumed, why. */
  private readonly units = new Map<number, Fact | ImpliedUnit>();
  private readonly dependents = new Dependents();

  constructor(private readonly formulas: Formulas) {}

  apply(item: ProofItem): void {
    if (item.kind === 'given' || item.kind === 'step') {
      this.facts.set(item, { rank: this.facts.size, deletions: 0 });
      this.live.add(item, clauseOf(item.line));
    }
    for (const fact of item.kind === 'delete' ? item.facts : []) {
      const known = this.facts.get(fact);
      if (known && known.deletions++ === 0) this.remove(fact);
    }
  }

  /** Takes back the item that was applied last. */
  undo(item: ProofItem): void {
    if (item.kind === 'given' || item.kind === 'step') {
      this.facts.delete(item);
      this.remove(item);
    }
    for (const fact of item.kind === 'delete' ? item.facts : []) {
      const known = this.facts.get(fact);
      if (known && --known.deletions === 0) this.live.add(fact, clauseOf(fact.line));
    }
  }

  /** For a step whose witness is well formed. Without `on`, each literal of the line is tried. */
  justify({ rule, args, line }: Step, budget: Budget): Redundancy | CheckError {
    const { live } = this;
    const clause = clauseOf(line);
    if (isTautology(clause)) return {};
    const literals = live.encode(clause);
    const falsified = new Set(literals);
    const findWitness = () => {
      let error: CheckError | undefined;
      for (const witness of args.length > 0 ? [args] : [...clause].map((literal) => [literal])) {
        const result = this.tryWitness(witness, falsified, needsPropagation(rule), budget);
        if (!('code' in result)) return result;
        error ??= result;
      }
      return error!;
    };
    if (!needsPropagation(rule)) return findWitness();
    return live.falsifying(literals, (isRefuted): Redundancy | CheckError => {
      if (isRefuted) return { hints: this.hints(falsified) };
      return rule === 'rup' ? { code: 'not-rup', live: this.list() } : findWitness();
    });
  }

  /** The earliest clause in the way is the one named, so that the answer does not depend on earlier edits. */
  private tryWitness(
    witness: readonly Formula[],
    line: ReadonlySet<number>,
    propagates: boolean,
    budget: Budget,
  ): Redundancy | CheckError {
    const { propagator } = this.live;
    const codes = new Set(this.live.encode(witness));
    const rankOf = ({ key }: Stored<Fact>) => this.facts.get(key)!.rank;
    const cases = new Map<Fact, Hints>();
    const mark = propagator.trail.length;
    for (const { key, literals } of [...this.live.reducedBy(codes)].sort(
      (a, b) => rankOf(a) - rankOf(b),
    )) {
      const rest = literals.filter((literal) => !codes.has(literal ^ 1));
      const holds = propagates
        ? propagator.falsify(rest)
        : rest.some((literal) => line.has(literal ^ 1));
      budget.spend(literals.length + propagator.trail.length - mark);
      if (holds && propagates) cases.set(key, this.hints(line, new Set(rest)));
      if (propagates) propagator.undo(mark);
      if (!holds) return { code: 'not-redundant', witness, obstacle: key };
    }
    return { witness, cases };
  }

  /** Right after a conflict: the clauses that it needs, each after those that make it unit. */
  private hints(line: ReadonlySet<number>, rest?: ReadonlySet<number>): Hints {
    const { propagator } = this.live;
    const hints: (Fact | ImpliedUnit)[] = [];
    const seen = new Set<number>();
    const stack = propagator.conflict ? [{ clause: propagator.conflict, at: 0 }] : [];
    for (let top; (top = stack.at(-1));) {
      const literal = top.clause.literals.at(top.at++);
      if (literal === undefined) hints.push(stack.pop()!.clause.key);
      if (literal === undefined || !propagator.isTrue(literal ^ 1) || seen.has(literal)) continue;
      if (line.has(literal) || rest?.has(literal)) continue;
      seen.add(literal);
      if (propagator.isSettled(literal)) hints.push(this.unit(literal ^ 1));
      else stack.push({ clause: propagator.reasonOf(literal)!, at: 0 });
    }
    return hints;
  }

  private unit(root: number): Fact | ImpliedUnit {
    const { propagator } = this.live;
    const causes = (literal: number) =>
      propagator
        .reasonOf(literal)!
        .literals.flatMap((other) => (other === literal ? [] : other ^ 1));
    const combine = (literal: number, hints: Hints): Fact | ImpliedUnit => {
      const { key } = propagator.reasonOf(literal)!;
      if (hints.length === 0) return key;
      const unit: ImpliedUnit = {
        kind: 'unit',
        literal: this.live.decode(literal, this.formulas),
        hints: [...hints, key],
      };
      this.dependents.add(unit);
      return unit;
    };
    return foldGraph(root, causes, combine, this.units);
  }

  private remove(fact: Fact): void {
    this.live.remove(fact);
    const literals = this.dependents.withdraw(fact).map(({ literal }) => literal);
    const own = clauseOf(fact.line);
    for (const code of this.live.encode(own.size === 1 ? [...own, ...literals] : literals))
      this.units.delete(code);
  }

  private list(): Fact[] | undefined {
    if (this.facts.size > MAX_EXPLAINED) return undefined;
    return [...this.facts].flatMap(([fact, { deletions }]) => (deletions === 0 ? fact : []));
  }
}
