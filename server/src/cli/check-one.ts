import type { FileReport } from './api-types';
import { CommandError, EXIT } from './failure';
import { checkOptionsFrom, checkPath, type CheckFlags } from './load';
import { renderAnnotations, renderDiagnostics, renderSummary, reportOf } from './report';

export type ReportFormat = 'text' | 'json' | 'github';

export interface CheckJob extends CheckFlags {
  readonly format: ReportFormat;
}

/** Plain data, so that it can come from another thread. */
export type CheckOutcome =
  | {
      readonly exitCode: number;
      readonly report: FileReport;
      readonly output: string;
      readonly parameters: readonly string[];
    }
  | { readonly exitCode: number; readonly failure: string };

function exitCodeOf({ theorems, diagnostics }: FileReport): number {
  if (diagnostics.some(({ code }) => code === 'limit')) return EXIT.couldNotRun;
  const isClean =
    theorems.every(({ status }) => status === 'proved') &&
    diagnostics.every(({ severity }) => severity !== 'error');
  return isClean ? EXIT.success : EXIT.refused;
}

export function checkOne(path: string, job: CheckJob): CheckOutcome {
  try {
    const result = checkPath(path, checkOptionsFrom(job));
    const report = reportOf(path, result);
    const details = () =>
      job.format === 'github'
        ? renderAnnotations(report)
        : renderDiagnostics(path, result.document, result.diagnostics);
    const output = job.format === 'json' ? '' : details() + renderSummary(report);
    const parameters = [...result.file.parameters.keys()];
    return { exitCode: exitCodeOf(report), report, output, parameters };
  } catch (error) {
    if (error instanceof CommandError)
      return { exitCode: EXIT.couldNotRun, failure: error.message };
    throw error;
  }
}
