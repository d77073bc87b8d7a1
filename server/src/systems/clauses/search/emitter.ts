/** Writes what a search found as steps of the goal's system. */
import { step, type ProofItem, type Premise, type Step } from '../../../core/items';
import type { Budget } from '../../../core/budget';
import type { Formula } from '../../../core/formula';
import { resolveChain, type Chain } from '../../../core/rules/chain';
import { clauseLine, conjunctsOf, sameSet, type Clause } from '../../../core/rules/clause';
import type { ResolutionLemma } from '../../../sat/solvers/answer';
import { subjectOf, type Derivation, type Problem } from './problem';

export interface Emitted {
  readonly fact: Premise;
  readonly clause: Clause;
}

export class Emitter {
  private readonly steps: Step[] = [];
  private readonly known = new Map<Derivation, Emitted>();

  /** Unless it `shares`, a derivation is written out each time that it is used. */
  constructor(
    private readonly problem: Problem,
    private readonly budget: Budget,
    private readonly shares: boolean,
  ) {}

  derive(root: Derivation): Emitted {
    const results: Emitted[] = [];
    const stack = [{ derivation: root, isExpanded: false }];
    for (let top; (top = stack.pop());) {
      const { derivation, isExpanded } = top;
      if (typeof derivation !== 'number' && !isExpanded && !this.known.has(derivation)) {
        stack.push({ derivation, isExpanded: true });
        for (const part of derivation.parts.toReversed())
          stack.push({ derivation: part, isExpanded: false });
        continue;
      }
      const result =
        this.known.get(derivation) ??
        (typeof derivation === 'number'
          ? this.source(derivation)
          : this.cut(
              results.splice(-derivation.parts.length),
              this.problem.variables[derivation.variable],
            ));
      if (this.shares) this.known.set(derivation, result);
      results.push(result);
    }
    return results[0];
  }

  /** The last of a solver's lemmas, whose inputs are the sources. */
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
  finish({ fact, clause }: Emitted): ProofItem[] {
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

  /** `l | ~l`, weakened to the clause. */
  private excludedMiddle(literal: Formula, clause: Clause): Premise {
    const { formulas } = this.problem.stated.context;
    const axiom = this.emit(new Set([literal, formulas.complement(literal)]), 'axiom', []);
    return this.emit(clause, 'weaken', [axiom.fact]).fact;
  }

  /** `A | ~A`, one literal of A at a time. */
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
    return this.emit(
      clause,
      rule,
      parts.map(({ fact }) => fact),
    );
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
