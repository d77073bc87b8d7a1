/** The panel's two views of a formula or line: its decision diagram, and its program as written. */
import { LimitError, withinLimits } from '../../core/budget';
import type { Meaning } from '../../core/encoder';
import { formulasOf } from '../../core/line';
import { sameList } from '../../core/multiset';
import { inputsOf } from '../../core/traverse';
import type { Document } from '../../elaborate/document';
import { describeCounters } from '../../notation/integers';
import { diagramGraph, nameOf } from '../../render/diagram-graph';
import type { Graph } from '../../render/graph';
import { programGraph } from '../../render/program-graph';
import { describeVariables, LineFunction } from '../../semantics/analysis';
import { counted } from '../../semantics/describe';
import { isSink, pathOf } from '../../semantics/diagram';
import { titleOf } from '../hover/formula';
import { subjectAt, subjectOfStatement, type Subject } from '../pictures/subject';
import { describeUnbuilt, factsOf, kindOfDiagram, nodesForPicture } from '../pictures/summary';
import type { Controls, PanelRequest, ViewState } from '../protocol';
import type { Site } from '../site';
import { rearranged } from './order';

const MAX_DIAGRAM_NODES = 1_500;
const MAX_PROGRAM_NODES = 400;
const MAX_CONTROLS = { variables: 200, values: 20_000 };
const TITLE_WIDTH = 160;

type NamedValues = ReadonlyMap<string, number>;

/** A view whose picture is still to be laid out. */
export type ViewDraft = Omit<ViewState, 'svg'> & { readonly graph?: Graph | undefined };

/** The subformula at the cursor. On an atom or a wrong step, the whole statement instead. */
function subjectFor(document: Document, site: Site, isWrong: boolean): Subject | undefined {
  const inner = subjectAt(document, site);
  const formula = inner?.line.shape === 'formula' && inner.line.formula;
  const isAtom = formula && formula.args.length === 0 && !formula.body;
  return inner && !isAtom && !isWrong ? inner : (subjectOfStatement(document, site) ?? inner);
}

function controlsFor(
  subject: Subject,
  meaning: Meaning,
  assignment: NamedValues,
  canSift: boolean,
): Controls | undefined {
  const inputs = inputsOf(formulasOf(subject.line));
  if (inputs.length === 0 || inputs.length > MAX_CONTROLS.variables) return undefined;
  const [shown, inFile] = [meaning.order.sort(inputs), subject.meaning.order.sort(inputs)];
  const variables = describeVariables(shown, meaning);
  if (variables.reduce((sum, { values }) => sum + values.length, 0) > MAX_CONTROLS.values)
    return undefined;
  const assigned = shown.map(({ name }) => name).filter((name) => assignment.has(name));
  const values = assigned.map((name) => [name, assignment.get(name)!] as const);
  return { variables, assignment: values, isReordered: !sameList(shown, inFile), canSift };
}

function diagramView(
  subject: Subject,
  chosen: Meaning,
  assignment: NamedValues,
  { maxNodes, sifts }: { maxNodes: number; sifts: boolean },
): Omit<ViewDraft, 'title'> {
  const { line } = subject;
  let meaning = chosen;
  const draft = withinLimits(() => {
    let analysis = new LineFunction(line, meaning, maxNodes);
    const notes: string[] = [];
    if (sifts && analysis.isBoolean) {
      const before = analysis.nodeCount;
      meaning = { ...meaning, order: rearranged(meaning.order, analysis.siftedOrder()) };
      analysis = new LineFunction(line, meaning, maxNodes);
      const gain = `Sifting took it from ${counted(before, 'node')} to ${analysis.nodeCount}.`;
      notes.push(analysis.nodeCount < before ? gain : 'Sifting found no smaller order.');
    }
    notes.unshift(factsOf(analysis).join(' · '));
    const controls = controlsFor(subject, meaning, assignment, analysis.isBoolean);
    if (analysis.nodeCount > MAX_DIAGRAM_NODES) {
      const limit = counted(MAX_DIAGRAM_NODES, 'node');
      notes.push(`The ${kindOfDiagram(analysis)} is too large to draw: the limit is ${limit}.`);
      return { notes, controls };
    }
    const { diagram } = analysis;
    const isAssigned = diagram.variables.some(({ name }) => assignment.has(name));
    const valueAt = (level: number) => assignment.get(diagram.variables[level].name);
    const end = pathOf(diagram, valueAt).at(-1)!;
    if (isAssigned && isSink(end)) notes.push(`The lit path ends at ${nameOf(diagram, end)}.`);
    else if (isAssigned)
      notes.push(`The lit path waits for a value of \`${nameOf(diagram, end)}\`.`);
    return { notes, controls, graph: diagramGraph(diagram, isAssigned ? valueAt : undefined) };
  });
  if (!(draft instanceof LimitError)) return draft;
  const controls = controlsFor(subject, meaning, assignment, false);
  return { notes: [describeUnbuilt(line, meaning, maxNodes)], controls };
}

function programView(subject: Subject, meaning: Meaning, assignment: NamedValues) {
  const valueOf = assignment.size > 0 ? (name: string) => assignment.get(name) : undefined;
  const graph = programGraph(subject.line, MAX_PROGRAM_NODES, valueOf);
  const size = counted(Math.min(graph.nodes.length, MAX_PROGRAM_NODES), 'node');
  const note = graph.isCut
    ? `Only the ${size} nearest to the root are drawn.`
    : `${size} as written`;
  return { notes: [note], controls: controlsFor(subject, meaning, assignment, false), graph };
}

export function formulaView(document: Document, site: Site, request: PanelRequest): ViewDraft {
  const problem = site.entry?.problem;
  const explanation = problem?.severity === 'error' ? problem.explain(false) : undefined;
  const countermodel = explanation?.countermodel;
  const subject = subjectFor(document, site, countermodel !== undefined);
  const error = explanation?.message;
  if (!subject) return { title: '', notes: ['Put the cursor on a formula or a step.'], error };
  const assignment = new Map(
    request.assignment ?? [...(countermodel ?? [])].map(([{ name }, value]) => [name, value]),
  );
  const order = rearranged(subject.meaning.order, request.order ?? []);
  const meaning = { ...subject.meaning, order };
  const maxNodes = nodesForPicture(document.session.budgets);
  const draft =
    request.view === 'program'
      ? programView(subject, meaning, assignment)
      : diagramView(subject, meaning, assignment, { maxNodes, sifts: !!request.sifts });
  const counters = describeCounters(subject.bindings);
  const notes = [...draft.notes, ...(counters ? [`The instance \`${counters}\`.`] : [])];
  return { ...draft, title: titleOf(subject, TITLE_WIDTH), notes, error };
}
