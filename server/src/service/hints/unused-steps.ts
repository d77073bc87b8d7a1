import type { SourceStatement, TextRange } from '../../../../grammar/source';
import type { Work } from '../../core/budget';
import type { Document } from '../../elaborate/document';
import type { CheckedTheorem } from '../../elaborate/theorem';
import { theoremsOf } from '../instances';

/** Adds the theorem's steps to `steps`, and those that its last step may rest on to `used`. */
function* trace(
  theorem: CheckedTheorem,
  steps: Set<SourceStatement>,
  used: Set<SourceStatement>,
): Work<void> {
  const { entries, environment } = theorem;
  const system = environment?.system;
  // In a circular proof, a step that nothing cites may still discharge a `create`.
  let needsAll = theorem.hasError || !system || system.options.has('circular');
  const deletes = entries.some(({ item }) => item?.kind === 'delete');
  let hasLast = false;
  let depth = 0;
  const wanted = new Set<string | undefined>();
  for (let at = entries.length - 1; at >= 0; at--) {
    if (at % 512 === 0) yield;
    const { source, item, label, cited } = entries[at];
    if (item?.kind === 'box') depth++;
    if (item?.kind === 'assume') depth--;
    if (item?.kind !== 'step' && item?.kind !== 'assume') continue;
    const isLast: boolean = !hasLast && depth === 0 && item.kind === 'step';
    hasLast ||= isLast;
    steps.add(source);
    const readsAll =
      item.kind === 'step' && cited.length === 0 && !!system?.rules.get(item.rule)?.isGlobal;
    // Such a step may be there to bring back a deleted clause, as `GER` demands.
    if (!needsAll && !isLast && !wanted.has(label) && !(readsAll && deletes)) continue;
    used.add(source);
    for (const each of cited) wanted.add(each);
    // A gap may yet need any earlier step, and a rule such as `rup` does without citing them.
    needsAll ||= readsAll || (item.kind === 'step' && item.rule === 'sorry');
  }
}

/** The steps that no run of their theorem needs. The check must be of the latest text. */
export function* unusedSteps(document: Document): Work<TextRange[]> {
  const [steps, used] = [new Set<SourceStatement>(), new Set<SourceStatement>()];
  for (const theorem of theoremsOf(document.checked)) yield* trace(theorem, steps, used);
  const unused = [];
  let count = 0;
  for (const source of steps) {
    if (++count % 512 === 0) yield;
    if (!used.has(source)) unused.push(source.rangeOf(source.syntax));
  }
  return unused.sort((a, b) => a.start.line - b.start.line);
}
