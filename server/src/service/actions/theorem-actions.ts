/** The code actions on a whole theorem. */
import type { SourceStatement } from '../../../../grammar/source';
import type { Work } from '../../core/budget';
import type { CheckedTheorem } from '../../elaborate/theorem';
import { describeCounters } from '../../notation/integers';
import { writeItems } from '../../render/write-proof';
import { winningStrategy } from '../../systems/games/strategy';
import { unlessLimited } from '../../systems/search/task';
import { notationOf } from '../rewriting/notation';
import { startsCase } from '../scopes';
import { indentOf, insertAbove, quickFix, textOf, type Action } from '../text-edit';

/** The number after the greatest that the theorem uses as a label. */
export function nextNumber({ entries }: CheckedTheorem): number {
  let greatest = 0;
  for (const { label = '' } of entries)
    if (/^\d{1,15}$/.test(label)) greatest = Math.max(greatest, +label);
  return greatest + 1;
}

/** Offers the claim as a `sorry` step, from which the author can work backwards. */
export function openClaim(theorem: CheckedTheorem, at: SourceStatement): Action[] {
  const { source, statements, environment } = theorem;
  const qed = statements[statements.length - 1];
  const lacksClaim = theorem
    .problems()
    .some(({ code }) => code === 'no-steps' || code === 'wrong-ending');
  if (!lacksClaim || !environment?.system.itemKinds.has('step') || source.syntax.kind !== 'theorem')
    return [];
  if (at !== source && at !== qed && at.syntax.kind !== 'blank' && !startsCase(at)) return [];
  if (source.syntax.by) return [];
  const ownCase = theorem.entries.find((entry) => startsCase(entry.source))?.source;
  const end =
    (ownCase && statements.find((each) => each.line > ownCase.line && startsCase(each))) ?? qed;
  const claim = textOf(source, source.syntax.line);
  const row = `${indentOf(ownCase ?? qed)}  ${nextNumber(theorem)}: ${claim}  by sorry`;
  return [quickFix('Add the claim as an open step', insertAbove(end, [row]))];
}

const MAX_STRATEGY = 20_000;
const STRATEGY_STATEMENT = /^\s*(ask|answer|win|end)\b/;

/** It replaces a strategy that does not win. Comments and definitions in the theorem stay. */
export function* strategyAction(theorem: CheckedTheorem): Work<Action[]> {
  const { claim, environment, statements, source, bindings } = theorem;
  const qed = statements[statements.length - 1];
  const isScripted =
    describeCounters(bindings) !== '' ||
    statements.some(({ blockWord }) => blockWord === 'for' || blockWord === 'if');
  if (!claim || !environment?.system.itemKinds.has('ask') || qed.blockWord !== 'qed') return [];
  if (isScripted || theorem.problems().length === 0) return [];
  const search = yield* unlessLimited(winningStrategy(claim, environment));
  if (search?.kind !== 'found' || search.items.length > MAX_STRATEGY) return [];
  const inNotation = notationOf([source.text]);
  const rows = writeItems(search.items, () => '').map((row) => indentOf(qed) + inNotation(row));
  const removals = statements.flatMap(({ text, line }, at) => {
    const end = { line: statements[at + 1]?.line, character: 0 };
    return STRATEGY_STATEMENT.test(text)
      ? [{ range: { start: { line, character: 0 }, end }, newText: '' }]
      : [];
  });
  return [quickFix('Write a winning strategy', ...removals, insertAbove(qed, rows))];
}
