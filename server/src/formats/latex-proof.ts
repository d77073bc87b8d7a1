/** One proof in LaTeX, as numbered lines. */
import type { Move } from '../kernel/moves';
import type { Status } from '../kernel/proof';
import type { Definition } from '../kernel/scope';
import type { Line } from '../logic/line';
import { latexText, type Notation } from './latex-notation';

const MAX_CITED = 40;
const MAX_BARS = 16;

/** A statement of a proof, as it is written. */
export interface LatexRow {
  readonly label: string | undefined;
  /** Undefined if the statement could not be read. */
  readonly move: Move | undefined;
  /** The rule's name, with any star. */
  readonly reason: string;
  readonly cited: readonly string[];
  readonly isWrong: boolean;
}

export interface LatexTheorem {
  readonly name: string;
  readonly claim: Line | undefined;
  readonly status: Status;
  readonly rows: readonly LatexRow[];
}

const listed = (items: readonly string[]) =>
  [...items.slice(0, MAX_CITED), ...(items.length > MAX_CITED ? ['\\dots'] : [])].join(', ');

export const definitionInMath = ({ variable, body }: Definition, notation: Notation): string =>
  `${notation.formula(variable)} \\mathrel{:=} ${notation.formula(body)}`;

/** The rule, then `between`, then its arguments. */
export function reasonInText(row: LatexRow, notation: Notation, between = ''): string {
  const { move, reason, isWrong } = row;
  const args = move?.kind === 'step' ? move.args.map((arg) => `$${notation.formula(arg)}$`) : [];
  return [
    `\\textsf{${latexText(reason)}}`,
    between,
    args.length > 0 && `on ${listed(args)}`,
    isWrong && '\\textbf{(wrong)}',
  ]
    .filter(Boolean)
    .join(' ');
}

/** A box takes two labels. */
function citationsOf({ move, cited }: LatexRow): string {
  const labels = cited.map(latexText);
  if (move?.kind !== 'step' || !move.premises.some(({ kind }) => kind === 'box'))
    return listed(labels);
  return listed(
    move.premises.map(({ kind }) => labels.splice(0, kind === 'box' ? 2 : 1).join('--')),
  );
}

/** What the row states, and why. */
function cellsOf(row: LatexRow, notation: Notation): [string, string] {
  const { move, isWrong } = row;
  const mark = isWrong ? '\\textbf{(wrong)}' : '';
  switch (move?.kind) {
    case 'given':
    case 'assume':
    case 'step':
      return [`$${notation.line(move.line)}$`, reasonInText(row, notation, citationsOf(row))];
    case 'ext':
      return [`$${definitionInMath(move.definition, notation)}$`, '\\textsf{extension}'];
    case 'delete':
      return [`\\textsf{delete} ${citationsOf(row)}`, mark];
    case 'ask':
      return [`\\textsf{ask} $${notation.formula(move.query)}$`, mark];
    case 'answer':
      return [`\\textsf{answer} $${move.value}$`, mark];
    case 'win':
      return ['\\textsf{win}', mark];
    case 'add': {
      const clause = move.clause ? ` \\cdot \\lnot\\text{(${citationsOf(row)})}` : '';
      const weight = move.weight < 0 ? move.weight : `+${move.weight}`;
      return [`$${weight} \\cdot (${notation.formula(move.conjunction)})${clause}$`, mark];
    }
    default:
      return ['?', mark];
  }
}

/** Boxes, and the branches of a strategy, stand behind vertical bars. */
export function numberedLines({ rows }: LatexTheorem, notation: Notation): string[] {
  const longest = rows.reduce((most, { label }) => Math.max(most, label?.length ?? 0), 1);
  const lines = [`\\setlength{\\ramuslabel}{${(Math.min(longest, 24) * 0.55 + 0.4).toFixed(1)}em}`];
  let depth = 0;
  for (const row of rows) {
    const kind = row.move?.kind;
    if (kind === 'box' || kind === 'end') {
      depth = Math.max(0, depth - 1);
      if (kind === 'box')
        lines.push(`\\ramusgap{${'\\ramusbar'.repeat(Math.min(depth, MAX_BARS))}}`);
      continue;
    }
    if (kind === 'assume') depth++;
    const bars = Math.min(Math.max(0, kind === 'answer' ? depth - 1 : depth), MAX_BARS);
    const [statement, reason] = cellsOf(row, notation);
    const label = row.label === undefined ? '' : `${latexText(row.label)}.`;
    lines.push(`\\ramusline{${label}}{${'\\ramusbar'.repeat(bars)}}{${statement}}{${reason}}`);
    if (kind === 'ask') depth++;
  }
  return lines;
}
