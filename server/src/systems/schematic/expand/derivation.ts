/** A primitive proof under construction. It shares equal lines, or in a `tree` system copies them. */
import type { Budget } from '../../../core/budget';
import type { Formula } from '../../../core/formula';
import { SORRY, step, type Assumption, type Box, type Extension } from '../../../core/items';
import type { Fact, Given, Premise, ProofItem, Step } from '../../../core/items';
import { formulasOf, lineKey, type Line } from '../../../core/line';
import { repeat } from '../../../core/rules/derived';
import type { SchematicSystem } from '../../../core/rules/schematic-system';
import { visit } from '../../../core/traverse';
import { printLine } from '../../../notation/print';
import { ExpansionError } from '../../expand/failure';
import { copyItems } from '../../search/copy-items';

/** A line of this many formulas counts against the budget as one more step. */
const FORMULAS_PER_STEP = 16;

export const isSorry = (item: ProofItem): item is Step =>
  item.kind === 'step' && item.rule === SORRY;

function partsOf(item: ProofItem): readonly Premise[] {
  if (item.kind === 'box') return [item.assumption, item.last];
  return item.kind === 'step' ? item.premises : [];
}

/** Adds to `needed` every item that its members rest on, and returns it. */
export function withSupport(items: readonly ProofItem[], needed: Set<ProofItem>): Set<ProofItem> {
  for (let i = items.length - 1; i >= 0; i--)
    if (needed.has(items[i])) for (const part of partsOf(items[i])) needed.add(part);
  return needed;
}

export class Derivation {
  private readonly givens: Given[] = [];
  private readonly extensions = new Set<Formula>();
  private readonly items: Premise[] = [];
  /** The open boxes, each with its last line and the keys of the lines that it made known. */
  private readonly boxes: { readonly keys: string[]; last: Fact }[] = [];
  private readonly known = new Map<string, Fact>();
  /** Filled only under `subst`, which may not cite these. */
  private readonly restingOnGivens = new Set<Premise>();
  /** These two are filled only under `tree`. */
  private readonly cited = new Set<Premise>();
  private readonly positions = new Map<Premise, number>();
  private readonly isTree: boolean;
  private readonly asSets: boolean;

  constructor(
    private readonly system: SchematicSystem,
    private readonly budget: Budget,
  ) {
    this.isTree = system.options.has('tree');
    this.asSets = system.calculus.lines === 'sets';
  }

  addGiven(given: Given): void {
    this.givens.push(given);
    if (this.system.options.has('subst')) this.restingOnGivens.add(given);
  }

  define(variable: Formula): void {
    if (!this.defines(variable)) this.budget.spend();
    this.extensions.add(variable);
  }

  defines(variable: Formula): boolean {
    return this.extensions.has(variable);
  }

  /** An earlier fact that can stand for a step with this line and these premises. */
  find(line: Line, premises: readonly Premise[]): Fact | undefined {
    return this.lookUp(lineKey(line, this.asSets), premises);
  }

  readonly add = (line: Line, rule: string, premises: readonly Premise[]): Fact => {
    this.budget.spend(1 + Math.floor(formulasOf(line).length / FORMULAS_PER_STEP));
    // Gaps have keys of their own, so that sharing lines changes no verdict.
    const key = (rule === SORRY ? '?' : '') + lineKey(line, this.asSets);
    return this.lookUp(key, premises) ?? this.remember(key, this.append(line, rule, premises));
  };

  assume(line: Line): Assumption {
    const assumption: Assumption = { kind: 'assume', line };
    this.boxes.push({ keys: [], last: assumption });
    this.push(assumption);
    const key = lineKey(line, this.asSets);
    if (!this.known.has(key)) this.remember(key, assumption);
    return assumption;
  }

