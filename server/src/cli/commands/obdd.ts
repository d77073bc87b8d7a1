import { Option, type Command } from 'commander';
import { LimitError, withinLimits } from '../../core/budget';
import { NodeLimitError } from '../../obdd/limit';
import { DEFAULT_MAX_NODES, OBDD_FORMATS, writeObdd } from '../../service/pictures/obdd-report';
import type { ObddFormat } from '../../service/pictures/obdd-report';
import { CommandError } from '../failure';
import { formulaText, readingOptionsFrom, withFormula } from '../formula-argument';
import type { FormulaFlags } from '../formula-argument';
import { collect } from '../load';

function printObdd(formula: string | undefined, flags: FormulaFlags & { format: ObddFormat }) {
  const text = withinLimits(() =>
    writeObdd(formulaText(formula, flags), flags.format, readingOptionsFrom(flags)),
  );
  if (text instanceof LimitError) {
    const advice = ' Try another --order, or raise it with --budget obdd-nodes=N.';
    throw new CommandError(text.message + (text instanceof NodeLimitError ? advice : ''));
  }
  process.stdout.write(text);
}

export function addObdd(program: Command): void {
  const budgets = `obdd-nodes (default: ${DEFAULT_MAX_NODES}), loops`;
  withFormula(program.command('obdd'))
    .description('print the reduced OBDD of a formula')
    .addOption(new Option('--format <format>', 'the output').choices(OBDD_FORMATS).default('text'))
    .option('--budget <name=value>', `set a budget: ${budgets} (repeatable)`, collect)
    .action(printObdd);
}
