/** A primitive proof under construction. It shares equal lines, or in a `tree` system copies them. */
import {
  SORRY,
  step,
  type Assumption,
  type Box,
  type Extension,
  type Fact,
  type Given,
  type Move,
  type Premise,
  type Step,
} from '../../kernel/moves';
import type { Definition } from '../../kernel/scope';
import type { Budget } from '../../logic/budget';
import type { Formula } from '../../logic/formula';
import { formulasOf, lineKey, type Line } from '../../logic/line';
import { printLine } from '../../logic/print';
import { visit } from '../../logic/traverse';
import { repeat } from '../../systems/schematic/coded-rules';
import type { SchematicSystem } from '../../systems/schematic/system';
import { ExpansionError } from './failure';

/** A line of this many formulas counts against the budget as one more step. */
const FORMULAS_PER_STEP = 16;

/** The proof itself, or an open box, with the keys of the lines that it made known. */
interface Level {
  readonly keys: string[];
  last: Fact | undefined;
}

export const isSorry = (move: Move): move is Step => move.kind === 'step' && move.rule === SORRY;

function partsOf(move: Move): readonly Premise[] {
  if (move.kind === 'box') return [move.assumption, move.last];
  return move.kind === 'step' ? move.premises : [];
}

/** Adds to `needed` all that its moves rest on, and returns it. */
export function withSupport(moves: readonly Move[], needed: Set<Move>): Set<Move> {
  for (let i = moves.length - 1; i >= 0; i--)
    if (needed.has(moves[i])) for (const part of partsOf(moves[i])) needed.add(part);
  return needed;
}

export class Derivation {
  private readonly givens: Given[] = [];
  private readonly extensions: Extension[] = [];
  private readonly moves: Premise[] = [];
  private readonly levels: Level[] = [{ keys: [], last: undefined }];
  private readonly known = new Map<string, Fact>();
  /** Kept only with `subst`, which may not cite these. */
  private readonly restingOnGivens = new Set<Premise>();
  /** Kept only with `tree`. */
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

  give(given: Given): void {
    this.givens.push(given);
    if (this.system.options.has('subst')) this.restingOnGivens.add(given);
  }

  define(definition: Definition): void {
    this.budget.spend();
    this.extensions.push({ kind: 'ext', definition });
  }

  /** An earlier fact that can stand for a step with this line and these premises. */
  find(line: Line, premises: readonly Premise[]): Fact | undefined {
    return this.lookUp(lineKey(line, this.asSets), premises);
  }

  readonly add = (line: Line, rule: string, premises: readonly Premise[]): Fact => {
    this.budget.spend(1 + Math.floor(formulasOf(line).length / FORMULAS_PER_STEP));
    // A gap stands in for no proved line, and no proved line for a gap.
    const key = (rule === SORRY ? '?' : '') + lineKey(line, this.asSets);
    return this.lookUp(key, premises) ?? this.remember(key, this.append(line, rule, premises));
  };

  assume(line: Line): Assumption {
    const assumption: Assumption = { kind: 'assume', line };
    this.levels.push({ keys: [], last: assumption });
    this.push(assumption);
    const key = lineKey(line, this.asSets);
    if (!this.known.has(key)) this.remember(key, assumption);
    return assumption;
  }

  close(assumption: Assumption, result: Fact): Box {
    const isInPlace = this.levels[this.levels.length - 1].last === result;
    const last = isInPlace ? result : this.append(result.line, repeat.name, [result]);
    for (const key of this.levels.pop()!.keys) this.known.delete(key);
    return this.push({ kind: 'box', assumption, last });
  }

  /** The proof of `last`. Of what that does not rest on, only the gaps and the `kept` moves stay. */
  finish(last: Premise, kept: Iterable<Move>): Move[] {
    const upToLast = this.moves.slice(0, this.moves.lastIndexOf(last) + 1);
    const needed = withSupport(upToLast, new Set(kept).add(last));
    const proof = upToLast.filter((move) => needed.has(move));
    const present = new Set(proof.filter(isSorry));
    const gaps = this.moves.filter((move) => isSorry(move) && !present.has(move));
    const steps = gaps.concat(proof);
    return [...this.givens, ...this.extensionsFor(steps, needed), ...steps];
  }

  private extensionsFor(steps: readonly Premise[], needed: ReadonlySet<Move>): Extension[] {
    if (this.extensions.length === 0) return [];
    const written = new Set([...needed].map((move) => move.kind === 'ext' && move.definition));
    const used = new Set<Formula>();
    const note = (formulas: readonly Formula[]) => visit(formulas, () => {}, undefined, used);
    for (const move of steps) if (move.kind !== 'box') note(formulasOf(move.line));
    for (const { definition } of this.extensions.toReversed())
      if (used.has(definition.variable) || written.has(definition))
        note([definition.variable, definition.body]);
    return this.extensions.filter(({ definition }) => used.has(definition.variable));
  }

  private lookUp(key: string, premises: readonly Premise[]): Fact | undefined {
    const fact = this.known.get(key);
    return fact && this.restingOnGivens.has(fact) && !this.rests(premises) ? undefined : fact;
  }

  private rests(premises: readonly Premise[]): boolean {
    return premises.some((premise) => this.restingOnGivens.has(premise));
  }

  private remember(key: string, fact: Fact): Fact {
    if (this.isTree) return fact;
    this.known.set(key, fact);
    if (this.levels.length > 1) this.levels[this.levels.length - 1].keys.push(key);
    return fact;
  }

  private append(line: Line, rule: string, premises: readonly Premise[]): Step {
    const own = this.isTree ? premises.map((premise) => this.take(premise)) : premises;
    return (this.levels[this.levels.length - 1].last = this.push(step(line, rule, own)));
  }

  private push<P extends Premise>(move: P): P {
    if (this.isTree) this.positions.set(move, this.moves.length);
    if (move.kind === 'step' && this.rests(move.premises)) this.restingOnGivens.add(move);
    this.moves.push(move);
    return move;
  }

  /** The premise itself if nothing cites it yet, and otherwise a copy of its whole derivation. */
  private take(premise: Premise): Premise {
    if (premise.kind === 'given') return premise;
    if (!this.cited.has(premise)) {
      this.cited.add(premise);
      return premise;
    }
    const tree = new Set<Premise>([premise]);
    for (const move of tree)
      for (const part of partsOf(move)) if (part.kind !== 'given') tree.add(part);
    this.budget.spend(tree.size);
    const closed = new Set([...tree].map((move) => move.kind === 'box' && move.assumption));
    const copies = new Map<Premise, Premise>();
    const copyOf = <P extends Premise>(move: P) => (copies.get(move) ?? move) as P;
    for (const move of [...tree].sort((a, b) => this.positions.get(a)! - this.positions.get(b)!)) {
      if (move.kind === 'assume' && !closed.has(move))
        throw new ExpansionError(
          `A cited theorem uses the assumption \`${printLine(move.line, 60)}\` twice, which \`tree\` forbids.`,
        );
      let copy: Premise = { ...move };
      if (move.kind === 'step') copy = step(move.line, move.rule, move.premises.map(copyOf));
      if (move.kind === 'box')
        copy = { kind: 'box', assumption: copyOf(move.assumption), last: copyOf(move.last) };
      copies.set(move, this.push(copy));
    }
    return copyOf(premise);
  }
}
