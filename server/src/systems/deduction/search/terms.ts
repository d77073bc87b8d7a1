/** Proofs of one formula from assumptions, as graphs. They become lines or boxes only at the end. */
import { Binding } from '../../schematic/match/binding';
import type { Fact } from '../../../core/items';
import type { Budget } from '../../../core/budget';
import type { Formula, Formulas } from '../../../core/formula';
import { substitute } from '../../../core/traverse';

export const HYPOTHESIS = 'hyp';

export interface Part {
  readonly term: Term;
  readonly discharges?: Formula;
}

export interface Term {
  readonly formula: Formula;
  /** The open assumptions, by increasing id. */
  readonly free: readonly Formula[];
  readonly rule: string;
  readonly parts: readonly Part[];
  /** Whether it rests on a step that may be cited only once. Such a term is never shared. */
  readonly isScarce?: boolean;
  /** In place of a rule: a cited premise. */
  readonly fact?: Fact;
  /** In place of a rule: a closed proof about placeholders, and what they stand for. */
  readonly instance?: { readonly template: Term; readonly change: (formula: Formula) => Formula };
}

export const isClosed = (term: Term): boolean => term.free.length === 0;
export const subterms = (term: Term): Term[] => term.parts.map((part) => part.term);
const ordered = (formulas: readonly Formula[]) =>
  [...new Set(formulas)].sort((a, b) => a.id - b.id);

export class Terms {
  private readonly closed = new Map<Formula, Term>();
  private readonly open = new Map<string, Term>();

  /** Without `sharesOpenTerms`, a term uses each assumption exactly as often as it is written. */
  constructor(
    readonly formulas: Formulas,
    readonly budget: Budget,
    private readonly sharesOpenTerms = true,
  ) {}

  hypothesis(formula: Formula): Term {
    return { formula, free: [formula], rule: HYPOTHESIS, parts: [] };
  }

  cite(fact: Fact, formula: Formula, assumptions: readonly Formula[], isScarce = false): Term {
    return { formula, free: ordered(assumptions), rule: '', parts: [], fact, isScarce };
  }

  /** A proof without assumptions, built only if there is none yet. */
  theorem(formula: Formula, build: () => Term): Term {
    return this.closed.get(formula) ?? this.share(build());
  }

  instantiate(template: Term, replacement: (variable: Formula) => Formula | undefined): Term {
    const memo = new Map<Formula, Formula>();
    const change = (formula: Formula) => substitute(this.formulas, formula, replacement, memo);
    const formula = change(template.formula);
    return this.theorem(formula, () => ({
      formula,
      free: [],
      rule: '',
      parts: [],
      instance: { template, change },
    }));
  }

  /** The template's proof for `formula`, if that is an instance of what it proves. */
  instance(template: Term, formula: Formula): Term | undefined {
    const binding = new Binding({ rangeOf: () => 'formula' }, this.budget);
    if (!binding.unify(template.formula, formula)) return undefined;
    return this.instantiate(template, (variable) => binding.get(variable));
  }

  /** The formula by this rule, or by an earlier proof that needs no other assumptions. */
  by(rule: string, formula: Formula, ...parts: (Term | Part)[]): Term {
    return this.closed.get(formula) ?? this.share(this.exactly(rule, formula, ...parts));
  }

  exactly(rule: string, formula: Formula, ...given: (Term | Part)[]): Term {
    const parts = given.map((part): Part => ('term' in part ? part : { term: part }));
    const free = parts.flatMap(({ term, discharges }) => term.free.filter((f) => f !== discharges));
    this.budget.spend(1 + (free.length >> 2));
    const isScarce = parts.some(({ term }) => term.isScarce);
    return { formula, free: free.length > 1 ? ordered(free) : free, rule, parts, isScarce };
  }

  share(term: Term): Term {
    if (term.isScarce) return term;
    if (isClosed(term)) this.closed.set(term.formula, term);
    if (isClosed(term) || !this.sharesOpenTerms) return term;
    const key = `${term.formula.id}:${term.free.map(({ id }) => id)}`;
    if (!this.open.has(key)) this.open.set(key, term);
    return this.open.get(key)!;
  }
}

export const under = (discharges: Formula, term: Term): Part => ({ term, discharges });
