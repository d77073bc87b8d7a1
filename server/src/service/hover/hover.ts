/** What the editor shows for the thing under the pointer. */
import type { Hover } from 'vscode-languageserver';
import { justificationIn, type Justification } from '../../../../grammar/syntax';
import { SORRY, type Step } from '../../core/items';
import type { Document } from '../../elaborate/document';
import { asCall } from '../../elaborate/step';
import { describeWin } from '../../systems/games/explain';
import { StepRun } from '../actions/step-run';
import { attempt } from '../attempt';
import { describeInstances, theoremCited } from '../instances';
import { calculusAbove, covers, statementAt, subjectAt } from '../pictures/subject';
import type { PositionRequest } from '../protocol';
import type { Client } from '../request';
import { describeMissingInstance, siteAt, type Site } from '../site';
import { hoverOnSubject } from './formula';
import {
  code,
  inOneLine,
  linkToPanel,
  whichInstance,
  withoutMarkup,
  type HoverContent,
} from './markup';
import {
  describeSystem,
  describeTheorem,
  hoverOnEquation,
  hoverOnInteger,
  hoverOnLabel,
  hoverOnList,
} from './names';
import { describeRule, hoverOnRuleDefinition, instanceOfTheorem } from './rule';

/** The site's step. Of a short step, the core has seen only the steps that it stands for. */
function stepAsWritten(document: Document, { theorem, entry }: Site): Step | undefined {
  const item = entry?.item;
  if (item?.kind !== 'step') return undefined;
  if (entry!.support.length === 0 || item.rule === SORRY) return item;
  const step = new StepRun(document, theorem!, theorem!.entries.indexOf(entry!)).read();
  return step && { ...step, line: item.line };
}

function hoverOnJustification(
  document: Document,
  by: Justification,
  site: Site,
): HoverContent | undefined {
  const { environment, bindings, offset } = site;
  const { rule, call, starred } = by;
  const span = { start: rule.start, end: rule.end + Number(starred && !call) };
  if (!environment || !covers(span, offset)) return undefined;
  const step = stepAsWritten(document, site);
  const paragraphs = !call && describeRule(environment.reader.name(rule, bindings), step, site);
  if (paragraphs) return { span, paragraphs };
  const [cited] = [call ?? rule, asCall(by)?.call].flatMap(
    (node) => (node && theoremCited(node, bindings, environment)) ?? [],
  );
  if (!cited) return undefined;
  const instance = instanceOfTheorem(cited.name, step, site);
  return { span, paragraphs: [...describeTheorem(cited), ...instance] };
}

/** Where no instance gives the parameters values, there is nothing to draw. */
function hoverWithoutInstance(site: Site): HoverContent | undefined {
  const { source, offset } = site;
  const isOnText = covers(source.syntax, offset) && /\S/.test(source.text[offset]);
  return isOnText
    ? { span: source.syntax, paragraphs: [describeMissingInstance(site)] }
    : undefined;
}

function hoverOnName(document: Document, site: Site): HoverContent | undefined {
  const { source, offset, theorem, template, environment } = site;
  const statement = source.syntax;
  const by = justificationIn(statement);
  const onRule = by && hoverOnJustification(document, by, site);
  if (onRule) return onRule;
  switch (statement.kind) {
    case 'use': {
      const paragraphs = environment && describeSystem(environment.system, statement.system.text);
      return paragraphs && covers(statement, offset) ? { span: statement, paragraphs } : undefined;
    }
    case 'rule': {
      const calculus = covers(statement.name, offset) && calculusAbove(document, site);
      return calculus ? hoverOnRuleDefinition(statement.name, calculus) : undefined;
    }
    case 'theorem':
    case 'case':
    case 'qed': {
      const keyword = { start: statement.start, end: statement.start + statement.kind.length };
      const span = statement.kind === 'theorem' ? statement.name : keyword;
      if (!theorem || !covers(span, offset)) return hoverOnLabel(statement, site);
      const tally = template && `${code(template.name)}: ${describeInstances(template)}.`;
      return { span, paragraphs: [...describeTheorem(theorem), tally] };
    }
    case 'def':
    case 'ext':
    case 'list':
      return covers(statement.name, offset) ? hoverOnEquation(statement, site) : undefined;
    case 'win': {
      if (statement.by) return undefined;
      const contradiction = theorem && site.entry?.item && describeWin(theorem, site.entry.item);
      const verdict = contradiction
        ? `**The Prover wins.** ${contradiction}`
        : 'The answers on this branch hold no simple contradiction.';
      return site.entry && covers(statement, offset)
        ? { span: statement, paragraphs: [inOneLine([verdict, whichInstance(site.bindings)])] }
        : undefined;
    }
    default:
      return hoverOnLabel(statementAt(site), site);
  }
}

export function hover(
  document: Document,
  { position }: PositionRequest,
  { textDocument, isExtension, theme }: Client,
): Hover | null {
  const readsMarkdown = textDocument?.hover?.contentFormat?.includes('markdown') ?? true;
  const panelLink = linkToPanel({ uri: document.name, position });
  const viewer = isExtension && readsMarkdown ? { theme, panelLink } : {};
  const site = siteAt(document, position);
  let content = site.lacksInstance
    ? hoverWithoutInstance(site)
    : (hoverOnInteger(site) ??
      attempt(() => hoverOnName(document, site)) ??
      attempt(() => hoverOnList(document, site)));
  const subject = !content && subjectAt(document, site);
  if (subject) content = hoverOnSubject(subject, document.session.budgets, viewer);
  const markdown = content?.paragraphs.filter(Boolean).join('\n\n');
  if (!markdown) return null;
  const kind = readsMarkdown ? 'markdown' : 'plaintext';
  const value = readsMarkdown ? markdown : withoutMarkup(markdown);
  return { contents: { kind, value }, range: site.source.rangeOf(content!.span) };
}
