/**
 * A goal and its premises as numbered clauses, with the goal made false. A conjunction of Res(k)
 * counts as one more variable, defined by clauses as an extension variable is.
 */
import type { Assignment } from '../../../core/encoder';
import { variableOf, type Formula } from '../../../core/formula';
import { lineOfPremise, type Premise } from '../../../core/items';
import { formulasOf } from '../../../core/line';
import { conjunctsOf, type Clause } from '../../../core/rules/clause';
import { extensionClauses } from '../../../core/rules/extension-clauses';
import { unfolding, visit } from '../../../core/traverse';
import type { Goal } from '../../search/tactics';
import { disjunctsIn } from '../disjuncts';

/** "This variable does not have this value." The literal `p` denies 0, and `~p` denies 1. */
interface Atom {
  readonly variable: number;
  readonly value: number;
}

export interface InputClause {
  readonly clause: Clause;
  /** The atoms that are left of the clause once the goal is false. */
  readonly atoms: readonly Atom[];
  /** Undefined for a clause that defines an extension variable or a conjunction. */
  readonly premise: Premise | undefined;
}

/** A source, by its index, or the cut of one derivation for each value of a variable. */
export type CutDerivation =
  number | { readonly variable: number; readonly parts: readonly CutDerivation[] };

export const subjectOf = (literal: Formula): Formula =>
  literal.op === 'differs' ? literal.args[0] : variableOf(literal);

const deniedBy = ({ op, value }: Formula) => (op === 'differs' ? value : Number(op === 'not'));

/** The values that make a clause false. Undefined if none do. */
function falsifying(clause: Clause): Map<Formula, number> | undefined {
  const values = new Map([...clause].map((literal) => [subjectOf(literal), deniedBy(literal)]));
  return values.size === clause.size ? values : undefined;
}

export class ClauseProblem {
  readonly goal: Clause;
  readonly isTrivial: boolean;
  /** By number: the variables that the goal leaves free. */
  readonly variables: Formula[] = [];
  readonly sources: InputClause[] = [];
  /** Whether the sources say all that the extension axioms do. */
  statesAllAxioms = true;
  private readonly numbers = new Map<Formula, number>();
  private readonly fixed: ReadonlyMap<Formula, number>;
  private readonly inputs: Formula[] = [];

  constructor(readonly stated: Goal) {
    const { line, premises, context } = stated;
    const { system, formulas } = context;
    this.goal = disjunctsIn(line, context);
    const fixed = falsifying(this.goal);
    this.isTrivial = !fixed;
    this.fixed = fixed ?? new Map();
    const disjuncts = new Set(this.goal);
    for (const premise of new Set(premises)) {
      const clause = disjunctsIn(lineOfPremise(premise), context);
      for (const disjunct of clause) disjuncts.add(disjunct);
      this.add(clause, premise);
    }
    for (const term of disjuncts) {
      if (term.op !== 'and') continue;
      const literals = [...conjunctsOf(term)];
      this.add(new Set([term, ...literals.map((each) => formulas.complement(each))]), undefined);
      for (const literal of literals) this.add(new Set([formulas.not(term), literal]), undefined);
    }
    const note = (formula: Formula) => {
      if (formula.op === 'var' && !formula.body) this.inputs.push(formula);
      if (!formula.body) return;
      const clauses = system.rules.has('ext') ? extensionClauses(formula, formulas) : [];
      for (const clause of clauses) this.add(new Set(clause), undefined);
      this.statesAllAxioms &&= clauses.length > 0;
    };
    const roots = [line, ...premises.map(lineOfPremise)].flatMap(formulasOf);
    visit(roots, note, unfolding);
  }

  /** The sources, with variable v numbered v + 1. The variables must have two values. */
  dimacsClauses(): number[][] {
    return this.sources.map(({ atoms }) =>
      atoms.map(({ variable, value }) => (value === 0 ? variable + 1 : -variable - 1)),
    );
  }

  sizeOf(variable: number): number {
    return this.variables[variable].value || 2;
  }

  /** `valueOf` must satisfy every source. */
  countermodel(valueOf: (variable: number) => number): Assignment {
    const { fixed, numbers, stated } = this;
    const valueAt = (input: Formula) =>
      fixed.get(input) ?? (numbers.has(input) ? valueOf(numbers.get(input)!) : 0);
    return new Map(stated.context.order.sort(this.inputs).map((input) => [input, valueAt(input)]));
  }

  private add(clause: Clause, premise: Premise | undefined): void {
    const { fixed, numbers, variables } = this;
    const values = falsifying(clause);
    if (!values || [...values].some(([name, value]) => (fixed.get(name) ?? value) !== value))
      return;
    const atoms = [...values].flatMap(([name, value]) => {
      if (fixed.has(name)) return [];
      if (!numbers.has(name)) numbers.set(name, variables.push(name) - 1);
      return [{ variable: numbers.get(name)!, value }];
    });
    this.sources.push({ clause, atoms, premise });
  }
}
