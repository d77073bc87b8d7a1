/** Diagnostics in the form that editors take. */
import { DiagnosticSeverity, DiagnosticTag } from 'vscode-languageserver';
import type { Diagnostic as EditorDiagnostic } from 'vscode-languageserver';
import type { TextRange } from '../../../grammar/source';
import type { Diagnostic } from '../elaborate/problem';
import { FILE_START } from './text-edit';

export type { EditorDiagnostic };

const source = 'ramus';

export function forEditor(uri: string, diagnostic: Diagnostic): EditorDiagnostic {
  const { range, severity, code, message, related, countermodel } = diagnostic;
  return {
    range,
    severity: severity === 'error' ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    code,
    source,
    message,
    ...(related && {
      relatedInformation: [{ location: { uri, range: related.range }, message: related.message }],
    }),
    ...(countermodel && { data: { countermodel } }),
  };
}

export const unusedStepHint = (range: TextRange): EditorDiagnostic => ({
  range,
  severity: DiagnosticSeverity.Hint,
  tags: [DiagnosticTag.Unnecessary],
  code: 'unused',
  source,
  message: 'The proof does not use this step.',
});

export function internalError(error: unknown): EditorDiagnostic {
  const message = `This file is not checked, because Ramus itself failed on it: ${error instanceof Error ? error.message : error}`;
  return forEditor('', { range: FILE_START, severity: 'error', code: 'internal', message });
}
