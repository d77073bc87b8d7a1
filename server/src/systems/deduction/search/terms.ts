/** Proof terms: natural-deduction proofs as graphs. They are written as lines or boxes only at the end. */
import { getOrCreate } from '../../../collections';
import type { Budget } from '../../../core/budget';
import type { Formula, Formulas } from '../../../core/formula';
import type { Fact } from '../../../core/items';
import { substitute } from '../../../core/traverse';
import { Binding } from '../../schematic/match/binding';
import { implication } from '../../search/builder';

export const HYPOTHESIS = 'hyp';

export interface Part {
  readonly term: ProofTerm;
  readonly discharges?: Formula;
}

export interface ProofTerm {
  readonly formula: Formula;
  /** The open assumptions, by increasing id. */
  readonly free: readonly Formula[];
  readonly rule: string;
  readonly parts: readonly Part[];
  /** Whether it rests on a step that may be cited only once. Such a term is never shared. */
  readonly isSingleUse?: boolean;
  /** In place of a rule: a cited premise. */
  readonly fact?: Fact;
  /** In place of a rule: a closed proof about placeholders, and what they stand for. */
  readonly instance?: {
    readonly template: ProofTerm;
    readonly change: (formula: Formula) => Formula;
  };
}

export const isClosed = (term: ProofTerm): boolean => term.free.length === 0;
export const subterms = (term: ProofTerm): ProofTerm[] => term.parts.map((part) => part.term);
const ordered = (formulas: readonly Formula[]) =>
  [...new Set(formulas)].sort((a, b) => a.id - b.id);

/** Builds proof terms, and keeps one for each formula and set of open assumptions. */
export class ProofTerms {
  private readonly closed = new Map<Formula, ProofTerm>();
  private readonly open = new Map<string, ProofTerm>();

  /** Without `sharesOpenTerms`, a term uses each assumption exactly as often as it is written. */
  constructor(
    readonly formulas: Formulas,
    readonly budget: Budget,
    private readonly sharesOpenTerms = true,
  ) {}

  /** `A -> (B -> … -> Z)`. */
  readonly imp = (...chain: Formula[]) => implication(this.formulas, chain);
  readonly not = (a: Formula) => this.formulas.not(a);
  readonly and = (a: Formula, b: Formula) => this.formulas.binary('and', a, b);
  readonly or = (a: Formula, b: Formula) => this.formulas.binary('or', a, b);

  hypothesis(formula: Formula): ProofTerm {
    return { formula, free: [formula], rule: HYPOTHESIS, parts: [] };
  }

  cite(
    fact: Fact,
    formula: Formula,
    assumptions: readonly Formula[],
    isSingleUse = false,
  ): ProofTerm {
    return { formula, free: ordered(assumptions), rule: '', parts: [], fact, isSingleUse };
  }

  /** The proof of a formula without assumptions, if there is one yet. */
  find(formula: Formula): ProofTerm | undefined {
    return this.closed.get(formula);
  }

  /** A proof without assumptions, built only if there is none yet. */
  theorem(formula: Formula, build: () => ProofTerm): ProofTerm {
    return this.closed.get(formula) ?? this.share(build());
  }

  instantiate(
    template: ProofTerm,
    replacement: (variable: Formula) => Formula | undefined,
  ): ProofTerm {
    const memo = new Map<Formula, Formula>();
    const change = (formula: Formula) => substitute(this.formulas, formula, replacement, memo);
    const formula = change(template.formula);
    const instance = { template, change };
    return this.theorem(formula, () => ({ formula, free: [], rule: '', parts: [], instance }));
  }

  /** The template's proof for `formula`, if that is an instance of what it proves. */
  instance(template: ProofTerm, formula: Formula): ProofTerm | undefined {
    const binding = new Binding({ rangeOf: () => 'formula' }, this.budget);
    if (!binding.unify(template.formula, formula)) return undefined;
    return this.instantiate(template, (variable) => binding.get(variable));
  }

  /** A proof of the formula by this rule, or else an earlier proof of it from the same assumptions or none. */
  by(rule: string, formula: Formula, ...parts: (ProofTerm | Part)[]): ProofTerm {
    return this.closed.get(formula) ?? this.share(this.exactly(rule, formula, ...parts));
  }

  /** A proof of the formula by this rule, even if there is an earlier one. */
  exactly(rule: string, formula: Formula, ...given: (ProofTerm | Part)[]): ProofTerm {
    const parts = given.map((part): Part => ('term' in part ? part : { term: part }));
    const free = parts.flatMap(({ term, discharges }) => term.free.filter((f) => f !== discharges));
    this.budget.spend(1 + (free.length >> 2));
    const isSingleUse = parts.some(({ term }) => term.isSingleUse);
    return { formula, free: free.length > 1 ? ordered(free) : free, rule, parts, isSingleUse };
  }

  share(term: ProofTerm): ProofTerm {
    if (term.isSingleUse) return term;
    if (isClosed(term)) this.closed.set(term.formula, term);
    if (isClosed(term) || !this.sharesOpenTerms) return term;
    const key = `${term.formula.id}:${term.free.map(({ id }) => id)}`;
    return getOrCreate(this.open, key, () => term);
  }
}

export const under = (discharges: Formula, term: ProofTerm): Part => ({ term, discharges });
