import type { InlayHint, InlayHintParams } from 'vscode-languageserver';
import type { SourceStatement } from '../../../../grammar/source';
import { isHole } from '../../../../grammar/syntax';
import type { Work } from '../../core/budget';
import type { Document } from '../../elaborate/document';
import { describeCounters } from '../../notation/integers';
import { printLine } from '../../notation/print';
import { checkedFrom } from '../instances';
import { notationOf } from '../rewriting/notation';

const WIDTH = 80;

/** The line that each `_` stands for; in a loop or template, that of its first run. The check must be of the latest text. */
export function* inlayHints(
  document: Document,
  { range: { start, end } }: InlayHintParams,
): Work<InlayHint[]> {
  const hints = new Map<SourceStatement, InlayHint>();
  const first = document.source.statementAt(start.line).line;
  let count = 0;
  for (const theorem of document.checked?.headers ?? []) {
    const { statements, source: header } = theorem;
    if (header.line > end.line || statements[statements.length - 1].line < first) continue;
    const inNotation = notationOf([header.text]);
    for (const { source, line, bindings } of checkedFrom(theorem).flatMap(
      ({ entries }) => entries,
    )) {
      if (++count % 256 === 0) yield;
      if (!line || source.line < first || source.line > end.line || hints.has(source)) continue;
      const { syntax } = source;
      if (syntax.kind !== 'step' || !isHole(syntax.line)) continue;
      const counters = describeCounters(bindings);
      const label = inNotation(printLine(line, WIDTH)) + (counters && ` (at ${counters})`);
      hints.set(source, { position: source.positionAt(syntax.line.end), label, paddingLeft: true });
    }
  }
  return [...hints.values()];
}
