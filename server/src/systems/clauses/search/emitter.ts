/** Writes what a search found as steps of the goal's system. */
import type { Budget } from '../../../core/budget';
import type { Formula } from '../../../core/formula';
import { step, type Premise, type Step } from '../../../core/items';
import { resolveChain, type Chain } from '../../../core/rules/chain';
import { clauseLine, conjunctsOf, sameSet, type Clause } from '../../../core/rules/clause';
import { foldGraph } from '../../../core/traverse';
import type { ResolutionLemma } from '../../../sat/solvers/answer';
import { subjectOf, type ClauseProblem, type CutDerivation } from './problem';

interface Emitted {
  readonly fact: Premise;
  readonly clause: Clause;
}

export class Emitter {
  private readonly steps: Step[] = [];
  private readonly known = new Map<CutDerivation, Emitted>();

  constructor(
    private readonly problem: ClauseProblem,
    private readonly budget: Budget,
  ) {}

  derive(root: CutDerivation): Emitted {
    const partsOf = (each: CutDerivation) => (typeof each === 'number' ? [] : each.parts);
    const write = (each: CutDerivation, parts: Emitted[]) =>
      typeof each === 'number'
        ? this.source(each)
        : this.cut(parts, this.problem.variables[each.variable]);
    return foldGraph(root, partsOf, write, this.known);
  }

  /** Writes the lemmas of a solver whose inputs were the sources, and returns the last. */
  replay(lemmas: readonly ResolutionLemma[]): Emitted {
    const { sources, stated } = this.problem;
    const { system, formulas } = stated.context;
    const derived: Emitted[] = [];
    for (const { chain } of lemmas) {
      const links = chain.map((i) =>
        i < sources.length ? this.derive(i) : derived[i - sources.length],
      );
      if (links.length > 1 && system.rules.has('res')) {
        const facts = links.map(({ fact }) => fact);
        derived.push(this.emit((resolveChain(facts, formulas) as Chain).resolvent, 'res', facts));
        continue;
      }
      const pivotOf = (a: Emitted, b: Emitted) =>
        subjectOf([...b.clause].find((literal) => a.clause.has(formulas.complement(literal)))!);
      derived.push(links.reduce((sofar, next) => this.cut([sofar, next], pivotOf(sofar, next))));
    }
    return derived[derived.length - 1];
  }

  /** All the steps, ending in the goal. */
  finish({ fact, clause }: Emitted): Step[] {
    const { goal } = this.problem;
    if (fact !== this.steps.at(-1) || !sameSet(clause, goal)) this.emit(goal, 'weaken', [fact]);
    return this.steps;
  }

  private source(index: number): Emitted {
    const { clause, premise } = this.problem.sources[index];
    if (premise) return { fact: premise, clause };
    const [term] = clause;
    if (subjectOf(term).op !== 'and') return this.emit(clause, 'ext', []);
    const fact =
      term.op === 'and' ? this.conjoin(term) : this.excludedMiddle([...clause][1], clause);
    return { fact, clause };
  }

  /** Derives `l | ~l`, and weakens it to the clause. */
  private excludedMiddle(literal: Formula, clause: Clause): Premise {
    const { formulas } = this.problem.stated.context;
    const axiom = this.emit(new Set([literal, formulas.complement(literal)]), 'axiom', []);
    return this.emit(clause, 'weaken', [axiom.fact]).fact;
  }

  /** Derives `A | ~A` for a conjunction A, one literal of A at a time. */
  private conjoin(term: Formula): Premise {
    const { formulas } = this.problem.stated.context;
    const literals = [...conjunctsOf(term)];
    const orNegation = (part: Formula) => new Set([part, formulas.not(term)]);
    return literals
      .map((literal) => this.excludedMiddle(literal, orNegation(literal)))
      .reduce((sofar, next, i) => {
        const part = formulas.fold('and', literals.slice(0, i + 1));
        return this.emit(orNegation(part), 'and-i', [sofar, next]).fact;
      });
  }

  private cut(parts: readonly Emitted[], variable: Formula): Emitted {
    const clause = new Set<Formula>();
    for (const part of parts)
      for (const literal of part.clause) if (subjectOf(literal) !== variable) clause.add(literal);
    const rule = this.problem.stated.context.system.rules.has('res') ? 'res' : 'cut';
    const premises = parts.map(({ fact }) => fact);
    return this.emit(clause, rule, premises);
  }

  private emit(clause: Clause, rule: string, premises: readonly Premise[]): Emitted {
    this.budget.spend(1 + (clause.size >> 2));
    const { formulas } = this.problem.stated.context;
    const disjuncts = [...clause].flatMap((literal) =>
      literal.op === 'not' && literal.args[0].op === 'and'
        ? [...conjunctsOf(literal.args[0])].map((each) => formulas.complement(each))
        : literal,
    );
    const line = clauseLine(new Set(disjuncts), formulas);
    const fact = { ...step(line, rule, premises), starred: rule === 'cut' };
    this.steps.push(fact);
    return { fact, clause };
  }
}
