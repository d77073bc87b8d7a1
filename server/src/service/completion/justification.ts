/** Completion after `by`: rules, theorems and labels. */
import { parseStatement } from '../../../../grammar/parse';
import { isHole } from '../../../../grammar/syntax';
import type { Work } from '../../core/budget';
import { lineOfPremise, type Premise } from '../../core/items';
import type { Theorem } from '../../core/proof';
import type { System } from '../../core/system';
import type { Document } from '../../elaborate/document';
import { describeCounters, evaluateName } from '../../notation/integers';
import { printLine, shorten } from '../../notation/print';
import { printForm } from '../../notation/print-pattern';
import { formFigure, formsOf, inferenceFigure } from '../../render/figure';
import { writeJustification } from '../../render/write-proof';
import { canCite } from '../../systems/schematic/inclusion';
import { tacticsOf } from '../../systems/search/registry';
import { summaryOf } from '../../systems/summaries';
import { candidatesFor, concludes, findJustifications } from '../actions/justifications';
import { ProofPoint } from '../actions/step-run';
import { attempt } from '../attempt';
import { citablesBefore } from '../citable';
import type { Site } from '../site';
import { textOf } from '../text-edit';
import type { Suggestion } from './completion-list';
import { isDeclaredBy, suggestTemplate, theoremTemplates } from './templates';

export const MAX_LISTED = 200;
const WIDTH = 100;
const TRIES_WHILE_TYPING = 6000;

/** The check may be older than the statement, so its place is found by line. */
function positionOf({ theorem, entry, source }: Site): number {
  const at = theorem!.entries.findIndex((each) =>
    entry ? each === entry : each.source.line >= source.line,
  );
  return at < 0 ? theorem!.entries.length : at;
}

function describeRule(system: System, key: string): Suggestion {
  const { name: label } = system.rules.get(key)!;
  const forms = formsOf(system, key);
  if (forms.length === 0) return { label, kind: 'rule', detail: summaryOf(system, key) };
  const figures = forms.map((form) => formFigure({ ...form, name: label }, system.shape, WIDTH));
  const detail = printForm(forms[0], system.shape, WIDTH);
  return { label, kind: 'rule', detail, figure: figures.join('\n\n') };
}

function describeTheorem(label: string, { claim, givens }: Theorem): Suggestion {
  const above = givens.map((given) => printLine(given, WIDTH));
  const below = printLine(claim, WIDTH);
  const detail = above.length > 0 ? `${shorten(above.join(' ; '), WIDTH)}  ==>  ${below}` : below;
  return { label, kind: 'theorem', detail, figure: inferenceFigure(above, below, label) };
}

/** The earlier theorems and templates with `typed` in their names, the nearest first. */
export function theoremSuggestions(
  document: Document,
  { source: { line }, environment }: Site,
  typed: string,
  asPremise: boolean,
): Suggestion[] {
  const system = environment?.system;
  if (!system || (asPremise && !system.calculus)) return [];
  const isWanted = (name: string) => name.toLowerCase().includes(typed.toLowerCase());
  const plain = [...(document.checked?.names.theorems.values() ?? [])]
    .filter((named) => isWanted(named.name) && isDeclaredBy(line, document, named))
    .reverse()
    .flatMap(({ name, file, value }) => {
      const { theorem } = value;
      const isCitable =
        theorem && canCite(system, theorem.system) && !(asPremise && theorem.givens.length > 0);
      return isCitable ? { name, file, value, theorem } : [];
    })
    .slice(0, MAX_LISTED)
    .filter(({ file, value }) => file !== document.name || value.statements.at(-1)!.line < line)
    .map(({ name, theorem }) => describeTheorem(name, theorem));
  const templates = theoremTemplates(document, line, asPremise)
    .filter(({ stem }) => isWanted(stem))
    .slice(0, MAX_LISTED);
  return [...templates.map((each) => suggestTemplate([each], 'theorem')), ...plain];
}

/**
 * First come those that justify the line, with their premises if nothing follows the rule yet;
 * then those whose conclusion it matches; then the rest. `head` is the statement up to its `by`.
 */
export function* ruleSuggestions(
  document: Document,
  site: Site,
  head: string,
  typed: string,
  endsStatement: boolean,
): Work<Suggestion[]> {
  if (!site.environment) return [];
  const { system } = site.environment;
  const fitting = yield* fittingSuggestions(document, site, head, endsStatement);
  const labels = new Set(fitting.map(({ label }) => label));
  const others = [
    ...[...system.rules.keys()].map((key) => describeRule(system, key)),
    ...theoremSuggestions(document, site, typed, false),
  ];
  const suggestions = [...fitting, ...others.filter(({ label }) => !labels.has(label))];
  if (tacticsOf(system).prove)
    suggestions.push({ label: 'auto', kind: 'keyword', detail: 'Searches for a derivation.' });
  return [...suggestions, { label: 'sorry', kind: 'keyword', detail: 'Leaves the step open.' }];
}

function* fittingSuggestions(
  document: Document,
  site: Site,
  head: string,
  endsStatement: boolean,
): Work<Suggestion[]> {
  const { theorem, bindings } = site;
  if (!theorem?.environment) return [];
  const point = new ProofPoint(document, theorem, positionOf(site));
  const { system, reader } = point.environment;
  const stated = parseStatement(`${head} by sorry`);
  const line =
    'line' in stated && !isHole(stated.line)
      ? attempt(() => reader.line(stated.line, system.shape, bindings))
      : stated.kind === 'case'
        ? theorem.claim
        : undefined;
  const justified = line
    ? yield* findJustifications(point, line, undefined, TRIES_WHILE_TYPING)
    : [];
  const fitting = new Set(justified.map(({ rule }) => rule));
  for (const candidate of line ? candidatesFor(point, line) : []) {
    if (concludes(point, candidate)) fitting.add(candidate.step.rule);
    yield;
  }
  return [...fitting].map((name): Suggestion => {
    const suggestion = system.rules.has(name)
      ? describeRule(system, name)
      : describeTheorem(name, point.theorems.get(name)!);
    const step = justified.find(({ rule }) => rule === name);
    if (!step || !endsStatement || describeCounters(bindings)) return suggestion;
    const cite = (premise: Premise) =>
      point.citables.find((each) => each.premise === premise)!.label;
    const text = writeJustification(step, point.nameOf(step), cite);
    return { ...suggestion, text, detail: `✓ ${text}` };
  });
}

/** The nearest first. In a loop, a label of the same run is written as its statement has it. */
export function labelSuggestions(site: Site, typed: string): Suggestion[] {
  const { theorem, bindings } = site;
  if (!theorem) return [];
  const position = positionOf(site);
  const exact = theorem.entryLabelled(typed)
    ? citablesBefore(theorem, position, 1, (label) => label === typed)
    : [];
  const isLonger = (label: string) => label !== typed && label.startsWith(typed);
  const found = [...exact, ...citablesBefore(theorem, position, MAX_LISTED, isLonger)];
  return found.map(({ premise, entries }) => {
    const labels = entries.map(({ source, label }) => {
      const node = 'label' in source.syntax ? source.syntax.label : undefined;
      return node && attempt(() => evaluateName(node, bindings)) === label
        ? textOf(source, node)
        : label;
    });
    const line = printLine(lineOfPremise(premise), WIDTH);
    return { label: labels.join('-'), kind: 'label', detail: line, figure: line };
  });
}
