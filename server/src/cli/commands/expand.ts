import { expandedText } from '../../service/transform/expand-text';
import { checkOptionsFrom, checkPath, withCheckFlags, type CheckFlags } from '../load';
import type { Register } from '../register';
import { expansionFailure, isFreeOfErrors, withStepLimit } from '../sound-file';

interface Flags extends CheckFlags {
  readonly maxSteps?: number;
}

function expand(path: string, flags: Flags): void {
  const options = checkOptionsFrom(flags);
  const checked = checkPath(path, options);
  if (!isFreeOfErrors(path, checked, options)) return;
  try {
    process.stdout.write(expandedText(checked.document, flags.maxSteps));
  } catch (error) {
    throw expansionFailure(error);
  }
}

export const addExpand: Register = (program) => {
  withStepLimit(withCheckFlags(program.command('expand')))
    .description('print the same theorems in primitive steps only')
    .argument('<file>', 'a .ramus file, or - for standard input')
    .action(expand);
};
