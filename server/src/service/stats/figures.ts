/** The figures of a proof, as written and as expanded. */
import type { SourceStatement } from '../../../../grammar/source';
import { sumOf } from '../../collections';
import { citedBy, formulasIn, type Premise, type ProofItem } from '../../core/items';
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

/** A written step that stands for several: the premises that it cites, and the steps that count as its rules. */
interface CompoundStep {
  readonly premises: readonly Premise[];
  readonly parts: readonly ProofItem[];
}

function figuresOf(
  items: readonly ProofItem[],
  system: System,
  compounds?: ReadonlyMap<ProofItem, CompoundStep>,
): Figures {
  const size = sumOf(items, (item) => (item.kind === 'given' ? 0 : symbolsIn(item)));
  if (system.itemKinds.has('ask')) return strategyFigures(items, size);

  const cutRules = cutRulesOf(system);
  const isCut = (item: ProofItem) =>
    item.kind === 'step' && !item.lemma && cutRules?.has(item.rule);
  const depths = new Map<ProofItem, number>();
  const cited = new Set<ProofItem>();
  let [steps, depth, width, treeLike, cutFree] = [0, 0, 0, true, true];
  for (const item of items) {
    if ('line' in item) width = Math.max(width, widthOf(item.line, system));
    if (item.kind === 'box') depths.set(item, depths.get(item.last) ?? 0);
    if (item.kind !== 'step' && item.kind !== 'add') continue;
    let above = 0;
    const compound = compounds?.get(item);
    for (const premise of compound?.premises ?? citedBy(item)) {
      above = Math.max(above, depths.get(premise) ?? 0);
      if (treeLike && premise.kind !== 'given') treeLike = cited.size < cited.add(premise).size;
    }
    steps++;
    depths.set(item, above + 1);
    depth = Math.max(depth, above + 1);
    if (compound ? compound.parts.some(isCut) : isCut(item)) cutFree = false;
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
  const compounds = new Map<ProofItem, CompoundStep>();
  const factLabelled = (label: string) => checked.entryLabelled(label)?.fact ?? [];
  for (const entry of entries) {
    const { item, source, support } = entry;
    if (item?.kind !== 'step') continue;
    if (isSearch(source))
      compounds.set(item, { premises: entry.cited.flatMap(factLabelled), parts: [] });
    else if (support.length > 0) {
      const parts = [...support, item];
      const own = new Set(parts);
      compounds.set(item, {
        premises: parts.flatMap(citedBy).filter((each) => !own.has(each)),
        parts,
      });
    }
  }
  const items = entries.flatMap(({ writtenItem }) => writtenItem ?? []);
  return { ...figuresOf(items, proof.context.system, compounds), ...ownFigures(proof) };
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
