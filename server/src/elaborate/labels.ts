import type { SourceStatement } from '../../../grammar/source';
import type { System } from '../core/system';
import { Fault } from '../notation/fault';
import { evaluateName } from '../notation/integers';
import type { Entry } from './entry';
import { problem, syntaxProblem } from './problem';

/** A line that cannot be parsed keeps its label, so that steps that cite it get no error of their own. */
export function markBroken(entry: Entry): void {
  const { syntax } = entry.source;
  entry.problem = syntaxProblem(entry.source);
  try {
    if (syntax.kind === 'broken' && syntax.name)
      entry.label = evaluateName(syntax.name, entry.bindings);
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
  }
}

export function refuseLabel(entry: Entry, owner: Entry): void {
  const { syntax } = entry.source;
  if (syntax.kind === 'broken') return;
  const message = `An earlier step is already labelled \`${entry.label}\`.`;
  const explanation = {
    message,
    at: 'label' in syntax ? syntax.label : undefined,
    related: { source: owner.source, message: 'It is here.' },
  };
  entry.problem = { ...problem(entry, 'duplicate-label', message), explain: () => explanation };
}

/** The first entry to ask for a label keeps it. */
export function registerLabel(entry: Entry, labels: Map<string, Entry>): void {
  if (entry.label === undefined) return;
  if (labels.has(entry.label)) refuseLabel(entry, labels.get(entry.label)!);
  else labels.set(entry.label, entry);
}

/** Whether a statement affects others only through its label, and is affected only by what it cites. */
export function isPlainStep({ blockWord, syntax }: SourceStatement, system: System): boolean {
  if (blockWord !== undefined) return false;
  if (syntax.kind !== 'step') return syntax.kind === 'blank' || syntax.kind === 'broken';
  return !system.rules.get(syntax.by.rule.text.toLowerCase())?.readsHistory;
}
