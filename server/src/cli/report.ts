/** What `ramus check` says about a file, as data and as text. */
import { Document } from '../elaborate/document';
import type { Diagnostic } from '../elaborate/problem';
import { columnsOf } from '../render/columns';
import type { Diagnostic as ReportedDiagnostic, FileReport, Status } from './api-types';
import type { CheckedText } from './load';
import { colours } from './terminal';

export function reportOf(path: string, { file, diagnostics }: CheckedText): FileReport {
  return {
    path,
    theorems: file.headers.map(({ name, status, template }) => ({
      name,
      status: status ?? 'incomplete',
      ...(template && { instances: template.instances.size }),
    })),
    diagnostics: diagnostics.map(
      ({ range: { start, end }, severity, code, message, countermodel }) => ({
        line: start.line + 1,
        column: start.character + 1,
        endLine: end.line + 1,
        endColumn: end.character + 1,
        severity,
        code,
        message,
        ...(countermodel && { countermodel }),
      }),
    ),
  };
}

const EXCERPT_WIDTH = 120;
const printable = (text: string) => text.replace(/\t/g, ' ').replace(/[^\P{Cc}\n]/gu, '\ufffd');

/** In a compiler's style, with the source line and a caret. */
function renderDiagnostic(
  path: string,
  lines: readonly string[],
  { range, severity, message, related }: Diagnostic,
): string {
  const { start, end } = range;
  const paint = severity === 'error' ? colours.red : colours.yellow;
  const text = lines[start.line];
  const from = text.length > EXCERPT_WIDTH ? Math.max(0, start.character - EXCERPT_WIDTH / 3) : 0;
  const to = Math.min(text.length, from + EXCERPT_WIDTH);
  const before = (from > 0 ? '…' : '') + text.slice(from, start.character);
  const stop = end.line === start.line ? Math.min(to, end.character) : to;
  const marked = text.slice(start.character, stop);
  const number = String(start.line + 1).padStart(5);
  const [headline, ...details] = printable(message).split('\n');
  if (related) details.push(`${path}:${related.range.start.line + 1}: ${related.message}`);
  return [
    `${colours.bold(`${path}:${start.line + 1}:${start.character + 1}:`)} ${paint(colours.bold(`${severity}:`))} ${headline}`,
    `${colours.dim(`${number} |`)} ${printable(before + text.slice(start.character, to))}${to < text.length ? '…' : ''}`,
    `${colours.dim(`${' '.repeat(number.length)} |`)} ${' '.repeat(columnsOf(before))}${paint('^'.repeat(Math.max(1, columnsOf(marked))))}`,
    ...details.map((detail) => `${' '.repeat(number.length)} = ${detail}`),
    '',
  ].join('\n');
}

export const renderDiagnostics = (path: string, { source }: Document, all: readonly Diagnostic[]) =>
  all.map((diagnostic) => renderDiagnostic(path, source.lines, diagnostic)).join('');

export function renderSummary({ path, theorems, diagnostics }: FileReport): string {
  const count = (status: Status) => theorems.filter((theorem) => theorem.status === status).length;
  // A template is never proved for all arguments, so its instances are counted instead.
  const proved = theorems.filter(({ status }) => status === 'proved');
  const plain = proved.filter(({ instances }) => instances === undefined).length;
  const instances = proved.reduce((sum, each) => sum + (each.instances ?? 0), 0);
  const errors = diagnostics.filter(({ severity }) => severity === 'error').length;
  const parts = [
    theorems.length === 0 && 'no theorems',
    plain > 0 && colours.green(`${plain} proved`),
    instances > 0 && colours.green(`${instances} instance${instances === 1 ? '' : 's'} proved`),
    count('incomplete') > 0 && colours.yellow(`${count('incomplete')} incomplete`),
    count('failed') > 0 && colours.red(`${count('failed')} failed`),
    errors > 0 && colours.red(`${errors} ${errors === 1 ? 'error' : 'errors'}`),
  ];
  return `${printable(path).replace(/\n/g, ' ')}: ${parts.filter(Boolean).join(', ')}\n`;
}

const escapeData = (text: string) => text.replace(/[%\r\n]/g, encodeURIComponent);
const escapeProperty = (text: string) => text.replace(/[%\r\n:,]/g, encodeURIComponent);

/** As workflow commands of GitHub Actions. */
export function renderAnnotations({ path, diagnostics }: FileReport): string {
  const annotation = (diagnostic: ReportedDiagnostic) => {
    const { severity, line, endLine, column, endColumn, code, message } = diagnostic;
    const columns = line === endLine ? `,col=${column},endColumn=${endColumn}` : '';
    return `::${severity} file=${escapeProperty(path)},line=${line},endLine=${endLine}${columns},title=${code}::${escapeData(message)}\n`;
  };
  return diagnostics.map(annotation).join('');
}
