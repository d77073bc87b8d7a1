import type { SourceStatement, TextRange } from '../../../grammar/source';
import type { Span } from '../../../grammar/syntax';
import { grouped, LimitError } from '../core/budget';
import { Fault } from '../notation/fault';
import { describeCounters } from '../notation/integers';
import { shorten } from '../notation/print';
import type { CheckError } from '../core/errors';
import type { ErrorContext, Explanation, Place } from '../systems/explain/context';
import { explain } from '../systems/explain/explain';
import type { Environment } from './environment';
import type { StatementMemo } from './statement';

import { describeFailure, InstanceFault, type InstanceFailure } from './template';

/** The code of an error that is never shown: a use of a name whose definition has its own error. */
export const FAILED_DEFINITION = 'failed-def';

export type Severity = 'error' | 'warning';

/** It holds no line number, so it stays true while edits move its statement. */
export interface Problem extends Place {
  readonly severity: Severity;
  readonly code: string;
  /** If it stands for an error in another file's template. */
  readonly failure?: InstanceFailure;
  /** Runs only for problems that are shown. When `isBrief`, it searches for nothing. */
  explain(isBrief: boolean): Explanation;
}

export interface Diagnostic {
  readonly range: TextRange;
  readonly severity: Severity;
  readonly code: string;
  readonly message: string;
  readonly countermodel?: Readonly<Record<string, number>>;
  readonly related?: { readonly range: TextRange; readonly message: string };
}

export function problem(
  { source, bindings }: Place,
  code: string,
  message: string,
  at?: Span,
  severity: Severity = 'error',
): Problem {
  return { source, bindings, severity, code, explain: () => ({ message, at }) };
}

/** The problem that a `Fault` or `LimitError` stands for. Any other error is thrown again. */
export function problemFrom(error: unknown, place: Place): Problem {
  if (error instanceof InstanceFault) {
    const { code, at, failure } = error;
    const explain = (isBrief: boolean) => ({ message: describeFailure(failure, isBrief), at });
    return {
      ...problem(place, code === FAILED_DEFINITION ? 'import' : code, ''),
      failure,
      explain,
    };
  }
  if (error instanceof Fault) return problem(place, error.code, error.message, error.at);
  if (error instanceof LimitError) return problem(place, 'limit', error.message);
  throw error;
}

/** The problem that an error from the core stands for. It is worded when it is first shown. */
export function problemOfError(
  error: CheckError,
  memo: StatementMemo,
  environment: Environment,
  about: Partial<Pick<ErrorContext, 'item' | 'cited' | 'claim'>>,
  place: Place = { source: memo.source, bindings: memo.bindings },
): Problem {
  const entryOf: ErrorContext['entryOf'] = (item) => memo.frame.theorem?.entryOf(item);
  const known = new Map<boolean, Explanation>();
  return {
    ...place,
    severity: 'error',
    code: error.code,
    explain: (isBrief) => {
      const context = () => ({
        cited: [],
        ...about,
        place,
        environment: environment.child(),
        entryOf,
        isBrief,
      });
      if (!known.has(isBrief)) known.set(isBrief, explain(error, context()));
      return known.get(isBrief)!;
    },
  };
}

/** The problem of a statement that could not be parsed, which is the same in every run of a loop. */
export function syntaxProblem(source: SourceStatement): Problem | undefined {
  const { syntax } = source;
  if (syntax.kind !== 'broken') return undefined;
  return problem(
    { source, bindings: undefined },
    syntax.isLimit ? 'limit' : 'syntax',
    syntax.message,
    syntax.at,
  );
}

const EXPLAINED_IN_FULL = 100;

/** One diagnostic for each statement: its first error, or else its first warning. */
export function toDiagnostics(problems: Iterable<Problem>): Diagnostic[] {
  const groups = new Map<SourceStatement, { first: Problem; instances: Set<string> }>();
  for (const next of problems) {
    if (next.code === FAILED_DEFINITION) continue;
    let group = groups.get(next.source);
    if (!group || (group.first.severity === 'warning' && next.severity === 'error')) {
      groups.set(next.source, (group = { first: next, instances: new Set() }));
    }
    if (group.first.severity === next.severity)
      group.instances.add(describeCounters(next.bindings, true));
  }
  return [...groups.values()]
    .sort((a, b) => a.first.source.line - b.first.source.line)
    .map(({ first, instances }, rank) =>
      toDiagnostic(first, instances.size, rank >= EXPLAINED_IN_FULL),
    );
}

function toDiagnostic(first: Problem, instances: number, isBrief: boolean): Diagnostic {
  const { source, severity, code } = first;
  const { message, at, countermodel, related } = first.explain(isBrief);
  const counters = describeCounters(first.bindings);
  const tally = `${grouped(instances)} ${instances === 1 ? 'instance' : 'instances'}`;
  const where =
    counters &&
    `\nAt ${shorten(counters, 200)} (${tally} ${severity === 'error' ? (instances === 1 ? 'fails' : 'fail') : 'in all'}).`;
  return {
    range: source.rangeOf(at ?? source.syntax),
    severity,
    code,
    message: message + where,
    ...(countermodel && {
      countermodel: Object.fromEntries([...countermodel].map(([{ name }, value]) => [name, value])),
    }),
    ...(related && {
      related: { range: related.source.rangeOf(related.source.syntax), message: related.message },
    }),
  };
}
