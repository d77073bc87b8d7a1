import type { Budget, Work } from '../../../core/budget';
import type { Formula } from '../../../core/formula';
import { step } from '../../../core/items';
import type { Assumption, Box, Fact, Premise, ProofItem } from '../../../core/items';
import { formulaLine } from '../../../core/line';
import { call, perform, type Task } from '../../search/task';
import { HYPOTHESIS, subterms, type ProofTerm } from './terms';

/** Writes a term Fitch style. Each step stands in as few boxes as it can, so that later boxes share it. */
class BoxWriter {
  private readonly written = new Map<ProofTerm, Fact>();
  private readonly trail: ProofTerm[] = [];
  private readonly assumptions = new Map<Formula, Assumption>();

  constructor(
    private readonly items: ProofItem[],
    private readonly isTree: boolean,
    private readonly budget: Budget,
    private readonly change = (formula: Formula) => formula,
  ) {}

  /** Writes a proof of the term that ends in the last item so far. */
  *conclude(term: ProofTerm): Task<Fact> {
    const fact = yield* call(this.write(term));
    return fact === this.items.at(-1) ? fact : this.add(step(fact.line, 'repeat', [fact]));
  }

  private add<Item extends ProofItem>(item: Item): Item {
    this.budget.spend(2);
    this.items.push(item);
    return item;
  }

  private *write(term: ProofTerm): Task<Fact> {
    const { fact, instance, formula } = term;
    const known =
      fact ?? (term.rule === HYPOTHESIS ? this.assumptions.get(formula) : this.written.get(term));
    if (known) return known;
    let result: Fact;
    if (instance) {
      const change = (part: Formula) => this.change(instance.change(part));
      const writer = new BoxWriter(this.items, this.isTree, this.budget, change);
      result = yield* writer.conclude(instance.template);
    } else {
      const cited: Premise[] = [];
      for (const { term: part, discharges } of term.parts)
        cited.push(discharges ? yield* this.box(discharges, part) : yield* call(this.write(part)));
      result = this.add(step(formulaLine(this.change(formula)), term.rule, cited));
    }
    if (!this.isTree) this.written.set(term, result);
    this.trail.push(term);
    return result;
  }

  private *box(assumed: Formula, body: ProofTerm): Task<Box> {
    if (!this.isTree) for (const term of this.independentParts(body)) yield* call(this.write(term));
    const [outer, height] = [this.assumptions.get(assumed), this.trail.length];
    const line = formulaLine(this.change(assumed));
    const assumption = this.add<Assumption>({ kind: 'assume', line });
    this.assumptions.set(assumed, assumption);
    const last = yield* this.conclude(body);
    for (const term of this.trail.splice(height)) this.written.delete(term);
    if (outer) this.assumptions.set(assumed, outer);
    else this.assumptions.delete(assumed);
    return this.add<Box>({ kind: 'box', assumption, last });
  }

  /** The largest parts of a term that need only assumptions that are open already. */
  private independentParts(body: ProofTerm): ProofTerm[] {
    const found: ProofTerm[] = [];
    const seen = new Set([body]);
    for (const term of seen) {
      if (this.written.has(term)) continue;
      if (term.free.every((formula) => this.assumptions.has(formula))) found.push(term);
      else for (const part of subterms(term)) seen.add(part);
    }
    this.budget.spend(seen.size >> 2);
    return found;
  }
}

export function* writeBoxes(root: ProofTerm, isTree: boolean, budget: Budget): Work<ProofItem[]> {
  const items: ProofItem[] = [];
  yield* perform(new BoxWriter(items, isTree, budget).conclude(root));
  return items;
}
