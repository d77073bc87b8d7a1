/** A small truth table, laid on its side so that it fits a hover. */
import { shorten } from '../notation/print';
import { pathOf, type Diagram, type DiagramVariable } from '../semantics/diagram';
import { padded, pixelsOf, widest } from './columns';
import { element, label, PALETTES, type Drawing, type Theme } from './svg';

const MAX_VARIABLES = 4;
const MAX_COLUMNS = 27;
const MAX_LINES = 10;
const NAME_WIDTH = 12;
const FONT = 11;
const LINE_HEIGHT = 15;

/** The first cell of each line names it. */
export interface Grid {
  readonly head: readonly (readonly string[])[];
  readonly body: readonly (readonly string[])[];
}

const countOf = (variables: readonly DiagramVariable[]) =>
  variables.reduce((count, { values }) => count * values.length, 1);

const assignmentsOf = (variables: readonly DiagramVariable[]): number[][] =>
  variables.reduce<number[][]>(
    (rows, { values }) => rows.flatMap((row) => values.map((_, value) => [...row, value])),
    [[]],
  );

/** Each column is an assignment. If those are too many, the first variables go down the side. */
export function valueGrid(diagram: Diagram): Grid | undefined {
  const { variables, outcomes } = diagram;
  if (variables.length === 0 || variables.length > MAX_VARIABLES) return undefined;
  const cellWidth = widest(outcomes);
  const linesAt = (split: number) => variables.length - split + countOf(variables.slice(0, split));
  const splitFor = (most: number) =>
    variables.findIndex((_, i) => countOf(variables.slice(i)) <= most && linesAt(i) <= MAX_LINES);
  const split = [MAX_COLUMNS / cellWidth, MAX_COLUMNS].map(splitFor).find((at) => at >= 0);
  if (split === undefined) return undefined;
  const [side, top] = [variables.slice(0, split), variables.slice(split)];
  const columns = assignmentsOf(top);
  const short = (name: string) => shorten(name, NAME_WIDTH);
  return {
    head: top.map(({ name, values }, i) => [short(name), ...columns.map((at) => values[at[i]])]),
    body: assignmentsOf(side).map((row) => [
      side.map(({ name, values }, i) => `${short(name)}=${values[row[i]]}`).join(' ') || 'value',
      ...columns.map((column) => {
        const assignment = [...row, ...column];
        return outcomes[pathOf(diagram, (level) => assignment[level]).at(-1)!.value];
      }),
    ]),
  };
}

export function gridText({ head, body }: Grid): string {
  const lines = [...head, ...body];
  const nameWidth = widest(lines.map(([name]) => name));
  const cellWidth = widest(lines.flatMap((line) => line.slice(1)));
  const write = ([name, ...cells]: readonly string[]) =>
    `${padded(name, nameWidth)} │ ${cells.map((cell) => padded(cell, cellWidth)).join(' ')}`.trimEnd();
  const rule = `${'─'.repeat(nameWidth + 1)}┼${'─'.repeat((head[0].length - 1) * (cellWidth + 1))}`;
  return [...head.map(write), rule, ...body.map(write)].join('\n');
}

export function drawGrid({ head, body }: Grid, theme: Theme): Drawing {
  const palette = PALETTES[theme];
  const lines = [...head, ...body];
  const roomFor = (texts: string[]) => Math.max(...texts.map((text) => pixelsOf(text, FONT)));
  const nameWidth = roomFor(lines.map(([name]) => name)) + 10;
  const cellWidth = roomFor(lines.flatMap((line) => line.slice(1))) + 7;
  const width = Math.ceil(nameWidth + (head[0].length - 1) * cellWidth + 2);
  const height = lines.length * LINE_HEIGHT + 2;
  const cells = lines.flatMap((line, row) =>
    line.map((text, column) => {
      const isBody = row >= head.length;
      const x = column === 0 ? nameWidth / 2 : nameWidth + 2 + (column - 0.5) * cellWidth;
      const y = (row + 0.5) * LINE_HEIGHT + (isBody ? 2 : 0);
      const shade = element('rect', {
        x: x - cellWidth / 2,
        y: y - LINE_HEIGHT / 2,
        width: cellWidth,
        height: LINE_HEIGHT,
        fill: palette.tones.true[0],
      });
      return (isBody && column > 0 && text === '1' ? shade : '') + label(text, x, y, FONT);
    }),
  );
  const d = `M0 ${head.length * LINE_HEIGHT + 1}H${width}M${Math.round(nameWidth)} 0V${height}`;
  const rules = element('path', { d, stroke: palette.line, 'stroke-width': 0.7 });
  return { markup: element('g', { class: 'table' }, cells.join('') + rules), width, height };
}
