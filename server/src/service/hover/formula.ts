/** The hover on a formula or line: what it says, its diagram, and its truth table. */
import { LimitError, withinLimits, type Budgets } from '../../core/budget';
import { printFormula, printLine, shorten } from '../../notation/print';
import { columnsOf } from '../../render/columns';
import { diagramText } from '../../render/diagram-text';
import { thumbnail } from '../../render/thumbnail';
import { gridText, valueGrid } from '../../render/value-grid';
import { LineFunction } from '../../semantics/analysis';
import { formulaOf, type Subject } from '../pictures/subject';
import { describeUnbuilt, factsOf, kindOfDiagram, nodesForPicture } from '../pictures/summary';
import { block, code, image, inOneLine, whichInstance, withoutMarkup } from './markup';
import type { HoverContent, PictureSupport } from './markup';

/** VS Code's hover is 750 by 250 pixels, and clips. The padding allows for a line that wraps beside the panel. */
const BOX = { width: 720, height: 250, padding: 54, lineHeight: 19, columns: 92 };
const MAX_DRAWN_NODES = 150;
const MAX_WRITTEN_NODES = 60;
const TITLE_WIDTH = 70;
const BRANCH_WIDTH = 28;

/** What an extension variable stands for. */
export function titleOf(subject: Subject, width: number): string {
  const { line, abbreviation } = subject;
  const body = formulaOf(subject)?.body;
  const text = shorten(printLine(line, width), width);
  const name = abbreviation && shorten(abbreviation, width);
  const parts = [name !== text && name, text, body && printFormula(body, width)];
  return parts.filter(Boolean).join(' := ');
}

function describeDecision(subject: Subject): string | undefined {
  const formula = formulaOf(subject)?.body ?? formulaOf(subject);
  if (formula?.op !== 'decision') return undefined;
  const [low, test, high] = formula.args.map((arg) => code(printFormula(arg, BRANCH_WIDTH)));
  return `if ${test} then ${high} else ${low}`;
}

function picture(analysis: LineFunction, { theme }: PictureSupport, textLines: number): string[] {
  const { nodeCount } = analysis;
  const kind = kindOfDiagram(analysis);
  const height = BOX.height - BOX.padding - textLines * BOX.lineHeight;
  const isDrawn = theme && nodeCount <= MAX_DRAWN_NODES;
  const svg = isDrawn && thumbnail(analysis.diagram, theme, { width: BOX.width, height });
  if (svg) return [image(kind, svg)];
  const grid = analysis.variables.length <= 4 && valueGrid(analysis.diagram);
  const text = !theme && nodeCount <= MAX_WRITTEN_NODES && block(diagramText(analysis.diagram));
  const table = grid ? [block(gridText(grid))] : [];
  return [text || `The ${kind} is too large to draw here.`, ...table];
}

export function hoverOnSubject(
  subject: Subject,
  budgets: Budgets,
  client: PictureSupport,
): HoverContent {
  const { line, meaning, span, bindings, isInferred } = subject;
  const title = (isInferred ? '`_` is ' : '') + code(titleOf(subject, TITLE_WIDTH));
  const heading = inOneLine([title, describeDecision(subject), whichInstance(bindings)]);
  const maxNodes = nodesForPicture(budgets);
  const body = withinLimits(() => {
    const analysis = new LineFunction(line, meaning, maxNodes);
    const [verdict, ...facts] = factsOf(analysis);
    const footing = inOneLine([`**${verdict}**`, ...facts]);
    const linesOf = (text: string) => Math.ceil(columnsOf(withoutMarkup(text)) / BOX.columns);
    const textLines = linesOf(heading) + linesOf(`${footing} · Open in panel`);
    return [...picture(analysis, client, textLines), inOneLine([footing, client.panelLink])];
  });
  if (!(body instanceof LimitError)) return { span, paragraphs: [heading, ...body] };
  const unbuilt = describeUnbuilt(line, meaning, maxNodes);
  return { span, paragraphs: [heading, unbuilt, client.panelLink] };
}
