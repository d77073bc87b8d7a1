/** Turns `\or` into `∨` as it is typed. Completion does too, but a fast typist outruns it. */
import { Range, window, type TextDocumentChangeEvent } from 'vscode';
import { finishedAbbreviations } from './abbreviations';

export function replaceAbbreviations(event: TextDocumentChangeEvent): void {
  const { document, contentChanges, reason } = event;
  const editor = window.activeTextEditor;
  const isUndoOrRedo = reason !== undefined;
  if (document.languageId !== 'ramus' || editor?.document !== document || isUndoOrRedo) return;
  if (contentChanges.length !== 1) return;
  const [{ range, text }] = contentChanges;
  const { line, character } = range.start;
  const found = finishedAbbreviations(document.lineAt(line).text, character + text.length);
  if (found.length === 0) return;
  // If another key comes first, the edit is refused, and that key brings us here again.
  void editor.edit((edit) => {
    for (const { start, end, symbol } of found)
      edit.replace(new Range(line, start, line, end), symbol);
  });
}
