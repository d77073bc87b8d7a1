import type { Command } from 'commander';
import { expandedText } from '../../service/transform/expand-text';
import { printTransformed, withExpansionFlags, type ExpansionFlags } from '../expansion';

export function addExpand(program: Command): void {
  withExpansionFlags(program.command('expand'))
    .description('print the same theorems in primitive steps only')
    .argument('<file>', 'a .ramus file, or - for standard input')
    .action((path: string, flags: ExpansionFlags) =>
      printTransformed(path, flags, (document) => expandedText(document, flags.maxSteps)),
    );
}
