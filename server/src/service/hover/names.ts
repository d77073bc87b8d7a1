/** The hover on a label, a theorem, a list, an integer or a system. */
import type { NameNode, Statement } from '../../../../grammar/syntax';
import type { Formula } from '../../core/formula';
import type { System } from '../../core/system';
import { citationsIn, listCitations, type CitedLabels } from '../../elaborate/citations';
import type { Document } from '../../elaborate/document';
import type { Entry } from '../../elaborate/entry';
import { SHOWN } from '../../elaborate/template';
import type { CheckedTheorem } from '../../elaborate/theorem';
import { integerNamed, type Bindings } from '../../notation/integers';
import { printLine, printUse } from '../../notation/print';
import type { TemplateUse } from '../../notation/template-use';
import { counted } from '../../semantics/describe';
import { findBuiltIn } from '../../systems/catalogue';
import { theoremCited } from '../instances';
import { mentionsIn } from '../mentions';
import { covers, listAt } from '../pictures/subject';
import type { Site } from '../site';
import { block, code, inOneLine, whichInstance, type HoverContent } from './markup';

const LINE_WIDTH = 240;
const MAX_LISTED = 8;

function writeEntry({ label, line, item }: Entry): string {
  const keyword = item?.kind === 'given' || item?.kind === 'assume' ? `${item.kind} ` : '';
  return `${keyword}${label}: ${line ? printLine(line, LINE_WIDTH) : '_  # not known'}`;
}

function listEntries(entries: readonly Entry[]): string[] {
  const more = entries.length - MAX_LISTED;
  return [...entries.slice(0, MAX_LISTED).map(writeEntry), ...(more > 0 ? [`# ${more} more`] : [])];
}

/** On a label, where it is given or cited. A box shows both its ends, and a comprehension its first few. */
export function hoverOnLabel(statement: Statement, site: Site): HoverContent | undefined {
  const { theorem, entry, bindings, offset, environment } = site;
  const own: NameNode | undefined =
    statement.kind !== 'add' && 'label' in statement ? statement.label : undefined;
  const nodes = statement.kind === 'check' ? statement.uses : citationsIn(statement);
  const cited = nodes.find((node) => covers(node, offset));
  const span = cited ?? (own && covers(own, offset) ? own : undefined);
  if (!span || !environment) return undefined;
  const { reader } = environment;
  const citations = cited && listCitations([cited], bindings, reader.loops, reader);
  const labels = citations?.flatMap((each) => each.labels);
  const entries =
    labels?.flatMap((label) => theorem?.entryLabelled(label) ?? []) ?? (entry ? [entry] : []);
  if (entries.length === 0) return citations?.[0] && hoverOnCitedTheorem(citations[0], site);
  const instance = whichInstance(bindings);
  const listing = block(listEntries(entries).join('\n'), 'ramus');
  return { span, paragraphs: [listing, instance && `In ${instance}.`] };
}

/** The arguments have hovers of their own. */
function hoverOnCitedTheorem(
  { node, bindings }: CitedLabels,
  site: Site,
): HoverContent | undefined {
  if (node.kind === 'box') return undefined;
  const span = node.kind === 'call' ? node.callee : node;
  const cited = covers(span, site.offset) && theoremCited(node, bindings, site.environment!);
  if (!cited) return undefined;
  const instance = whichInstance(bindings);
  return { span, paragraphs: [...describeTheorem(cited), instance && `Cited in ${instance}.`] };
}

export function hoverOnList(document: Document, site: Site): HoverContent | undefined {
  const list = listAt(document, site);
  if (!list) return undefined;
  const { members, span, bindings, name } = list;
  const text = printMembers(members, LINE_WIDTH);
  const size = `A list of ${counted(members.length, 'formula')}`;
  return {
    span,
    paragraphs: [block(`${name} = (${text})`, 'ramus'), inOneLine([size, whichInstance(bindings)])],
  };
}

/** In a template, the value of an integer. */
export function hoverOnInteger({ source, offset, bindings }: Site): HoverContent | undefined {
  const span = mentionsIn(source.syntax, source.text).find((each) => covers(each, offset));
  const isInteger = span?.role === 'integer' && !span.counter && instanceIn(bindings);
  const value = isInteger ? integerNamed(span.text, bindings) : undefined;
  if (value === undefined) return undefined;
  return {
    span: span!,
    paragraphs: [inOneLine([code(`${span!.text} = ${value}`), whichInstance(bindings)])],
  };
}

/** On the name in an equation of a template: what it makes of one instance. */
export function hoverOnEquation(
  statement: Statement<'def' | 'ext' | 'list'>,
  { bindings, environment, theorem }: Site,
): HoverContent | undefined {
  const use = instanceIn(bindings);
  if (!use || !environment || theorem) return undefined;
  const nodes = statement.kind === 'list' ? statement.items : [statement.body];
  const body = printMembers(environment.reader.plainList(nodes, bindings), LINE_WIDTH);
  const equation = `${statement.kind} ${printUse(use, SHOWN)} := ${body}`;
  return {
    span: statement.name,
    paragraphs: [block(equation, 'ramus'), 'One instance that takes this equation.'],
  };
}

function instanceIn(bindings: Bindings): TemplateUse | undefined {
  for (let at = bindings; at; at = at.outer) if (at.instance) return at.instance;
  return undefined;
}

const printMembers = (members: readonly Formula[], width: number): string =>
  printLine({ shape: 'list', members }, width);

export function describeTheorem(checked: CheckedTheorem): string[] {
  const { name, claim, entries, status, bindings } = checked;
  if (!claim) return [`The claim of ${code(name)} could not be read.`];
  const givens = listEntries(entries.filter(({ item }) => item?.kind === 'given'));
  const header = `theorem ${name}: ${printLine(claim, LINE_WIDTH)}`;
  return [
    block([header, ...givens.map((given) => `  ${given}`)].join('\n'), 'ramus'),
    inOneLine([status && `**${status}**`, whichInstance(bindings)]),
  ];
}

export function describeSystem({ name, rules }: System, written: string): string[] {
  const names = [...rules.values()].map((rule) => code(rule.name));
  const summary = findBuiltIn(written)?.summary;
  const title = code(name) + (summary ? `: ${summary}` : '');
  return [title, names.length > 0 ? `Rules: ${names.join(' ')}` : ''];
}
