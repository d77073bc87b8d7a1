import { checkText } from '../document/document';
import type { CheckOptions } from '../document/host';
import type { Refutation } from '../formats/clausal/refutation';
import { writeFile } from '../formats/write-proof';
import { LimitError } from '../logic/budget';

/** A `.ramus` file that stands alone. The kernel has checked this very text. */
export function refutationText(
  { system, claim, moves }: Refutation,
  comment: string,
  budgets?: CheckOptions['budgets'],
): string {
  const theorems = [{ name: 'unsatisfiable', claim, moves }];
  const text = writeFile({ comment: [comment], system, theorems });
  const { file, diagnostics } = checkText('refutation.ramus', text, { budgets, isOneOff: true });
  if (file.theorems[0]?.status === 'proved') return text;
  const limit = diagnostics.find(({ code }) => code === 'limit');
  if (limit) throw new LimitError(`the refutation is too large to check. ${limit.message}`);
  throw new Error(`the refutation does not check: ${diagnostics[0]?.message}`);
}
