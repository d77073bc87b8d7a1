import type { Position } from '../../../../grammar/source';
import { problemsOf } from '../../elaborate/checked-file';
import type { Document } from '../../elaborate/document';
import type { Work } from '../../core/budget';
import type { Action } from './action';
import { spellingFixes } from './misspellings';
import { siteAt } from '../site';
import { stepActions } from './step-actions';
import { runsOf } from './step-run';
import { applyEdits } from '../text-edit';
import { openClaim, strategyAction } from './theorem-actions';

/** What can be done to the statement at a position, the best first. The check must be of the latest text. */
export function* codeActions(document: Document, position: Position): Work<Action[]> {
  if (!document.checked) return [];
  const { source, theorem } = siteAt(document, position);
  const runs = source.syntax.kind === 'step' ? runsOf(document, source) : [];
  const actions: Action[] = [];
  for (const problem of problemsOf(document.checked)) {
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
    const result = applyEdits(
      text.split('\n'),
      edits.map(({ range, newText }) => ({
        range: { start: shift(range.start), end: shift(range.end) },
        newText,
      })),
    );
    return !results.has(result) && results.add(result);
  });
}
