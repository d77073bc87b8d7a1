import type { FormulaNode, LineNode, Span, Statement } from '../../../../grammar/syntax';
import { LimitError } from '../../core/budget';
import type { Formula } from '../../core/formula';
import { foldFormula } from '../../core/traverse';
import { Fault } from '../../notation/fault';
import type { ErrorContext } from './context';

export const nodesIn = ({ components }: LineNode): FormulaNode[] =>
  components.flatMap(({ left, right }) => left.concat(right));

/** The formulas that a statement spells out, outermost only. */
export function writtenFormulas(statement: Statement): readonly FormulaNode[] {
  if (statement.kind === 'ext' || statement.kind === 'def') return [statement.body];
  if (statement.kind === 'ask') return [statement.query];
  if (statement.kind === 'add') return [statement.term];
  if (!('line' in statement)) return [];
  const inLine = nodesIn(statement.line);
  return statement.kind === 'step' ? [...inLine, ...statement.by.args] : inLine;
}

/** Where the statement spells `target`, or else the abbreviation or comprehension that holds it. */
export function locate(target: Formula, { place, environment }: ErrorContext): Span | undefined {
  const { reader } = environment;
  const memo = new Map<Formula, boolean>();
  const combine = (at: Formula, below: boolean[]) => at === target || below.includes(true);
  const holds = (formula: Formula) => foldFormula(formula, combine, undefined, memo);
  let written;
  try {
    written = writtenFormulas(place.source.syntax).flatMap((node) =>
      reader.list([node], place.bindings).map((formula) => ({ node, formula })),
    );
  } catch (error) {
    if (error instanceof Fault || error instanceof LimitError) return undefined;
    throw error;
  }
  const found =
    written.find(({ formula }) => formula === target) ??
    written.find(({ formula }) => holds(formula));
  if (!found) return undefined;
  let { node, formula } = found;
  while (formula !== target && node.kind === formula.op && node.kind !== 'call' && 'args' in node) {
    const i = formula.args.findIndex(holds);
    [node, formula] = [node.args[i], formula.args[i]];
  }
  return node;
}
