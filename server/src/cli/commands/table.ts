import type { Command } from 'commander';
import { printLine } from '../../notation/print';
import { padded, widest } from '../../render/columns';
import { counted } from '../../semantics/describe';
import { truthTable, type TruthTable } from '../../semantics/truth-table';
import { readStandaloneLine } from '../../service/pictures/standalone-line';
import { describeValidity } from '../../service/pictures/summary';
import { formulaText, readingOptionsFrom, withFormula } from '../formula-argument';
import type { FormulaFlags } from '../formula-argument';

const HEADING_WIDTH = 60;

interface TableFlags extends FormulaFlags {
  readonly reduced?: boolean;
  readonly json?: boolean;
}

function asText({ variables, outcomes, rows }: TruthTable, heading: string): string {
  const widths = variables.map(({ name, values }) => widest([name, ...values]));
  const blanks = widths.map((width) => ' '.repeat(width + 1));
  const cells = variables.map(({ values }, i) => values.map((text) => padded(text, widths[i] + 1)));
  const names = variables.map(({ name }, i) => padded(name, widths[i] + 1)).join('');
  const trueRows = rows.filter(({ outcome }) => outcome === outcomes.length - 1).length;
  const verdict = describeValidity(trueRows === rows.length, trueRows > 0);
  const body = rows.map(
    ({ inputs, outcome }) =>
      `${cells.map((column, i) => column[inputs[i]] ?? blanks[i]).join('')}│ ${outcomes[outcome]}\n`,
  );
  const rule = `${'─'.repeat(blanks.join('').length)}┼${'─'.repeat(widest([heading]) + 1)}`;
  return `${names}│ ${heading}\n${rule}\n${body.join('')}\n${verdict} · ${counted(rows.length, 'row')}\n`;
}

function asJson({ variables, outcomes, rows }: TruthTable): string {
  const spelt = rows.map(({ inputs, outcome }) => ({
    inputs: inputs.map((value, i) => variables[i].values[value]),
    value: outcomes[outcome],
  }));
  return `${JSON.stringify({ order: variables.map(({ name }) => name), rows: spelt })}\n`;
}

function printTable(formula: string | undefined, flags: TableFlags): void {
  const text = formulaText(formula, flags);
  const { line, meaning } = readStandaloneLine(text, readingOptionsFrom(flags));
  const table = truthTable(line, meaning, flags.reduced);
  process.stdout.write(flags.json ? asJson(table) : asText(table, printLine(line, HEADING_WIDTH)));
}

export function addTable(program: Command): void {
  withFormula(program.command('table'))
    .description('print the truth table of a formula')
    .option('--reduced', 'end each row as soon as its values settle the formula')
    .option('--json', 'print as JSON')
    .action(printTable);
}
