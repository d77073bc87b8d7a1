/**
 * The rules that read the live clauses: `rup`, `bc`, `rat`, `sbc` and `pr` (Yolcu and Heule 3).
 * Finding the clauses on which unit propagation fires is search. The core is given them, as in LRAT.
 */
import type { CheckError } from '../errors';
import { isLiteral, type Formula, type Formulas } from '../formula';
import type { Fact, ProofItem, Step } from '../items';
import type { Findings, GlobalRule } from '../system';
import { foldGraph } from '../traverse';
import { clauseOf, isTautology, type Clause } from './clause';

type WitnessFault =
  | 'missing'
  | 'several'
  | 'empty-line'
  | 'not-a-literal'
  | 'not-in-line'
  | 'inconsistent'
  | 'misses-line';

declare module '../errors' {
  interface ErrorDetails {
    'bad-witness': { why: WitnessFault };
    /** `live` is left out when there are many. */
    'not-rup': { live?: readonly Fact[] };
    'not-redundant': { witness: readonly Formula[] };
  }
}

/** A literal that the live clauses propagate with nothing assumed. Many steps can share it. */
export interface ImpliedUnit {
  readonly kind: 'unit';
  readonly literal: Formula;
  readonly hints: Hints;
}

/** Which hints rest on which, so that an implied unit goes when a clause under it is deleted. */
export class Dependents {
  private readonly users = new Map<Fact | ImpliedUnit, ImpliedUnit[]>();

  add(unit: ImpliedUnit): void {
    for (const hint of unit.hints)
      if (!this.users.get(hint)?.push(unit)) this.users.set(hint, [unit]);
  }

  /** Forgets the units that rest on a fact, directly or not, and returns them. */
  withdraw(fact: Fact): ImpliedUnit[] {
    const withdrawn = this.users.get(fact) ?? [];
    this.users.delete(fact);
    for (const unit of withdrawn) {
      for (const user of this.users.get(unit) ?? []) withdrawn.push(user);
      this.users.delete(unit);
    }
    return withdrawn;
  }
}

/** Clauses that become unit one after another, until one is false. */
export type Hints = readonly (Fact | ImpliedUnit)[];

export interface Redundancy {
  /** If propagation refutes the negated line. */
  readonly hints?: Hints;
  readonly witness?: readonly Formula[];
  /** For each clause that the witness shortens, how propagation implies what is left of it. */
  readonly cases?: ReadonlyMap<Fact, Hints>;
}

const takesOneLiteral = (rule: string) => rule === 'bc' || rule === 'rat';
export const needsPropagation = (rule: string): boolean => rule !== 'bc' && rule !== 'sbc';

/** `witness` is what follows `on`, which `bc` and `rat` may leave out. */
export function checkWitness(
  rule: string,
  witness: readonly Formula[],
  line: Clause,
): CheckError | undefined {
  const refuse = (why: WitnessFault, formula?: Formula): CheckError => ({
    code: 'bad-witness',
    why,
    formula,
  });
  if (line.size === 0) return refuse('empty-line');
  if (takesOneLiteral(rule) ? witness.length > 1 : witness.length === 0)
    return refuse(witness.length > 1 ? 'several' : 'missing');
  const literals = new Set(witness);
  for (const literal of literals) {
    if (!isLiteral(literal)) return refuse('not-a-literal', literal);
    if (rule !== 'pr' && !line.has(literal)) return refuse('not-in-line', literal);
    if (literal.op === 'not' && literals.has(literal.args[0]))
      return refuse('inconsistent', literal);
  }
  return rule !== 'pr' || witness.some((literal) => line.has(literal))
    ? undefined
    : refuse('misses-line');
}

/** Whether the resolvent of `line` and `clause` on the witness is a tautology. */
export function isBlockedBy(
  clause: Iterable<Formula>,
  line: Clause,
  witness: Clause,
  formulas: Formulas,
): boolean {
  for (const literal of clause) {
    const complement = formulas.complement(literal);
    if (line.has(complement) && !witness.has(complement)) return true;
  }
  return false;
}

/**
 * Take an assignment that satisfies the live clauses and falsifies the line, and change it to agree
 * with the witness. It then satisfies the line. It still satisfies each clause that the witness
 * satisfies or does not touch, and every other clause is checked to hold too. So adding the line
 * keeps the live clauses satisfiable.
 */
