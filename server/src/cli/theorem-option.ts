import type { CheckedFile } from '../elaborate/checked-file';
import type { CheckedTheorem } from '../elaborate/theorem';
import { didYouMean } from '../systems/explain/spelling';
import { CommandError } from './failure';

/** `--theorem t` takes all the instances `t[…]` too. */
export function selectTheorems(
  { theorems }: CheckedFile,
  name: string | undefined,
): readonly CheckedTheorem[] {
  if (name === undefined) return theorems;
  const wanted = name.normalize('NFC').replace(/\s/g, '');
  const found = theorems.filter(({ name }) => name === wanted || name.startsWith(`${wanted}[`));
  if (found.length > 0) return found;
  const names = theorems.map((theorem) => theorem.name);
  throw new CommandError(`there is no theorem \`${name}\`.${didYouMean(wanted, names)}`);
}
