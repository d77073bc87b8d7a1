/** The hover on a label, a theorem or a system. */
import type { NameNode, Statement } from '../../../../grammar/syntax';
import type { System } from '../../core/system';
import { listCitations } from '../../elaborate/citations';
import type { Entry } from '../../elaborate/entry';
import { citationsIn } from '../../elaborate/citations';
import type { CheckedTheorem } from '../../elaborate/theorem';
import { printLine } from '../../notation/print';
import { loopBudget } from '../../notation/reader';
import { findBuiltIn } from '../../systems/catalogue';
import { covers } from '../pictures/subject';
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
  const { theorem, entry, bindings, offset } = site;
  const own: NameNode | undefined =
    statement.kind !== 'add' && 'label' in statement ? statement.label : undefined;
  const cited = citationsIn(statement).find((node) => covers(node, offset));
  const span = cited ?? (own && covers(own, offset) ? own : undefined);
  if (!span || !theorem) return undefined;
  const loops = loopBudget(theorem.environment?.budgets.loops);
  const labels = cited && listCitations([cited], bindings, loops).flatMap((each) => each.labels);
  const entries =
    labels?.flatMap((label) => theorem.entryLabelled(label) ?? []) ?? (entry ? [entry] : []);
  if (entries.length === 0) return undefined;
  const instance = whichInstance(bindings);
  const listing = block(listEntries(entries).join('\n'), 'ramus');
  return { span, paragraphs: [listing, instance && `In ${instance}.`] };
}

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
