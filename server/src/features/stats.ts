/** The figures of a proof, as written and as expanded. */
import type { SourceStatement } from '../../../grammar/source';
import { formulasIn, type CheckedTheorem } from '../document/checked-theorem';
import { citedBy, type Move, type Premise, type Step } from '../kernel/moves';
import type { System } from '../kernel/system';
import { formulasOf, lineSize, type Line } from '../logic/line';
import { extLeft, extRight } from '../systems/schematic/coded-rules';
import { structureOf } from '../systems/schematic/structure';
import { isSchematic } from '../systems/schematic/system';
import type { Proven } from '../translate/expand/expander';
import { expanderOf } from '../translate/expand/registry';
import { provenOf } from './expand';

/** `steps`, `size`, `depth`, `width` and `treeLike`, and whatever else the system has. */
export interface Figures {
  readonly [name: string]: number | boolean | string | undefined;
  readonly steps: number;
  readonly size: number;
}

/** The figures that add up over theorems. Of any other number, the total is the largest. */
const SUMMED = new Set(['steps', 'size', 'nodes', 'unarySize']);

/** A family of clauses gives its own width. */
const widthOf = (line: Line, system: System): number =>
  line.shape === 'formula' && isSchematic(system) ? lineSize(line) : formulasOf(line).length;

/** The rules that `cut-free` forbids; undefined if the system has no such option. */
function cutRulesOf(system: System): Set<string> | undefined {
  if (!isSchematic(system) || system.shape !== 'sequent') return undefined;
  const { cuts } = structureOf(system.calculus);
  return new Set([...cuts, extLeft, extRight].map(({ name }) => name.toLowerCase())).add('cut');
}

function strategyFigures(moves: readonly Move[], size: number): Figures {
  let [steps, open, rounds] = [0, 0, 0];
  for (const { kind } of moves) {
    if (kind === 'ask' || kind === 'win') steps++;
    if (kind === 'ask') rounds = Math.max(rounds, ++open);
    if (kind === 'end') open--;
  }
  return { steps, size, depth: rounds, treeLike: true, rounds };
}

/** `searched` has the premises of each step that stands for a whole search. */
function figuresOf(
  moves: readonly Move[],
  system: System,
  searched?: ReadonlyMap<Move, readonly Premise[]>,
): Figures {
  let size = 0;
  for (const move of moves)
    if (move.kind !== 'given') for (const formula of formulasIn(move)) size += formula.size;
  if (system.moves.has('ask')) return strategyFigures(moves, size);

  const cutRules = cutRulesOf(system);
  const isCut = (step: Step) => !step.lemma && !searched?.has(step) && cutRules?.has(step.rule);
  const depths = new Map<Move, number>();
  const cited = new Set<Move>();
  let [steps, depth, width, treeLike, cutFree] = [0, 0, 0, true, true];
  for (const move of moves) {
    if ('line' in move) width = Math.max(width, widthOf(move.line, system));
    if (move.kind === 'box') depths.set(move, depths.get(move.last) ?? 0);
    if (move.kind !== 'step' && move.kind !== 'add') continue;
    let above = 0;
    for (const premise of searched?.get(move) ?? citedBy(move)) {
      above = Math.max(above, depths.get(premise) ?? 0);
      if (treeLike && premise.kind !== 'given') treeLike = cited.size < cited.add(premise).size;
    }
    steps++;
    depths.set(move, above + 1);
    depth = Math.max(depth, above + 1);
    if (move.kind === 'step' && isCut(move)) cutFree = false;
  }
  return { steps, size, depth, width, treeLike, ...(cutRules && { cutFree }) };
}

/** The text is looked at first, since the tree may have to be parsed again. */
function isSearch(source: SourceStatement): boolean {
  if (!/auto/i.test(source.text)) return false;
  const { syntax } = source;
  return syntax.kind === 'step' && !syntax.by.rule.index && /^auto$/i.test(syntax.by.rule.text);
}

const ownFigures = (proof: Proven) => expanderOf(proof.setting.system)?.measure?.(proof);

/** With loops unrolled. A star, a cited theorem and an `auto` are one step each. */
export function writtenFigures(checked: CheckedTheorem): Figures {
  const proof = provenOf(checked);
  const { entries, labels } = checked;
  const searched = new Map<Move, Premise[]>();
  for (const { move, source, cited } of entries)
    if (move && isSearch(source))
      searched.set(
        move,
        cited.flatMap((label) => labels.get(label)?.fact ?? []),
      );
  const moves = entries.flatMap(({ move }) => move ?? []);
  return { ...figuresOf(moves, proof.setting.system, searched), ...ownFigures(proof) };
}

export const expandedFigures = (proof: Proven): Figures => ({
  ...figuresOf(proof.moves, proof.setting.system),
  ...ownFigures(proof),
});

/** Of several theorems together. A property holds if it holds of each. */
export function totalOf(all: readonly Figures[]): Figures {
  const total: Record<string, Figures[string]> = { steps: 0, size: 0 };
  for (const figures of all) {
    for (const [name, value] of Object.entries(figures)) {
      const before = total[name];
      if (before === undefined) total[name] = value;
      else if (typeof value === 'boolean') total[name] = before && value;
      else if (typeof value === 'number' && typeof before === 'number')
        total[name] = SUMMED.has(name) ? before + value : Math.max(before, value);
      // A count too large for a number comes as its digits.
      else if (SUMMED.has(name)) total[name] = String(BigInt(before) + BigInt(value ?? 0));
    }
  }
  return total as Figures;
}
