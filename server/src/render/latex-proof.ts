/** One proof in LaTeX, as numbered lines. */
import type { Formula } from '../core/formula';
import type { ProofItem } from '../core/items';
import type { Line } from '../core/line';
import type { Status } from '../core/proof';
import { latexText, type LatexNotation } from './latex-notation';

const MAX_CITED = 40;
const MAX_BARS = 16;

export interface LatexCitation {
  /** A label, a box's first and last labels, or the name of a theorem. */
  readonly labels: readonly string[];
  /** Of a theorem. */
  readonly claim?: Line | undefined;
}

/** A statement of a proof, as it is written. */
export interface LatexRow {
  readonly label: string | undefined;
  /** Undefined if the statement could not be read. */
  readonly item: ProofItem | undefined;
  /** The rule's name, with any star. */
  readonly reason: string;
  readonly cited: readonly LatexCitation[];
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

export const definitionInMath = (variable: Formula, notation: LatexNotation): string =>
  `${notation.formula(variable)} \\mathrel{:=} ${notation.formula(variable.body!)}`;

/** The rule, then `between`, then its arguments. */
export function reasonInText(row: LatexRow, notation: LatexNotation, between = ''): string {
  const { item, reason, isWrong } = row;
  const args = item?.kind === 'step' ? item.args.map((arg) => `$${notation.formula(arg)}$`) : [];
  const on = args.length > 0 && `on ${listed(args)}`;
  const parts = [
    `\\textsf{${notation.title(reason)}}`,
    between,
    on,
    isWrong && '\\textbf{(wrong)}',
  ];
  return parts.filter(Boolean).join(' ');
}

const citationsOf = ({ cited }: LatexRow, notation: LatexNotation): string =>
  listed(cited.map(({ labels }) => labels.map((label) => notation.title(label)).join('--')));

/** What the row states, and why. */
function cellsOf(row: LatexRow, notation: LatexNotation): [string, string] {
  const { item, isWrong } = row;
  const mark = isWrong ? '\\textbf{(wrong)}' : '';
  switch (item?.kind) {
    case 'given':
    case 'assume':
    case 'step':
      return [
        `$${notation.line(item.line)}$`,
        reasonInText(row, notation, citationsOf(row, notation)),
      ];
    case 'ext':
      return [`$${definitionInMath(item.variable, notation)}$`, '\\textsf{extension}'];
    case 'delete':
      return [`\\textsf{delete} ${citationsOf(row, notation)}`, mark];
    case 'ask':
      return [`\\textsf{ask} $${notation.formula(item.query)}$`, mark];
    case 'answer':
      return [`\\textsf{answer} $${item.value}$`, mark];
    case 'win':
      return ['\\textsf{win}', row.reason === 'win' ? mark : reasonInText(row, notation)];
    case 'add': {
      const clause = item.clause ? ` \\cdot \\lnot\\text{(${citationsOf(row, notation)})}` : '';
      const weight = item.weight < 0 ? item.weight : `+${item.weight}`;
      return [`$${weight} \\cdot (${notation.formula(item.conjunction)})${clause}$`, mark];
    }
    default:
      return ['?', mark];
  }
}

/** Boxes, and the branches of a strategy, stand behind vertical bars. */
export function numberedLines({ rows }: LatexTheorem, notation: LatexNotation): string[] {
  const longest = rows.reduce((most, { label }) => Math.max(most, label?.length ?? 0), 1);
  const lines = [`\\setlength{\\ramuslabel}{${(Math.min(longest, 24) * 0.55 + 0.4).toFixed(1)}em}`];
  let depth = 0;
  for (const row of rows) {
    const kind = row.item?.kind;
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
