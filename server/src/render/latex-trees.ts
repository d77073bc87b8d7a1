/** One proof in LaTeX, as inference trees. A shared or oversized part is a tree of its own, cited by label. */
import type { Line } from '../core/line';
import { printLine, shorten } from '../notation/print';
import { latexText, type LatexNotation } from './latex-notation';
import { definitionInMath, reasonInText } from './latex-proof';
import type { LatexCitation, LatexRow, LatexTheorem } from './latex-proof';

/** In characters. A tree a little wider than the page is scaled down. */
const MAX_WIDTH = 125;
const MAX_HEIGHT = 18;
const MAX_PREMISES = 8;
const TREE_ITEMS = ['given', 'step', 'ext', 'assume', 'box'];

interface Tree {
  readonly row: LatexRow;
  /** Commands of the package ebproof. */
  readonly commands: readonly string[];
  readonly width: number;
  readonly height: number;
}

export const proofTree = (commands: readonly string[]): string =>
  ['\\begin{prooftree}', ...commands.map((command) => `  ${command}`), '\\end{prooftree}'].join(
    '\n',
  );

const widthOfLine = (line: Line) => shorten(printLine(line, MAX_WIDTH), MAX_WIDTH).length;
const widthOf = ({ item }: LatexRow) => (item && 'line' in item ? widthOfLine(item.line) : 1);

/** Whether it is made of steps, each narrow enough for a tree. */
export const fitsTrees = ({ rows }: LatexTheorem): boolean =>
  rows.every(({ item }) => !item || TREE_ITEMS.includes(item.kind)) &&
  rows.every(
    (row) =>
      row.cited.flatMap(({ labels }) => labels).length <= MAX_PREMISES && widthOf(row) <= MAX_WIDTH,
  );

export function inferenceTrees({ rows }: LatexTheorem, notation: LatexNotation): string[] {
  const uses = new Map<string, number>();
  // A row that cites a box rests on its last line.
  for (const { labels, claim } of rows.flatMap(({ cited }) => cited))
    if (!claim) uses.set(labels.at(-1)!, (uses.get(labels.at(-1)!) ?? 0) + 1);
  const stated = ({ item }: LatexRow) => (item && 'line' in item ? notation.line(item.line) : '?');
  const tagOf = ({ label }: LatexRow) => `(${latexText(label!)})`;
  const pointerTo = ({ row }: Tree): Tree => ({
    row,
    commands: [`\\hypo{\\text{${tagOf(row)}}}`, `\\infer[no rule]1{${stated(row)}}`],
    width: widthOf(row),
    height: 2,
  });
  const trees = new Map<string, Tree>();
  const displayed = new Map<LatexRow, Tree>();
  const standAlone = (tree: Tree) => {
    displayed.set(tree.row, tree);
    return pointerTo(tree);
  };

  const premiseOf = (row: LatexRow, { labels, claim }: LatexCitation): Tree | undefined => {
    if (!claim) return trees.get(labels.at(-1)!);
    const name = `\\text{\\scriptsize\\textsf{${notation.title(labels[0])}}}`;
    const commands = [`\\hypo{${name}}`, `\\infer[no rule]1{${notation.line(claim)}}`];
    return { row, commands, width: widthOfLine(claim), height: 2 };
  };

  const grow = (row: LatexRow): Tree => {
    const discharged = row.cited.flatMap(({ labels }) => labels.slice(0, -1));
    const own = { row, width: widthOf(row), height: 1 };
    if (row.item?.kind === 'given') return pointerTo({ ...own, commands: [] });
    if (row.item?.kind === 'assume')
      return { ...own, commands: [`\\hypo{[${stated(row)}]^{\\text{${latexText(row.label!)}}}}`] };
    const above = row.cited.flatMap((citation) => premiseOf(row, citation) ?? []);
    const breadth = () => above.reduce((sum, { width }) => sum + width + 4, row.reason.length - 3);
    for (const i of [...above.keys()].sort((a, b) => above[b].width - above[a].width)) {
      const { height } = above[i];
      if (height >= MAX_HEIGHT || (height > 2 && breadth() > MAX_WIDTH))
        above[i] = standAlone(above[i]);
    }
    const isDerived = row.reason.endsWith('*') || row.reason.toLowerCase() === 'auto';
    const reason = reasonInText(row, notation, discharged.map(latexText).join(', '));
    const infer = `\\infer${isDerived ? '[double]' : ''}${above.length}[{\\scriptsize ${reason}}]`;
    return {
      row,
      commands: [...above.flatMap(({ commands }) => commands), `${infer}{${stated(row)}}`],
      width: Math.max(own.width + row.reason.length, breadth()),
      height: 1 + Math.max(0, ...above.map(({ height }) => height)),
    };
  };

  for (const row of rows) {
    // A case, or a theorem on one line, is a step without a label.
    if (row.label === undefined && row.item?.kind === 'step') displayed.set(row, grow(row));
    if (row.label === undefined) continue;
    const tree = grow(row);
    const count = uses.get(row.label) ?? 0;
    const isLeaf = row.item?.kind === 'given' || row.item?.kind === 'assume';
    const isApart = !isLeaf && (count === 0 || (count > 1 && tree.height > 1));
    trees.set(row.label, isApart ? standAlone(tree) : tree);
  }
  return rows.flatMap((row) => {
    if (row.item?.kind === 'ext')
      return [`\\ramusfigure{}{$${definitionInMath(row.item.variable, notation)}$}`];
    const tree = displayed.get(row);
    const tag = tree && uses.has(row.label!) ? tagOf(row) : '';
    return tree ? [`\\ramusfigure{${tag}}{${proofTree(tree.commands)}}`] : [];
  });
}
