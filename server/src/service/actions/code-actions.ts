import type { CodeAction, CodeActionParams, WorkspaceEdit } from 'vscode-languageserver';
import { spanOf, tokenize } from '../../../../grammar/lexer';
import type { Position } from '../../../../grammar/source';
import { justificationIn } from '../../../../grammar/syntax';
import { Name } from '../../../../grammar/tokens';
import type { Work } from '../../core/budget';
import type { Document } from '../../elaborate/document';
import type { Client } from '../request';
import { rewriteDocument, REWRITES, type Rewrite } from '../rewriting/rewrite';
import { siteAt } from '../site';
import { applyEdits, spliced, type Action } from '../text-edit';
import { spellingFixes } from './misspellings';
import { stepActions } from './step-actions';
import { runsOf } from './step-run';
import { openClaim, strategyAction } from './theorem-actions';

const TITLES: Record<Rewrite, string> = {
  renumber: 'Renumber steps',
  toUnicode: 'Switch to Unicode',
  toAscii: 'Switch to ASCII',
};

/** What can be done to the statement at a position, the best first. The check must be of the latest text. */
function* actionsAt(document: Document, position: Position): Work<Action[]> {
  if (!document.checked) return [];
  const { source, theorem } = siteAt(document, position);
  const isStep = justificationIn(source.syntax) && source.syntax.kind !== 'win';
  const runs = isStep ? runsOf(document, source) : [];
  const actions: Action[] = [];
  for (const problem of document.checked.problems()) {
    if (problem.source !== source || problem.severity !== 'error') continue;
    actions.push(...(yield* spellingFixes(document, problem, runs)));
    if (source.syntax.kind !== 'use') break;
  }
  if (runs.length > 0) actions.push(...(yield* stepActions(runs)));
  else if (theorem)
    actions.push(...openClaim(theorem, source), ...(yield* strategyAction(theorem)));
  return runs.length > 0 ? withoutRepeats(actions, source.text, source.line) : actions;
}

/** Correcting a name and searching for a rule often come to the same text. */
function withoutRepeats(actions: readonly Action[], text: string, firstLine: number): Action[] {
  const results = new Set<string>();
  const shift = ({ line, character }: Position) => ({ line: line - firstLine, character });
  return actions.filter(({ edits }) => {
    const shifted = edits.map(({ range: { start, end }, newText }) => ({
      range: { start: shift(start), end: shift(end) },
      newText,
    }));
    const result = applyEdits(text.split('\n'), shifted);
    return !results.has(result) && results.add(result);
  });
}

/** Each unknown becomes a tab stop, so that it is typed once for all the new steps. */
function withTabStops(text: string, unknowns: readonly string[]): string {
  const stops = tokenize(text).tokens.flatMap((token) => {
    const stop = token.tokenType === Name ? unknowns.indexOf(token.image) + 1 : 0;
    return stop > 0 ? [{ ...spanOf(token), text: `\${${stop}:${token.image}}` }] : [];
  });
  return spliced(text, stops);
}

function workspaceEdit(
  uri: string,
  { edits, unknowns = [] }: Action,
  client: Client,
): WorkspaceEdit {
  const { documentChanges, snippetEditSupport } = client.workspace?.workspaceEdit ?? {};
  if (unknowns.length === 0 || !documentChanges || !snippetEditSupport)
    return { changes: { [uri]: [...edits] } };
  const snippets = edits.map(({ range, newText }) => ({
    range,
    snippet: { kind: 'snippet', value: withTabStops(newText, unknowns) } as const,
  }));
  return { documentChanges: [{ textDocument: { uri, version: null }, edits: snippets }] };
}

export function* codeActions(
  document: Document,
  { textDocument, range, context: { only, diagnostics = [] } }: CodeActionParams,
  client: Client,
): Work<CodeAction[]> {
  const isWanted = (kind: string) =>
    only?.some((wanted) => `${kind}.`.startsWith(`${wanted}.`)) ?? true;
  const isLocalWanted = isWanted('quickfix') || isWanted('refactor.rewrite');
  const actions = (isLocalWanted ? yield* actionsAt(document, range.start) : [])
    .filter(({ kind }) => isWanted(kind))
    .map((action, rank): CodeAction => ({
      title: action.title,
      kind: action.kind,
      edit: workspaceEdit(document.name, action, client),
      ...(action.kind === 'quickfix' && {
        diagnostics,
        isPreferred: rank === 0 && !action.unknowns?.length,
      }),
    }));
  // Other editors reach the extension's rewriting commands as source actions.
  const resolves = client.textDocument?.codeAction?.resolveSupport?.properties.includes('edit');
  for (const rewrite of REWRITES) {
    const kind = `source.${rewrite}.ramus`;
    const action = { title: TITLES[rewrite], kind, data: { textDocument, rewrite } };
    if (isWanted(kind) && (only || (resolves && !client.isExtension)))
      actions.push(resolves ? action : yield* resolveCodeAction(document, action));
  }
  return actions;
}

/** Fills in the edit of a source action. */
export function* resolveCodeAction(document: Document, action: CodeAction): Work<CodeAction> {
  const edits = yield* rewriteDocument(document, action.data);
  return { ...action, edit: { changes: { [document.name]: edits } } };
}
