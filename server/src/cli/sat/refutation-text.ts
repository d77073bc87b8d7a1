import { LimitError } from '../../core/budget';
import { checkText } from '../../elaborate/document';
import type { CheckOptions } from '../../elaborate/host';
import { writeFile } from '../../render/write-proof';
import type { Refutation } from '../../systems/clauses/refutation';

/** A `.ramus` file that stands alone. The text is parsed and checked before it is returned. */
export function refutationText(
  { system, claim, items }: Refutation,
  comment: string,
  budgets?: CheckOptions['budgets'],
): string {
  const theorems = [{ name: 'unsatisfiable', claim, items }];
  const text = writeFile({ comment: [comment], system, theorems });
  const { file, diagnostics } = checkText('refutation.ramus', text, { budgets, isOneOff: true });
  if (file.theorems[0]?.status === 'proved') return text;
  const limit = diagnostics.find(({ code }) => code === 'limit');
  if (limit) throw new LimitError(`the refutation is too large to check. ${limit.message}`);
  throw new Error(`the refutation does not check: ${diagnostics[0]?.message}`);
}
