import type { Formula } from './formula';
import { sameList } from './multiset';

/** Cedents keep the order in which they were written. Comparisons ignore it. */
export interface Sequent {
  readonly left: readonly Formula[];
  readonly right: readonly Formula[];
}

/** What a step states. Clauses and DNFs are formulas; a list stands for its disjunction. */
export type Line =
  | { readonly shape: 'formula'; readonly formula: Formula }
  | ({ readonly shape: 'sequent' } & Sequent)
  | { readonly shape: 'hypersequent'; readonly components: readonly Sequent[] }
  | { readonly shape: 'list'; readonly members: readonly Formula[] };

export type Shape = Line['shape'];
export type LineOf<S extends Shape> = Extract<Line, { shape: S }>;
export type Side = 'left' | 'right';
export const SIDES: readonly Side[] = ['left', 'right'];

export const formulaLine = (formula: Formula): LineOf<'formula'> => ({ shape: 'formula', formula });

export const sequentLine = (
  left: readonly Formula[],
  right: readonly Formula[],
): LineOf<'sequent'> => ({
  shape: 'sequent',
  left,
  right,
});

/** Any line as sequents: a formula `A` is `|- A`, and a list `A, B` is `|- A, B`. */
export function componentsOf(line: Line): readonly Sequent[] {
  switch (line.shape) {
    case 'formula':
      return [{ left: [], right: [line.formula] }];
    case 'sequent':
      return [line];
    case 'hypersequent':
      return line.components;
    case 'list':
      return [{ left: [], right: line.members }];
  }
}

/** The inverse of `componentsOf`. */
export function lineOf(shape: Shape, components: readonly Sequent[]): Line {
  if (shape === 'hypersequent') return { shape, components };
  const { left, right } = components[0];
  if (shape === 'sequent') return sequentLine(left, right);
  return shape === 'list' ? { shape, members: right } : formulaLine(right[0]);
}

export function formulasOf(line: Line): readonly Formula[] {
  if (line.shape === 'formula') return [line.formula];
  if (line.shape === 'sequent') return line.left.concat(line.right);
  return componentsOf(line).flatMap(({ left, right }) => left.concat(right));
}

export function mapLine(line: Line, change: (formula: Formula) => Formula): Line {
  const cedent = (formulas: readonly Formula[]) => formulas.map((formula) => change(formula));
  return lineOf(
    line.shape,
    componentsOf(line).map(({ left, right }) => ({ left: cedent(left), right: cedent(right) })),
  );
}

function cedentKey(formulas: readonly Formula[], asSet: boolean): string {
  const ids = formulas.map((formula) => formula.id);
  return (asSet ? [...new Set(ids)] : ids).sort((a, b) => a - b).join();
}

export const sequentKey = ({ left, right }: Sequent, asSets = false): string =>
  `${cedentKey(left, asSets)}>${cedentKey(right, asSets)}`;

/** Equal for two lines of one table and shape that differ only in order (and repeats, as sets). */
export function lineKey(line: Line, asSets = false): string {
  return componentsOf(line)
    .map((component) => sequentKey(component, asSets))
    .sort()
    .join('|');
}

export function sameLine(a: Line, b: Line, asSets = false): boolean {
  if (a.shape === 'formula' && b.shape === 'formula') return a.formula === b.formula;
  return a === b || (a.shape === b.shape && lineKey(a, asSets) === lineKey(b, asSets));
}

export const lineSize = (line: Line): number =>
  formulasOf(line).reduce((sum, formula) => sum + formula.size, 0);

/** Equal for two lines of one table and shape that are written in the same order. */
export const spelling = (line: Line): string =>
  componentsOf(line)
    .map(({ left, right }) => `${left.map(({ id }) => id)}>${right.map(({ id }) => id)}`)
    .join('|');

export function sameSpelling(a: Line, b: Line): boolean {
  const [first, second] = [componentsOf(a), componentsOf(b)];
  const isSame = ({ left, right }: Sequent, i: number) =>
    sameList(left, second[i].left) && sameList(right, second[i].right);
  return a.shape === b.shape && first.length === second.length && first.every(isSame);
}
