/** The figures of a proof, as written and as expanded. */
import type { SourceStatement } from '../../../../grammar/source';
import { sumOf } from '../../collections';
import { citedBy, formulasIn, type Premise, type ProofItem, type Step } from '../../core/items';
import { formulasOf, lineSize, type Line } from '../../core/line';
import { extLeft, extRight } from '../../core/rules/derived';
import { isSchematic } from '../../core/rules/schematic-system';
import type { System } from '../../core/system';
import type { CheckedTheorem } from '../../elaborate/theorem';
import type { Proven } from '../../systems/expand/expander';
import { expanderOf } from '../../systems/expand/registry';
import { isStepBy } from '../mentions';
import { provenOf } from '../transform/expand';

/** `steps`, `size`, `depth`, `width` and `treeLike`, and whatever else the system has. */
export interface Figures {
  readonly [name: string]: number | boolean | string | undefined;
  readonly steps: number;
  readonly size: number;
}

/** The figures that add up over theorems. Of any other number, the total is the largest. */
const SUMMED = new Set(['steps', 'size', 'nodes', 'unarySize']);

export const symbolsIn = (item: ProofItem | undefined): number =>
  sumOf(formulasIn(item), ({ size }) => size);

/** A line's size in a Frege system, and otherwise its number of formulas. Clause systems override it. */
const widthOf = (line: Line, system: System): number =>
  line.shape === 'formula' && isSchematic(system) ? lineSize(line) : formulasOf(line).length;

/** The rules that `cut-free` forbids; undefined if the system has no such option. */
function cutRulesOf(system: System): Set<string> | undefined {
  if (!isSchematic(system) || system.shape !== 'sequent') return undefined;
  const { cuts } = system.structure;
  return new Set([...cuts, extLeft, extRight].map(({ name }) => name.toLowerCase())).add('cut');
}

function strategyFigures(items: readonly ProofItem[], size: number): Figures {
  let [steps, open, rounds] = [0, 0, 0];
  for (const { kind } of items) {
    if (kind === 'ask' || kind === 'win') steps++;
    if (kind === 'ask') rounds = Math.max(rounds, ++open);
    if (kind === 'end') open--;
  }
  return { steps, size, depth: rounds, treeLike: true, rounds };
}

/** `searched` has the premises of each step that stands for a whole search. */
function figuresOf(
  items: readonly ProofItem[],
  system: System,
  searched?: ReadonlyMap<ProofItem, readonly Premise[]>,
): Figures {
  const size = sumOf(items, (item) => (item.kind === 'given' ? 0 : symbolsIn(item)));
  if (system.itemKinds.has('ask')) return strategyFigures(items, size);

  const cutRules = cutRulesOf(system);
  const isCut = (step: Step) => !step.lemma && !searched?.has(step) && cutRules?.has(step.rule);
  const depths = new Map<ProofItem, number>();
  const cited = new Set<ProofItem>();
  let [steps, depth, width, treeLike, cutFree] = [0, 0, 0, true, true];
  for (const item of items) {
    if ('line' in item) width = Math.max(width, widthOf(item.line, system));
    if (item.kind === 'box') depths.set(item, depths.get(item.last) ?? 0);
    if (item.kind !== 'step' && item.kind !== 'add') continue;
    let above = 0;
    for (const premise of searched?.get(item) ?? citedBy(item)) {
      above = Math.max(above, depths.get(premise) ?? 0);
      if (treeLike && premise.kind !== 'given') treeLike = cited.size < cited.add(premise).size;
    }
    steps++;
    depths.set(item, above + 1);
    depth = Math.max(depth, above + 1);
    if (item.kind === 'step' && isCut(item)) cutFree = false;
  }
  return { steps, size, depth, width, treeLike, ...(cutRules && { cutFree }) };
}

/** Whether it is a step by `auto`. The text is tested first, as a freed tree would be parsed again. */
const isSearch = (source: SourceStatement): boolean =>
  /auto/i.test(source.text) && isStepBy(source.syntax, 'auto');

const ownFigures = (proof: Proven) => expanderOf(proof.context.system)?.measure?.(proof);

/** With loops unrolled. A star, a cited theorem and an `auto` are one step each. */
export function writtenFigures(checked: CheckedTheorem): Figures {
  const proof = provenOf(checked);
  const { entries } = checked;
  const searched = new Map<ProofItem, Premise[]>();
  const factLabelled = (label: string) => checked.entryLabelled(label)?.fact ?? [];
  for (const { item, source, cited } of entries)
    if (item && isSearch(source)) searched.set(item, cited.flatMap(factLabelled));
  const items = entries.flatMap(({ writtenItem }) => writtenItem ?? []);
  return { ...figuresOf(items, proof.context.system, searched), ...ownFigures(proof) };
}

export const expandedFigures = (proof: Proven): Figures => ({
  ...figuresOf(proof.items, proof.context.system),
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
