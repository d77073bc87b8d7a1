/** A formula or sequent that stands alone, as the command line and the API are given it. */
import { parseStatement } from '../../../../grammar/parse';
import type { Span, Statement } from '../../../../grammar/syntax';
import { Feature, Formulas, type Formula } from '../../core/formula';
import { formulasOf } from '../../core/line';
import { VariableOrder } from '../../core/order';
import { Fault } from '../../notation/fault';
import type { Bindings } from '../../notation/integers';
import { loopBudget, Reader } from '../../notation/reader';
import { MAX_VALUES } from '../../systems/schematic/define';
import { NOWHERE } from '../text-edit';

export interface ReadingOptions {
  /** Variables that come first, as after `order`. The rest follow in natural order. */
  readonly order?: string | readonly string[];
  /** The number of truth values. */
  readonly values?: number;
  /** Integers that indices and ranges may use. */
  readonly parameters?: Readonly<Record<string, number>>;
  /** The budget for comprehensions. */
  readonly loops?: number;
  /** The budget for an OBDD of the line. */
  readonly maxNodes?: number;
}

function placeOf(text: string, offset: number): string {
  const lines = text.slice(0, Math.max(0, offset)).split(/\r\n|\r|\n/);
  const column = `column ${lines[lines.length - 1].length + 1}`;
  return /[\r\n]/.test(text.trimEnd()) ? `line ${lines.length}, ${column}` : column;
}

/** Reads `text` as the end of a statement. It may have several lines, with comments. */
function readAfter<T>(prefix: string, text: string, what: string, read: (at: Statement) => T): T {
  const joined = text.replace(/(?:\\[ \t]*)?(?:#[^\r\n]*)?(?:[\r\n]|$)/g, (gap, at: number) =>
    // `/\` at the end of a line is a connective.
    text[at - 1] === '/' && gap[0] === '\\' ? '\\'.padEnd(gap.length) : ' '.repeat(gap.length),
  );
  const statement = parseStatement(prefix + joined);
  try {
    if (joined.trim() === '') throw new Fault('syntax', 'It is empty.', statement);
    if (statement.kind !== 'broken') return read(statement);
    throw new Fault(statement.isLimit ? 'limit' : 'syntax', statement.message, statement.at);
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    const at: Span = { start: error.at.start - prefix.length, end: error.at.end - prefix.length };
    throw new Fault(error.code, `in ${what}, ${placeOf(text, at.start)}: ${error.message}`, at);
  }
}

function readOrder(text: string, reader: Reader, bindings: Bindings): Formula[] {
  return readAfter('order ', text, 'the order', (statement) => {
    const listed = new Set<Formula>();
    for (const node of (statement as Statement<'order'>).variables) {
      for (const variable of reader.plainList([node], bindings)) {
        if (variable.op !== 'var') throw new Fault('order', 'An order lists variables.', node);
        if (listed.has(variable))
          throw new Fault('order', `\`${variable.name}\` is listed twice.`, node);
        listed.add(variable);
      }
    }
    return [...listed];
  });
}

/** Also gives the variables that the order has `listed`. It throws a `Fault` or a `LimitError`. */
export function readStandaloneLine(text: string, options: ReadingOptions = {}) {
  const { order = '', values = 2, parameters = {}, loops } = options;
  if (!Number.isInteger(values) || values < 2 || values > MAX_VALUES)
    throw new Fault('values', `the number of values is from 2 to ${MAX_VALUES}`, NOWHERE);
  const formulas = new Formulas();
  const reader = new Reader({ formulas, loops: loopBudget(loops) });
  let bindings: Bindings;
  for (const [name, value] of Object.entries(parameters))
    bindings = { name, value, isCounter: false, outer: bindings };
  const line = readAfter('theorem t: ', text, 'the formula', (statement) => {
    const node = (statement as Statement<'theorem'>).line;
    const { components } = node;
    const shape =
      components.length > 1 ? 'hypersequent' : components[0].turnstile ? 'sequent' : 'formula';
    if (shape === 'formula' && components[0].left.length > 1)
      throw new Fault('syntax', 'Commas belong in a sequent, which needs `|-`.', node);
    const read = reader.line(node, shape, bindings);
    if (formulasOf(read).some(({ features }) => features & Feature.differs))
      throw new Fault('domain', '`x != i` needs a `domain`, which only a file can declare.', node);
    return read;
  });
  const orderText = typeof order === 'string' ? order : order.join(', ');
  const listed = orderText.trim() ? readOrder(orderText, reader, bindings) : [];
  const meaning = { values, order: new VariableOrder(listed.map(({ name }) => name)) };
  return { line, formulas, meaning, listed };
}
