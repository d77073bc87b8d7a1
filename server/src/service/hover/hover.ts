/** What the editor shows for the thing under the pointer. */
import type { Hover } from 'vscode-languageserver';
import type { Statement } from '../../../../grammar/syntax';
import type { Document } from '../../elaborate/document';
import { evaluateName } from '../../notation/integers';
import { describeWin } from '../../systems/games/explain';
import { attempt } from '../attempt';
import { calculusAbove, covers, statementAt, subjectAt } from '../pictures/subject';
import type { PositionRequest } from '../protocol';
import type { Client } from '../request';
import { siteAt, type Site } from '../site';
import { hoverOnSubject } from './formula';
import { inOneLine, linkToPanel, whichInstance, withoutMarkup, type HoverContent } from './markup';
import { describeSystem, describeTheorem, hoverOnLabel } from './names';
import { describeRule, hoverOnRuleDefinition, instanceOfTheorem } from './rule';

function hoverOnJustification(
  document: Document,
  { by: { rule, starred } }: Statement<'step'>,
  site: Site,
): HoverContent | undefined {
  const { entry, environment, bindings, offset } = site;
  const span = { start: rule.start, end: rule.end + Number(starred) };
  if (!environment || !covers(span, offset)) return undefined;
  const name = evaluateName(rule, bindings);
  const paragraphs = describeRule(name, site);
  if (paragraphs) return { span, paragraphs };
  const cited = document.checked?.names.theorems.get(name)?.value;
  const instance = instanceOfTheorem(name, entry, environment);
  return cited && { span, paragraphs: [...describeTheorem(cited), ...instance] };
}

function hoverOnName(document: Document, site: Site): HoverContent | undefined {
  const { source, offset, theorem, environment } = site;
  const statement = source.syntax;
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
    case 'qed': {
      const span = statement.kind === 'qed' ? statement : statement.name;
      return theorem && covers(span, offset)
        ? { span, paragraphs: describeTheorem(theorem) }
        : undefined;
    }
    case 'win': {
      const contradiction = theorem && site.entry?.item && describeWin(theorem, site.entry.item);
      const verdict = contradiction
        ? `**The Prover wins.** ${contradiction}`
        : 'The answers on this branch hold no simple contradiction.';
      return site.entry && covers(statement, offset)
        ? { span: statement, paragraphs: [inOneLine([verdict, whichInstance(site.bindings)])] }
        : undefined;
    }
    case 'step':
      return hoverOnJustification(document, statement, site) ?? hoverOnLabel(statement, site);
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
  let content = attempt(() => hoverOnName(document, site));
  const subject = !content && subjectAt(document, site);
  if (subject) content = hoverOnSubject(subject, document.session.budgets, viewer);
  const markdown = content?.paragraphs.filter(Boolean).join('\n\n');
  if (!markdown) return null;
  const kind = readsMarkdown ? 'markdown' : 'plaintext';
  const value = readsMarkdown ? markdown : withoutMarkup(markdown);
  return { contents: { kind, value }, range: site.source.rangeOf(content!.span) };
}