  /** A box must end with its result, so one that was derived earlier is repeated. */
  close(assumption: Assumption, result: Fact): Box {
    const isInPlace = this.boxes.at(-1)!.last === result;
    const last = isInPlace ? result : this.append(result.line, repeat.name, [result]);
    for (const key of this.boxes.pop()!.keys) this.known.delete(key);
    return this.push({ kind: 'box', assumption, last });
  }

  /** The proof of `last`. Of what that does not rest on, only the gaps and the `kept` items stay. */
  finish(last: Premise, kept: Iterable<ProofItem>): ProofItem[] {
    const upToLast = this.items.slice(0, this.items.lastIndexOf(last) + 1);
    const needed = withSupport(upToLast, new Set(kept).add(last));
    const proof = upToLast.filter((item) => needed.has(item));
    const present = new Set(proof.filter(isSorry));
    const gaps = this.items.filter((item) => isSorry(item) && !present.has(item));
    const steps = gaps.concat(proof);
    return [...this.givens, ...this.extensionsFor(steps, needed), ...steps];
  }

  private extensionsFor(steps: readonly Premise[], needed: ReadonlySet<ProofItem>): Extension[] {
    const { extensions } = this;
    if (extensions.size === 0) return [];
    const used = new Set<Formula>();
    const children = (each: Formula) => (extensions.has(each) ? [each.body!] : each.args);
    const note = (formulas: readonly Formula[]) => visit(formulas, () => {}, children, used);
    for (const item of steps) if (item.kind !== 'box') note(formulasOf(item.line));
    for (const item of needed) if (item.kind === 'ext') note([item.variable]);
    return [...extensions].flatMap((variable) =>
      used.has(variable) ? { kind: 'ext', variable } : [],
    );
  }

  /** Under `subst`, a line that rests on a given cannot replace a step that rests on none. */
  private lookUp(key: string, premises: readonly Premise[]): Fact | undefined {
    const fact = this.known.get(key);
    return fact && this.restingOnGivens.has(fact) && !this.restOnGivens(premises)
      ? undefined
      : fact;
  }

  private restOnGivens(premises: readonly Premise[]): boolean {
    return premises.some((premise) => this.restingOnGivens.has(premise));
  }

  private remember(key: string, fact: Fact): Fact {
    if (this.isTree) return fact;
    this.known.set(key, fact);
    this.boxes.at(-1)?.keys.push(key);
    return fact;
  }

  private append(line: Line, rule: string, premises: readonly Premise[]): Step {
    const own = this.isTree ? premises.map((premise) => this.citeOnce(premise)) : premises;
    const added = this.push(step(line, rule, own));
    if (this.boxes.length > 0) this.boxes.at(-1)!.last = added;
    return added;
  }

  private push<P extends Premise>(item: P): P {
    if (this.isTree) this.positions.set(item, this.items.length);
    if (item.kind === 'step' && this.restOnGivens(item.premises)) this.restingOnGivens.add(item);
    this.items.push(item);
    return item;
  }

  /** The premise itself if nothing cites it yet, and otherwise a copy of its whole derivation. */
  private citeOnce(premise: Premise): Premise {
    if (premise.kind === 'given') return premise;
    if (!this.cited.has(premise)) {
      this.cited.add(premise);
      return premise;
    }
    const tree = new Set<Premise>([premise]);
    for (const item of tree)
      for (const part of partsOf(item)) if (part.kind !== 'given') tree.add(part);
    this.budget.spend(tree.size);
    const closed = new Set([...tree].map((item) => item.kind === 'box' && item.assumption));
    const ordered = [...tree].sort((a, b) => this.positions.get(a)! - this.positions.get(b)!);
    const open = ordered.find(
      (item): item is Assumption => item.kind === 'assume' && !closed.has(item),
    );
    if (open)
      throw new ExpansionError(
        `A cited theorem uses the assumption \`${printLine(open.line, 60)}\` twice, which \`tree\` forbids.`,
      );
    return copyItems(ordered, undefined, (copy) => this.push(copy)).at(-1)!;
  }
}
