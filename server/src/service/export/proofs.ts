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
import { SHOWN } from '../../elaborate/template';
import type { CheckedTheorem } from '../../elaborate/theorem';
import { printLine, printUse } from '../../notation/print';
import { templateKey } from '../../notation/template-use';
import { attempt } from '../attempt';
import { writeDotClusters } from '../../render/dot';
import { writeLatex, type LatexStyle } from '../../render/latex';
import type { LatexRow, LatexTheorem } from '../../render/latex-proof';
import { proofGraph } from '../pictures/proof-graph';
import { strategyGraph, strategyOf } from '../pictures/strategy-graph';
import type { ExportRequest, ExportResult } from '../protocol';

const LABEL_WIDTH = 100;

/** Its theorems, the instances that it checks, and the instances of its own templates, each after those that it cites. */
export function exportedTheorems({ stated, headers }: CheckedFile): CheckedTheorem[] {
  const all = new Set([...stated, ...headers.flatMap(({ instances }) => instances)]);
  return [...all].sort((a, b) => a.verdict.time - b.verdict.time);
}

/** The instance that follows `by`, if one does, and what the statement cites after that. */
function readCitations(entry: Entry, environment: Environment) {
  const { syntax } = entry.source;
  const by = justificationIn(syntax);
  if (!by || by.call) return { call: by?.call, nodes: citationsIn(syntax) };
  const { text, index } = by.rule;
  const isPlain =
    environment.system.rules.has(text.toLowerCase()) || (!index && environment.theoremNamed(text));
  const call = asCall(by);
  return call && !isPlain && environment.theoremNamed(templateKey(text, index?.length ?? 0, true))
    ? { call, nodes: by.premises.slice(1) }
    : { call: undefined, nodes: by.premises };
}

/** A short step or a `win by …` stands for several items, so its row is read from its text. */
function rowOf(entry: Entry): LatexRow {
  const { label, writtenItem: item, problem, bindings, source, frame } = entry;
  const environment = new Environment(frame.theorem!.checker!, entry);
  const { reader, loops } = environment;
  const by = justificationIn(source.syntax);
  const { call, nodes } = readCitations(entry, environment);
  const name =
    by &&
    attempt(() =>
      call ? printUse(reader.use(call, bindings), SHOWN) : reader.name(by.rule, bindings),
    );
  const cited = (attempt(() => listCitations(nodes, bindings, loops, reader)) ?? []).map(
    (citation) => {
      const { theoremName, premise } = attempt(() => resolveCitation(citation, environment)) ?? {};
      return theoremName
        ? { labels: [theoremName()], claim: premise && lineOfPremise(premise) }
        : { labels: citation.labels.length > 0 ? citation.labels : ['?'] };
    },
  );
  return {
    label,
    item,
    cited,
    reason: by ? (name ?? by.rule.text) + (by.starred ? '*' : '') : (item?.kind ?? ''),
    isWrong: problem?.severity === 'error',
  };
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
  theorems: readonly CheckedTheorem[] = exportedTheorems(file),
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