export class RedundancyRule implements GlobalRule {
  /** A clause's literals are listed when they are first needed. */
  private readonly live = new Map<Fact, Formula[] | undefined>();
  private readonly occurrences = new Map<Formula, Set<Fact>>();
  /** The facts that `occurrences` does not list yet. */
  private readonly unlisted: Fact[] = [];
  private readonly verified = new Map<ImpliedUnit, boolean>();
  private readonly dependents = new Dependents();

  constructor(private readonly formulas: Formulas) {}

  add(item: ProofItem, accepted: Findings | undefined): CheckError | undefined {
    const redundancy = accepted?.redundancy;
    const error = redundancy && this.check(item as Step, redundancy);
    if (item.kind === 'given' || item.kind === 'step') {
      this.live.set(item, undefined);
      this.unlisted.push(item);
    }
    for (const fact of item.kind === 'delete' ? item.facts : []) {
      this.live.delete(fact);
      for (const unit of this.dependents.withdraw(fact)) this.verified.delete(unit);
    }
    return error;
  }

  private check({ rule, args, line }: Step, evidence: Redundancy): CheckError | undefined {
    const { formulas } = this;
    const clause = clauseOf(line);
    if (isTautology(clause)) return undefined;
    if (needsPropagation(rule) && this.refutes(clause, evidence.hints)) return undefined;
    if (rule === 'rup') return { code: 'not-rup' };
    const chosen = args.length > 0 ? args : (evidence.witness ?? []);
    if (chosen.length === 0) return { code: 'bad-witness', why: 'missing' };
    const witness = new Set(chosen);
    const holds = (fact: Fact) => {
      const literals = this.literalsOf(fact)!;
      if (literals.some((literal) => witness.has(literal)) || isTautology(new Set(literals)))
        return true;
      if (!needsPropagation(rule)) return isBlockedBy(literals, clause, witness, formulas);
      const rest = literals.filter((literal) => !witness.has(formulas.complement(literal)));
      return this.refutes([...clause, ...rest], evidence.cases?.get(fact) ?? []);
    };
    const obstacle = [...witness]
      .flatMap((literal) => this.holding(formulas.complement(literal)))
      .find((fact) => !holds(fact));
    return (
      checkWitness(rule, chosen, clause) ??
      (obstacle && { code: 'not-redundant', witness: chosen, obstacle })
    );
  }

  /** Whether the live clauses imply the clause `literals`, going by the hints. */
  private refutes(literals: Iterable<Formula>, hints: Hints | undefined): boolean {
    if (!hints) return false;
    const falsified = new Set(literals);
    for (const hint of hints) {
      const clause =
        hint.kind === 'unit' ? this.isImplied(hint) && [hint.literal] : this.literalsOf(hint);
      if (!clause) return false;
      let unit: Formula | undefined;
      for (const literal of clause) {
        if (falsified.has(literal)) continue;
        if (unit) return false;
        unit = literal;
      }
      if (!unit) return true;
      falsified.add(this.formulas.complement(unit));
    }
    return isTautology(falsified);
  }

  private isImplied(root: ImpliedUnit): boolean {
    const verify = (unit: ImpliedUnit) => {
      this.dependents.add(unit);
      return this.refutes([unit.literal], unit.hints);
    };
    return foldGraph(
      root,
      ({ hints }) => hints.filter((hint) => hint.kind === 'unit'),
      verify,
      this.verified,
    );
  }

  /** Undefined unless the fact is live. */
  private literalsOf(fact: Fact): Formula[] | undefined {
    let literals = this.live.get(fact);
    if (!literals && this.live.has(fact))
      this.live.set(fact, (literals = [...clauseOf(fact.line)]));
    return literals;
  }

  private holding(literal: Formula): Fact[] {
    const { occurrences } = this;
    for (const fact of this.unlisted.splice(0))
      for (const each of this.literalsOf(fact) ?? [])
        occurrences.set(each, (occurrences.get(each) ?? new Set<Fact>()).add(fact));
    const facts = occurrences.get(literal) ?? new Set();
    for (const fact of facts) if (!this.live.has(fact)) facts.delete(fact);
    return [...facts];
  }
}
