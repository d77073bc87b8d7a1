/** A file's proofs as written, for a paper or for Graphviz. */
import { justificationIn } from '../../../../grammar/syntax';
import { LimitError, withinLimits } from '../../core/budget';
import { lineOfPremise } from '../../core/items';
import type { CheckedFile } from '../../elaborate/checked-file';
import { citationsIn, listCitations, resolveCitation } from '../../elaborate/citations';
import type { Document } from '../../elaborate/document';
import type { Entry } from '../../elaborate/entry';
import { Environment } from '../../elaborate/environment';
import { asCall } from '../../elaborate/step';
import type { CheckedTheorem } from '../../elaborate/theorem';
import { printLine } from '../../notation/print';
import { attempt } from '../attempt';
import { writeDotClusters } from '../../render/dot';
import { writeLatex, type LatexStyle } from '../../render/latex';
import type { LatexRow, LatexTheorem } from '../../render/latex-proof';
import { theoremCited } from '../instances';
import { proofGraph, reasonOf } from '../pictures/proof-graph';
import { strategyGraph, strategyOf } from '../pictures/strategy-graph';
import type { ExportRequest, ExportResult } from '../protocol';

const LABEL_WIDTH = 100;

/** The rule or theorem after `by`, and what the statement cites after that. */
function readReason(entry: Entry, environment: Environment) {
  const { bindings, source } = entry;
  const by = justificationIn(source.syntax);
  const isRule = by && environment.system.rules.has(by.rule.text.toLowerCase());
  const other =
    by && !isRule && !theoremCited(by.call ?? by.rule, bindings, environment) && asCall(by);
  const instance = other && theoremCited(other.call, bindings, environment);
  return instance
    ? { reason: instance.name + (by.starred ? '*' : ''), nodes: other.premises }
    : { reason: reasonOf(entry), nodes: citationsIn(source.syntax) };
}

/** A short step or a `win by …` stands for several items, so its row is read from its text. */
function rowOf(entry: Entry): LatexRow {
  const { label, writtenItem: item, problem, bindings, frame } = entry;
  const environment = new Environment(frame.theorem!.checker!, entry);
  const { reason, nodes } = readReason(entry, environment);
  const citations = attempt(() =>
    listCitations(nodes, bindings, environment.loops, environment.reader),
  );
  const cited = (citations ?? []).map((citation) => {
    const { theoremName, premise } = attempt(() => resolveCitation(citation, environment)) ?? {};
    return theoremName
      ? { labels: [theoremName()], claim: premise && lineOfPremise(premise) }
      : { labels: citation.labels.length > 0 ? citation.labels : ['?'] };
  });
  return { label, item, cited, reason, isWrong: problem?.severity === 'error' };
}

function forLatex({ name, claim, status, entries }: CheckedTheorem): LatexTheorem {
  const isShown = ({ item, label, source }: Entry) =>
    item || label !== undefined || justificationIn(source.syntax);
  return { name, claim, status: status ?? 'incomplete', rows: entries.filter(isShown).map(rowOf) };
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
  chosen = file.theoremsAndInstances,
  style?: LatexStyle,
): string {
  // Each then follows those that it cites.
  const theorems = chosen.toSorted((a, b) => a.verdict.time - b.verdict.time);
  if (format === 'dot')
    return writeDotClusters(file.system?.name ?? 'proofs', theorems.map(forDot));
  return writeLatex(file, theorems.map(forLatex), style);
}

export function exportDocument({ checked }: Document, { format }: ExportRequest): ExportResult {
  const result = checked && withinLimits(() => exportProofs(checked, format));
  return result instanceof LimitError ? { refusal: result.message } : { text: result };
}
