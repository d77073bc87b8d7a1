/** What every explanation has to work with. */
import type { SourceStatement } from '../../../../grammar/source';
import { justificationIn, type Span } from '../../../../grammar/syntax';
import type { Assignment, Meaning } from '../../core/encoder';
import { decideEntailment, type EntailmentResult } from '../../core/entailment';
import type { CheckError, ErrorDetails } from '../../core/errors';
import type { Formula } from '../../core/formula';
import { lineOfPremise, type Premise, type ProofItem, type Step } from '../../core/items';
import type { Line } from '../../core/line';
import { meaningOf, type ProofContext } from '../../core/system';
import type { Bindings } from '../../notation/integers';
import { printFormula, printLine } from '../../notation/print';
import type { Reader } from '../../notation/reader';
import { decideEntailmentByCdcl } from '../../sat/solvers/countermodel';
import { counted, describeAssignment } from '../../semantics/describe';

/** One run of a statement. Inside a loop, a statement has many. */
export interface Place {
  readonly source: SourceStatement;
  readonly bindings: Bindings;
}

/** What a citation names. */
export interface Cited {
  readonly node: Span;
  /** One label, or a box's first and last. */
  readonly labels: readonly string[];
  /** Undefined if the cited line could not be read. */
  readonly premise: Premise | undefined;
  readonly isClosed: boolean;
  /** If it names a theorem and no label. An instance's name is made only when it is shown. */
  readonly theoremName?: () => string;
}

export interface ErrorContext {
  readonly place: Place;
  /** Its reader reads formulas as they are meant at `place`. */
  readonly environment: ProofContext & { readonly reader: Reader };
  /** Undefined for an error in the claim, or in the proof as a whole. */
  readonly item?: ProofItem | undefined;
  readonly cited: readonly Cited[];
  readonly claim?: Line | undefined;
  /** Whether to skip searching for countermodels and other rules. */
  readonly isBrief: boolean;
  entryOf(item: ProofItem): (Place & { readonly label: string | undefined }) | undefined;
}

export interface Explanation {
  readonly message: string;
  /** The whole statement, if left out. */
  readonly at?: Span;
  readonly countermodel?: Assignment;
  /** Another statement to look at. */
  readonly related?: { readonly source: SourceStatement; readonly message: string };
}

/** A message, and where its squiggle goes if the error's own culprit will not do. */
export interface Worded {
  readonly message: string;
  readonly formula?: Formula | undefined;
  readonly at?: Span | undefined;
  readonly countermodel?: Assignment | undefined;
}

/** How each error is put into words. */
export type Wording = {
  readonly [C in keyof ErrorDetails]: (
    error: CheckError<C>,
    context: ErrorContext,
  ) => string | Worded;
};

/** For an error that only a step can have. */
export const stepOf = (context: ErrorContext): Step => context.item as Step;

const QUOTED_WIDTH = 120;

export const quote = (subject: Formula | Line): string =>
  `\`${'op' in subject ? printFormula(subject, QUOTED_WIDTH) : printLine(subject, QUOTED_WIDTH)}\``;

/** `step 3`, `given a` or `box 2-5`. */
export function nameOf(item: ProofItem, { cited, entryOf }: ErrorContext): string {
  const theorem = cited.find(({ premise }) => premise === item)?.theoremName?.();
  if (theorem) return `theorem \`${theorem}\``;
  const label =
    cited.find(({ premise }) => premise === item)?.labels.join('-') ?? entryOf(item)?.label;
  const kind = item.kind === 'given' || item.kind === 'box' ? item.kind : 'step';
  return label === undefined ? `an unlabelled ${kind}` : `${kind} ${label}`;
}

export const capitalised = (text: string): string => text[0].toUpperCase() + text.slice(1);

/** As `counted`, with `no` for 0. */
export const plural = (count: number, noun: string): string =>
  count === 0 ? `no ${noun}s` : counted(count, noun);

/** The span of the step's rule, or of all that follows `by`. */
export function justificationOf({ place }: ErrorContext, part: 'rule' | 'all'): Span | undefined {
  const by = justificationIn(place.source.syntax);
  return by && (part === 'rule' ? (by.call ?? by.rule) : { start: by.rule.start, end: by.end });
}

export function countermodelSentence(assignment: Assignment, premises: number, meaning: Meaning) {
  const values = describeAssignment(assignment, meaning);
  const verb = meaning.values === 2 ? 'is false' : 'fails';
  const though =
    premises === 0 ? '' : `, though its ${premises === 1 ? 'premise holds' : 'premises hold'}`;
  return `This line ${verb}${values && ` when ${values}`}${though}.`;
}

/** By OBDD, and else by CDCL. The OBDD gets a tenth of its budget, as someone is waiting for the squiggle. */
export function seekCountermodel(
  premises: readonly Line[],
  line: Line,
  context: ProofContext,
): EntailmentResult {
  const { budgets } = context;
  const meaning = meaningOf(context);
  const result = decideEntailment(premises, line, meaning, budgets.obddNodes / 10);
  return result.kind === 'unknown'
    ? decideEntailmentByCdcl(premises, line, meaning, budgets.search)
    : result;
}

/** Adds a countermodel if the step's line does not follow from its premises. */
export function withCountermodel(
  worded: string | Worded,
  { item, environment, isBrief }: ErrorContext,
): Worded {
  const plain = typeof worded === 'string' ? { message: worded } : worded;
  if (isBrief || item?.kind !== 'step') return plain;
  const meaning = meaningOf(environment);
  const result = seekCountermodel(item.premises.map(lineOfPremise), item.line, environment);
  if (result.kind !== 'countermodel') return plain;
  const sentence = countermodelSentence(result.assignment, item.premises.length, meaning);
  return { ...plain, message: `${plain.message}\n${sentence}`, countermodel: result.assignment };
}
