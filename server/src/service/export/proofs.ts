/** A file's proofs as written, for a paper or for Graphviz. */
import { LimitError, withinLimits } from '../../core/budget';
import type { CheckedFile } from '../../elaborate/checked-file';
import type { Document } from '../../elaborate/document';
import type { CheckedTheorem } from '../../elaborate/theorem';
import { printLine } from '../../notation/print';
import { writeDotClusters } from '../../render/dot';
import { writeLatex, type LatexStyle } from '../../render/latex';
import type { LatexRow, LatexTheorem } from '../../render/latex-proof';
import { proofGraph, reasonOf } from '../pictures/proof-graph';
import { strategyGraph, strategyOf } from '../pictures/strategy-graph';
import type { ExportRequest, ExportResult } from '../protocol';

const LABEL_WIDTH = 100;

function forLatex({ name, claim, status, entries }: CheckedTheorem): LatexTheorem {
  const rows = entries.flatMap((entry): LatexRow[] => {
    const { label, item, cited, problem } = entry;
    if (!item && label === undefined) return [];
    const isWrong = problem?.severity === 'error';
    return [{ label, item, cited, reason: reasonOf(entry), isWrong }];
  });
  return { name, claim, status: status ?? 'incomplete', rows };
}

function forDot(theorem: CheckedTheorem) {
  const { name, claim, status, environment } = theorem;
  const frame = { width: LABEL_WIDTH };
  const isGame = environment?.system.itemKinds.has('ask');
  const graph = isGame ? strategyGraph(strategyOf(theorem), frame) : proofGraph(theorem, frame);
  return { title: `${name}: ${claim ? printLine(claim, LABEL_WIDTH) : '?'} (${status})`, graph };
}

/** The file's verdicts must be settled. */
export function exportProofs(
  file: CheckedFile,
  format: 'latex' | 'dot',
  theorems = file.stated,
  style?: LatexStyle,
): string {
  if (format === 'dot')
    return writeDotClusters(file.system?.name ?? 'proofs', theorems.map(forDot));
  return writeLatex(file, theorems.map(forLatex), style);
}

export function exportDocument({ checked }: Document, { format }: ExportRequest): ExportResult {
  const result = checked && withinLimits(() => exportProofs(checked, format));
  return result instanceof LimitError ? { refusal: result.message } : { text: result };
}
