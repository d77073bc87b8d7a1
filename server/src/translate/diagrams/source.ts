/** What the translations here ask of the system and the proofs that they start from. */
import type { System } from '../../core/system';
import type { Proven } from '../../systems/expand/expander';
import { TranslationError } from '../translation';

export const isObdd = ({ family, base }: System): boolean => family === 'obdd' && base === 'OBDD';

export function refuseReordering(proofs: readonly Proven[], target: System): void {
  const reordering = proofs.find(({ items }) =>
    items.some((item) => item.kind === 'step' && item.rule === 'reorder'),
  );
  if (reordering) {
    throw new TranslationError(
      `\`${reordering.name}\` uses \`reorder\`, and \`${target.name}\` has one variable order for the whole file.`,
    );
  }
}
