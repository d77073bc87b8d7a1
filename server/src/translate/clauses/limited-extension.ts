/**
 * Tseitin's simulation, for sequents and formulas alike. Each line becomes a clause over the literals
 * of its formulas, and each step derives a subset of that clause, unless it is a tautology.
 */
import type { Budget } from '../../core/budget';
import type { Formula } from '../../core/formula';
import { formulasIn, step } from '../../core/items';
import type { Fact, Given, Premise, ProofItem, Step } from '../../core/items';
import { componentsOf, formulaLine, formulasOf, type Line } from '../../core/line';
import { clauseLine, isTautology, isWithin, type Clause } from '../../core/rules/clause';
import { findExtensionClause } from '../../core/rules/extension-clauses';
import { extensionsIn, substitute } from '../../core/traverse';
import type { Proven } from '../../systems/expand/expander';
import { ProofBuilder, stepsOf } from '../../systems/search/builder';
import { givensOf, isPartOf, matchOf } from '../source';
import type { Translated, TranslatedTheorem, Translation, TranslationTask } from '../translation';
import { Gates } from './gates';
import { treeOf, type RuleTree, type SignedPattern } from './rule-trees';

interface DerivedClause {
  readonly fact: Fact;
  readonly clause: Clause;
}

class ExtensionRefuter {
  private readonly derived = new Map<Premise, DerivedClause>();
  private readonly builder: ProofBuilder;

  constructor(
    private readonly gates: Gates,
    private readonly budget: Budget,
  ) {
    this.builder = new ProofBuilder(gates.formulas, budget);
  }

  run(proof: Proven): TranslatedTheorem {
    const { claim, items } = proof;
    const { formulas, definitions } = this.gates;
    const givens: Given[] = [];
    const give = (clause: Clause): DerivedClause => {
      givens.push({ kind: 'given', line: clauseLine(clause, formulas) });
      return { fact: givens.at(-1)!, clause };
    };
    let last: DerivedClause | undefined;
    for (const item of items) {
      if (item.kind !== 'given' && item.kind !== 'step') continue;
      const clause = this.clauseFor(item.line);
      if (item.kind === 'given') last = give(clause);
      else last = isTautology(clause) ? undefined : this.simulate(item, clause, proof);
      if (last) this.derived.set(item, last);
    }

    const denials = new Map<Formula, Fact>();
    for (const literal of this.clauseFor(claim))
      denials.set(literal, give(new Set([formulas.complement(literal)])).fact);
    const clash = [...denials.keys()].find((literal) => denials.has(formulas.complement(literal)));
    const links = clash
      ? [denials.get(clash)!, denials.get(formulas.complement(clash))!]
      : [last!.fact, ...[...last!.clause].map((literal) => denials.get(literal)!)];
    const zero = formulaLine(formulas.zero);
    const isDone = links.length === 1 && links[0].kind === 'step';
    const steps = stepsOf(
      isDone ? links[0] : step(zero, links.length > 1 ? 'res' : 'weaken', links),
    );

    const used = new Set(extensionsIn(steps.flatMap(({ line }) => formulasOf(line))));
    const local = definitions
      .filter((variable) => used.has(variable))
      .map((variable): ProofItem => ({ kind: 'ext', variable }));
    return { claim: zero, items: [...givens, ...local, ...steps] };
  }

  private clauseFor(line: Line): Set<Formula> {
    return this.gates.clauseFor(componentsOf(line)[0]);
  }

  private simulate(item: Step, clause: Clause, proof: Proven): DerivedClause {
    const { gates } = this;
    const { formulas } = gates;
    // A variable and its body have one literal, so `e <-> A` is a gate that is always true.
    if (item.rule === 'ext') return this.axiom(clause);
    const cited = item.premises.map((premise) => this.derived.get(premise));
    const within = cited.find((premise) => premise && isWithin(premise.clause, clause));
    if (within) return within;

    const { schema, binding, order } = matchOf(item, proof);
    const instances = new Map<Formula, Formula>();
    const literalOf = ({ pattern, isNegated }: SignedPattern) => {
      const instance = substitute(formulas, pattern, (each) => binding.get(each), instances);
      return isNegated ? formulas.complement(gates.encode(instance)) : gates.encode(instance);
    };
    const falsified = new Set(clause);
    /** Derives a clause of falsified literals. */
    const walk = (tree: RuleTree): DerivedClause => {
      if (tree.kind === 'premise') return cited[order[tree.index]]!;
      if (tree.kind === 'axiom') return this.axiom(new Set(tree.clause.map(literalOf)));
      const literal = literalOf(tree.literal);
      const sides = [
        [literal, tree.ifFalse],
        [formulas.complement(literal), tree.ifTrue],
      ] as const;
      for (const [pivot, branch] of sides) if (falsified.has(pivot)) return walk(branch);
      const parents: Fact[] = [];
      const resolvent = new Set<Formula>();
      for (const [pivot, branch] of sides) {
        falsified.add(pivot);
        const parent = walk(branch);
        falsified.delete(pivot);
        if (!parent.clause.has(pivot)) return parent;
        parents.push(parent.fact);
        for (const each of parent.clause) if (each !== pivot) resolvent.add(each);
      }
      return this.emit(resolvent, 'res', parents);
    };
    return walk(treeOf(schema));
  }

  /** An extension clause within this consequence of one extension axiom. */
  private axiom(implied: Clause): DerivedClause {
    return this.emit(new Set(findExtensionClause(implied, true, this.gates.formulas)), 'ext');
  }

  private emit(clause: Clause, rule: string, premises: readonly Fact[] = []): DerivedClause {
    const line = clauseLine(clause, this.gates.formulas);
    this.budget.spend(clause.size >> 2);
    return { fact: this.builder.step(line, rule, premises), clause };
  }
}

/**
 * Each theorem becomes a refutation of its givens and its negated claim. Their subformulas are defined
 * outside all theorems, and any others inside the theorem that needs them.
 */
function refuteByExtension({ source, proofs, names, budget }: TranslationTask): Translated {
  const { formulas } = source;
  const shared = new Gates(formulas, names, budget);
  for (const proof of proofs)
    [...givensOf(proof).flatMap(formulasIn), ...formulasOf(proof.claim)].forEach(shared.encode);
  const theorems = proofs.map((proof) => {
    const gates = new Gates(formulas, names, budget, shared);
    return new ExtensionRefuter(gates, budget).run(proof);
  });
  return { definitions: shared.definitions, theorems };
}

const toEr = (credit: string, ...sources: string[]): Translation => ({
  credit,
  targets: (system) => (sources.some((name) => isPartOf(system, name)) ? ['ER'] : []),
  translate: refuteByExtension,
});

/** Without cut, every formula is a subformula of the claim or a given, so the extension is limited. */
export const lkToEr = toEr('Reckhow 5.1.1.2', 'LK with ext');
/** Each formula of the proof becomes a unit clause, by a fixed derivation for each rule. */
export const fregeToEr = toEr('Reckhow 5.6.3', 'eFrege', 'Shoenfield with ext');
