/**
 * A RAT C on p becomes the clauses C ∨ D for each D of its nonblocking CNF Σ, which follow by
 * propagation, the blocked clauses C ∨ E for E in μ(Σ), and a refutation of Σ ∪ μ(Σ) with C attached.
 *
 * Those extra clauses can keep a later `bc` from being blocked, contrary to the paper's lemma 3.17. That
 * step is still a RAT, so it is translated as one.
 */
import { Budget } from '../../core/budget';
import type { Formula, Formulas } from '../../core/formula';
import { step, type Fact, type Premise, type ProofItem, type Step } from '../../core/items';
import { canonical, clauseLine, clauseOf, isTautology, minus } from '../../core/rules/clause';
import type { Clause } from '../../core/rules/clause';
import type { Redundancy } from '../../core/rules/redundancy';
import { ClauseDatabase } from '../../systems/clauses/database';
import { stepsOf } from '../../systems/search/builder';
import type { Translation } from '../translation';
import { refuteNonblocking, type NonblockingLemma } from './nonblocking';

const MAX_VISITS = 500_000_000;
const RULES = { member: 'rup', minimal: 'bc', resolvent: 'res' };

class RatRemover {
  private readonly givens: ProofItem[] = [];
  private readonly hoisted: ProofItem[] = [];
  private readonly rest: ProofItem[] = [];
  private readonly copies = new Map<Premise, Fact>();
  /** The source's live clauses. */
  private readonly live: ClauseDatabase;
  /** What a new clause must be blocked against. */
  private readonly obstacles: ClauseDatabase;
  private readonly visits = new Budget(MAX_VISITS, 'Finding the nonblocking clauses', 'literals');

  /**
   * If the target `deletes`, the extra clauses go as soon as C stands. If not, all blocked clauses
   * come first (lemma 3.6), where no resolvent can keep them from being blocked.
   */
  constructor(
    private readonly deletes: boolean,
    private readonly formulas: Formulas,
    private readonly budget: Budget,
  ) {
    this.live = new ClauseDatabase(formulas);
    this.obstacles = deletes ? this.live : new ClauseDatabase(formulas);
  }

  run(items: readonly ProofItem[]): ProofItem[] {
    for (const item of items) {
      if (item.kind === 'delete') {
        this.live.apply(item);
        this.rest.push({ ...item, facts: item.facts.map((fact) => this.copies.get(fact)!) });
      } else if (item.kind === 'given' || item.kind === 'step') {
        this.copies.set(item, item.kind === 'given' ? this.emit(item) : this.rewrite(item));
        this.live.apply(item);
      }
    }
    return [...this.givens, ...this.hoisted, ...this.rest];
  }

  private emit(fact: Fact): Fact {
    this.budget.spend();
    const comesFirst = fact.kind !== 'step' || (fact.rule === 'bc' && !this.deletes);
    (fact.kind === 'given' ? this.givens : comesFirst ? this.hoisted : this.rest).push(fact);
    if (comesFirst && !this.deletes) this.obstacles.apply(fact);
    return fact;
  }

  private rewrite(item: Step): Fact {
    const { live, obstacles, visits } = this;
    const { line, rule, premises } = item;
    if (rule !== 'rat' && rule !== 'bc')
      return this.emit({ ...item, premises: premises.map((each) => this.copies.get(each)!) });

    const clause = clauseOf(line);
    if (isTautology(clause)) return this.emit(step(line, 'rup'));
    const blocked = obstacles.justify({ ...item, rule: 'bc' }, visits);
    if (!('code' in blocked)) return this.emit(step(line, 'bc', [], blocked.witness));
    const [pivot] = (live.justify({ ...item, rule: 'rat' }, visits) as Redundancy).witness ?? [];
    return pivot ? this.simulate(clause, pivot) : this.emit(step(line, 'rup'));
  }

  /** The nonblocking CNF of a clause (definition 4.1). */
  private nonblocking(clause: Clause, pivot: Formula): Clause[] {
    const { formulas } = this;
    const obstacles = this.obstacles.live;
    const members = new Map<Formula, Clause>();
    for (const { key } of obstacles.reducedBy(new Set(obstacles.encode([pivot])))) {
      const projected = clauseOf(key.line);
      this.visits.spend(projected.size);
      projected.delete(formulas.complement(pivot));
      if ([...projected].some((literal) => clause.has(formulas.complement(literal)))) continue;
      const member = new Set(minus(projected, clause));
      members.set(canonical('or', member, formulas), member);
    }
    return [...members.values()];
  }

  private simulate(clause: Clause, pivot: Formula): Fact {
    const { formulas, budget } = this;
    const lemmas = refuteNonblocking(this.nonblocking(clause, pivot), formulas, budget);
    const attached = new Map<NonblockingLemma, Step>();
    for (const lemma of lemmas) {
      budget.spend(clause.size >> 2);
      const line = clauseLine([...clause, ...lemma.clause], formulas);
      const links =
        lemma.kind === 'resolvent' ? lemma.chain.map((link) => attached.get(link)!) : [];
      const rule = RULES[lemma.kind];
      attached.set(lemma, step(line, rule, links, rule === 'bc' ? [pivot] : []));
    }
    const steps = stepsOf(attached.get(lemmas.at(-1)!)!);
    for (const each of steps) this.emit(each);
    if (this.deletes) this.rest.push({ kind: 'delete', facts: steps.slice(0, -1) });
    return steps.at(-1)!;
  }
}

export const ratToBc: Translation = {
  credit: 'Yolcu and Heule 4.3',
  targets({ family, base, options }) {
    if (family !== 'resolution' || base !== 'RAT') return [];
    const name = options.has('no-new-vars') ? 'BC-' : 'BC';
    return options.has('deletion') ? [`${name} with deletion`] : [name, `${name} with deletion`];
  },
  translate({ source, target, proofs, budget }) {
    const remover = () => new RatRemover(target.options.has('deletion'), source.formulas, budget);
    return { theorems: proofs.map(({ claim, items }) => ({ claim, items: remover().run(items) })) };
  },
};
