import type { SourceStatement, TextRange } from '../../../grammar/source';
import type { Span } from '../../../grammar/syntax';
import { grouped, LimitError } from '../core/budget';
import { Fault } from '../notation/fault';
import { describeCounters, type Bindings } from '../notation/integers';
import { shorten } from '../notation/print';
import type { Assignment } from '../core/encoder';

export type Severity = 'error' | 'warning';

/** One run of a statement. Inside a loop, a statement has many. */
export interface Place {
  readonly source: SourceStatement;
  readonly bindings: Bindings;
}

export interface Explanation {
  readonly message: string;
  /** The whole statement, if left out. */
  readonly at?: Span;
  readonly countermodel?: Assignment;
  /** Another statement to look at. */
  readonly related?: { readonly source: SourceStatement; readonly message: string };
}

/** It holds no line number, so it stays true while edits move its statement. */
export interface Problem extends Place {
  readonly severity: Severity;
  readonly code: string;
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
  if (error instanceof Fault) return problem(place, error.code, error.message, error.at);
  if (error instanceof LimitError) return problem(place, 'limit', error.message);
  throw error;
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
    let group = groups.get(next.source);
    if (!group || (group.first.severity === 'warning' && next.severity === 'error')) {
      groups.set(next.source, (group = { first: next, instances: new Set() }));
    }
    if (group.first.severity === next.severity)
      group.instances.add(describeCounters(next.bindings));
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
