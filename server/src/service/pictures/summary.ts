/** What is known about the function that a line denotes, in words. */
import { grouped, type Budgets } from '../../core/budget';
import type { Meaning } from '../../core/encoder';
import { formulasOf, type Line } from '../../core/line';
import { inputsOf } from '../../core/traverse';
import type { LineFunction } from '../../semantics/analysis';
import { Evaluator } from '../../semantics/bounds';
import { counted } from '../../semantics/describe';

const MAX_EXACT = 10n ** 15n;

export const describeValidity = (isValid: boolean, isSatisfiable: boolean): string =>
  isValid ? 'Valid' : isSatisfiable ? 'Satisfiable, not valid' : 'Unsatisfiable';

/** A picture is wanted at once, so it gets a part of what a proof may use. */
export const nodesForPicture = ({ obddNodes }: Budgets): number => Math.ceil(obddNodes / 8);

export const kindOfDiagram = ({ isBoolean }: LineFunction): string =>
  isBoolean ? 'OBDD' : 'decision diagram';

function describeCount(count: bigint): string {
  if (count < MAX_EXACT) return grouped(count);
  const hex = count.toString(16);
  if (/^[1248]0*$/.test(hex)) return `2^${4 * (hex.length - 1) + Math.log2(+hex[0])}`;
  const log = Math.log10(parseInt(hex.slice(0, 12), 16)) + (hex.length - 12) * Math.log10(16);
  return `about ${(10 ** (log % 1)).toFixed(2)}×10^${Math.floor(log)}`;
}

function describeModels({ models, assignments }: LineFunction): string {
  const others = assignments - models;
  const all = describeCount(assignments);
  if (models < MAX_EXACT || others >= MAX_EXACT)
    return `${describeCount(models)} ${models === 1n ? 'model' : 'models'} of ${all}`;
  return `${all}${others > 0n ? ` − ${grouped(others)}` : ''} models of ${all}`;
}

/** Validity, monotonicity, size and model count, in that order. */
export function factsOf(analysis: LineFunction): string[] {
  const { isValid, isSatisfiable, nodeCount } = analysis;
  const isMonotone = analysis.isMonotone();
  const verdicts = [describeValidity(isValid, isSatisfiable)];
  if (isMonotone !== undefined) verdicts.push(isMonotone ? 'monotone' : 'not monotone');
  return [...verdicts, counted(nodeCount, 'node'), describeModels(analysis)];
}

/** What can be told without a diagram: its size, and its value at two assignments. */
export function describeUnbuilt(line: Line, meaning: Meaning, maxNodes: number): string {
  const inputs = inputsOf(formulasOf(line));
  const evaluator = new Evaluator(line, meaning);
  const top = line.shape === 'formula' ? meaning.values - 1 : 1;
  const holdsAt = (isHighest: boolean) =>
    evaluator.bounds((variable) => (isHighest ? (variable.value || meaning.values) - 1 : 0))[0] ===
    top;
  const [atLowest, atHighest] = [holdsAt(false), holdsAt(true)];
  const verb = (holds: boolean) => (holds ? 'holds' : 'fails');
  const highest = inputs.some(({ value }) => value > 0) ? 'at its highest' : '1';
  const verdict =
    atLowest !== atHighest ? 'satisfiable and not valid' : atLowest ? 'satisfiable' : 'not valid';
  return [
    `Too large to build: in this order it takes more than ${counted(maxNodes, 'node')}.`,
    `It has ${counted(evaluator.cost, 'different subformula')} and depends on at most ${counted(inputs.length, 'variable')}.`,
    `It ${verb(atLowest)} when every variable is 0 and ${verb(atHighest)} when every one is ${highest}, so it is ${verdict}.`,
  ].join(' ');
}
