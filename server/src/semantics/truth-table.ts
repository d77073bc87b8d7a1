/** Full and reduced truth tables (Reckhow, "On the Lengths of Proofs…", 4.2.5). */
import { Budget, grouped, LimitError } from '../core/budget';
import type { Meaning } from '../core/encoder';
import { formulasOf, type Line } from '../core/line';
import { inputsOf } from '../core/traverse';
import { describeVariables, truthValues } from './analysis';
import { Evaluator } from './bounds';
import { countAssignments, type DiagramVariable } from './diagram';

export const MAX_ROWS = 2 ** 20;
const MAX_WORK = 100_000_000;

export interface TruthTable {
  readonly variables: readonly DiagramVariable[];
  readonly outcomes: readonly string[];
  /** In alphabetical order. A row of a reduced table gives values to the first few variables only. */
  readonly rows: readonly { readonly inputs: readonly number[]; readonly outcome: number }[];
}

export function truthTable(line: Line, meaning: Meaning, isReduced = false): TruthTable {
  const atoms = meaning.order.sort(inputsOf(formulasOf(line)));
  const variables = describeVariables(atoms, meaning);
  const tooLong = (advice = '') =>
    new LimitError(`This table has more than ${grouped(MAX_ROWS)} rows, the limit.${advice}`);
  if (!isReduced && countAssignments(variables) > MAX_ROWS)
    throw tooLong(' A reduced table may be shorter.');
  const columns = new Map(atoms.map((atom, column) => [atom, column]));
  const evaluator = new Evaluator(line, meaning);
  const work = new Budget(MAX_WORK, 'Filling in this table');
  const rows: { inputs: number[]; outcome: number }[] = [];
  const inputs = (isReduced ? atoms.slice(0, 1) : atoms).map(() => 0);
  do {
    work.spend(evaluator.cost);
    const [least, greatest] = evaluator.bounds((atom) => inputs[columns.get(atom)!]);
    if (least < greatest) {
      inputs.push(0);
      continue;
    }
    if (rows.push({ inputs: inputs.slice(), outcome: least }) > MAX_ROWS) throw tooLong();
    while (inputs.length > 0 && inputs.at(-1) === variables[inputs.length - 1].values.length - 1)
      inputs.pop();
    if (inputs.length === 0) break;
    inputs[inputs.length - 1]++;
    while (!isReduced && inputs.length < atoms.length) inputs.push(0);
  } while (inputs.length > 0);
  return { variables, outcomes: truthValues(line.shape === 'formula' ? meaning.values : 2), rows };
}
