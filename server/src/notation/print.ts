import { BINDING } from '../../../grammar/formula-builder';
import { grouped, LimitError } from '../core/budget';
import { isLiteral, type BinaryOperator, type Formula } from '../core/formula';
import { componentsOf, type Line, type Sequent } from '../core/line';

import { usesOfVariables, type TemplateUse } from './template-use';

export const SYMBOLS: Record<BinaryOperator, string> = {
  and: '&',
  or: '|',
  xor: '^',
  imp: '->',
  iff: '<->',
};

const MAX_PRINTED = 100_000_000;
const DECISION = 5;
const TIGHTEST = 6;

function bindingOf({ op }: Formula): number {
  if (op === 'decision' || op === 'differs') return DECISION;
  return op in BINDING ? BINDING[op as BinaryOperator] : TIGHTEST;
}

/** Text to print, or a subformula that is still to be broken into pieces. */
type Piece = Formula | string;
const bracketed = (formula: Formula, needed: boolean): Piece[] =>
  needed ? ['(', formula, ')'] : [formula];
const tight = (formula: Formula) => bracketed(formula, bindingOf(formula) < TIGHTEST);

/** A longer group of arguments is shortened in the middle, when the text is for people only. */
const ARGUMENTS_SHOWN = 8;

function piecesOfUse({ stem, index, groups }: TemplateUse, isBrief: boolean): Piece[] {
  const name = index.length > 0 ? `${stem}[${index.join()}]` : stem;
  if (!groups) return [name];
  const shown = groups.map((group): Piece[] => {
    const members: Piece[] = group.spread();
    if (isBrief && members.length > ARGUMENTS_SHOWN) members.splice(3, members.length - 5, '…');
    return members.flatMap((member, i) => (i ? [', ', member] : [member]));
  });
  return [`${name}(`, ...shown.flatMap((group, i) => (i ? ['; ', ...group] : group)), ')'];
}

/** An instance as it is written: `t[2](a, b, c)`. */
export const printUse = (use: TemplateUse, width = Infinity): string =>
  printPieces(piecesOfUse(use, width < Infinity), width);

function piecesOf(formula: Formula, isBrief: boolean): Piece[] {
  const { op, args } = formula;
  switch (op) {
    case 'var': {
      const use = formula.body && usesOfVariables.get(formula);
      return use ? piecesOfUse(use, isBrief) : [formula.name];
    }
    case 'zero':
      return ['0'];
    case 'one':
      return ['1'];
    case 'not':
      return ['~', ...tight(args[0])];
    case 'differs':
      return [args[0], ` != ${formula.value}`];
    case 'decision':
      return [
        ...tight(args[0]),
        ' ',
        ...bracketed(args[1], !isLiteral(args[1])),
        ' ',
        ...tight(args[2]),
      ];
    case 'call':
      return [
        `${formula.call!.connective.name}(`,
        ...args.flatMap((arg, i) => (i ? [', ', arg] : [arg])),
        ')',
      ];
    default: {
      const [left, right] = args;
      const mixes = bindingOf(right) === BINDING[op] && right.op !== op;
      return [
        ...bracketed(left, bindingOf(left) <= BINDING[op] || left.op === 'decision'),
        ` ${SYMBOLS[op]} `,
        ...bracketed(right, bindingOf(right) < BINDING[op] || mixes || right.op === 'decision'),
      ];
    }
  }
}

/** ASCII text that reads back as the same formula. With a `width`, it is cut there with `…`. */
export function printFormula(formula: Formula, width = Infinity): string {
  if (width === Infinity && formula.size > MAX_PRINTED / 4) {
    throw new LimitError(
      `A formula of more than ${grouped(MAX_PRINTED / 4)} symbols is too large to write out.`,
    );
  }
  return printPieces([formula], width);
}

function printPieces(pieces: Piece[], width: number): string {
  let text = '';
  const stack = pieces.reverse();
  for (let piece; (piece = stack.pop()) !== undefined && text.length <= width;) {
    if (typeof piece === 'string') text += piece;
    else for (const part of piecesOf(piece, width < Infinity).reverse()) stack.push(part);
  }
  return shorten(text, width);
}

export function shorten(text: string, width: number): string {
  return text.length > width ? `${text.slice(0, width).replace(/[\ud800-\udbff]$/, '')}…` : text;
}

function printList(formulas: readonly Formula[], width: number): string {
  const shown = formulas.length > width ? formulas.slice(0, width) : formulas;
  return shorten(shown.map((formula) => printFormula(formula, width)).join(', '), width);
}

export const printSequent = ({ left, right }: Sequent, width = Infinity): string =>
  `${printList(left, width)} |- ${printList(right, width)}`.trim();

export function printLine(line: Line, width = Infinity): string {
  if (line.shape === 'formula') return printFormula(line.formula, width);
  if (line.shape === 'list') return printList(line.members, width);
  return shorten(
    componentsOf(line)
      .map((component) => printSequent(component, width))
      .join(' || '),
    2 * width + 6,
  );
}
