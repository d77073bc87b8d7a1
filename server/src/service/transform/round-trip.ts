/** Prints a generated file and checks the text again, so that nothing unchecked is handed on. */
import { sumOf } from '../../collections';
import { Budget, LimitError, MAX_SYMBOLS, type Work } from '../../core/budget';
import type { ProofItem } from '../../core/items';
import type { CheckedFile } from '../../elaborate/checked-file';
import { Document } from '../../elaborate/document';
import type { CheckedTheorem } from '../../elaborate/theorem';
import { writeFile, type FileDraft, type TheoremDraft } from '../../render/write-proof';
import type { TranslatedTheorem } from '../../translate/translation';
import { symbolsIn } from '../stats/figures';
import { theoremNamesOf } from './plain-names';

/** Maps the givens among `items` to the labels of the original's givens, which come first. */
function givenLabels(
  items: readonly ProofItem[],
  original: CheckedTheorem,
): Map<ProofItem, string> {
  const labels = original.entries.flatMap(({ item, label }) =>
    item?.kind === 'given' ? label! : [],
  );
  const givens = items.filter(({ kind }) => kind === 'given');
  return new Map(givens.length < labels.length ? [] : labels.map((label, i) => [givens[i], label]));
}

/** Proofs of `original.stated`, with its names and labels. An instance gets a plain name, and a note of its own. */
export function asDrafts(
  proofs: readonly TranslatedTheorem[],
  original: CheckedFile,
): TheoremDraft[] {
  const names = theoremNamesOf(original);
  return proofs.map(({ claim, items }, i) => {
    const checked = original.stated[i];
    const note = checked.name === names[i] ? undefined : checked.name;
    return { name: names[i], note, claim, items, labels: givenLabels(items, checked) };
  });
}

/** It throws a `LimitError` that names the `activity` if the text would be too long. */
export function printDraft(draft: FileDraft, activity: string): string {
  const symbols = new Budget(MAX_SYMBOLS, activity, 'symbols');
  for (const { definitions = [], theorems } of [draft, ...(draft.later ?? [])]) {
    for (const { body } of definitions) symbols.spend(body!.size);
    for (const { items } of theorems) symbols.spend(sumOf(items, symbolsIn));
  }
  return writeFile(draft);
}

/**
 * Checks a text that must have no error, and must give each theorem of the `original` its verdict.
 * Otherwise it throws a `Failure` whose message starts with the `complaint`.
 * It takes the text and not the draft, so that the draft is freed before the check begins.
 */
export function* recheck(
  text: string,
  original: CheckedFile,
  complaint: string,
  Failure: new (message: string) => Error,
): Work<Document> {
  const { budgets } = original.environment!;
  const document = new Document(original.name, text, { budgets, isOneOff: true });
  const { theorems } = yield* document.check(true);
  const [error] = errorsIn(document);
  if (error?.code === 'limit') throw new LimitError(error.message);
  if (error) {
    const line = document.source.lines[error.range.start.line].trim().slice(0, 200);
    throw new Failure(`${complaint} at \`${line}\`: ${error.message}`);
  }
  const changed = original.stated.find(({ status }, i) => theorems[i]?.status !== status);
  if (changed)
    throw new Failure(`${complaint} at \`theorem ${changed.name}\`: Its verdict changes.`);
  return document;
}

/** The errors of the document's latest check, without the warnings. */
export const errorsIn = (document: Document) =>
  document.diagnostics().filter(({ severity }) => severity === 'error');
