/** The hover on a rule: its figure, and the instance of it that this step is. */
import type { Word } from '../../../../grammar/syntax';
import { lineOfPremise, SORRY, type Step } from '../../core/items';
import type { Line, Shape } from '../../core/line';
import { shapeOf, type Calculus, type Form, type Schema } from '../../core/rules/schema';
import { isSchematic } from '../../core/rules/schematic-system';
import type { ProofContext } from '../../core/system';
import { variablesOf } from '../../core/traverse';
import type { Entry } from '../../elaborate/entry';
import { printFormula, printLine, shorten } from '../../notation/print';
import { formFigure, formsOf, inferenceFigure } from '../../render/figure';
import { counted } from '../../semantics/describe';
import { describeUnsoundness } from '../../systems/schematic/define';
import { canCite } from '../../systems/schematic/inclusion';
import { matchStep, type Match } from '../../systems/schematic/match/step';
import { schemaFormulas } from '../../systems/schematic/patterns';
import { summaryOf } from '../../systems/summaries';
import { attempt } from '../attempt';
import type { Site } from '../site';
import { block, code, inOneLine, whichInstance, type HoverContent } from './markup';

const LINE_WIDTH = 80;
const VALUE_WIDTH = 30;
const MAX_VALUES = 10;

const briefly = (line: Line): string => shorten(printLine(line, LINE_WIDTH), LINE_WIDTH);

function figuresOf(forms: readonly Form[], shape: Shape, values: number): string[] {
  if (forms.length === 0) return [];
  const unsoundness = forms.find((form) => form.unsoundness)?.unsoundness;
  return [
    block(forms.map((form) => formFigure(form, shape, LINE_WIDTH)).join('\n\n')),
    ...(unsoundness ? [`**Refused:** ${code(describeUnsoundness(unsoundness, values))}`] : []),
  ];
}

/** What the variables of the rule stand for. */
function describeBinding({ schema, binding }: Match): string {
  const pairs = variablesOf(schemaFormulas(schema))
    .filter((variable) => binding.get(variable) && schema.rangeOf(variable) !== 'itself')
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .map((each) =>
      code(
        `${printFormula(each, VALUE_WIDTH)} := ${printFormula(binding.get(each)!, VALUE_WIDTH)}`,
      ),
    );
  return pairs.slice(0, MAX_VALUES).join(', ') + (pairs.length > MAX_VALUES ? ', …' : '');
}

function matchOf(step: Step | undefined, context: ProofContext): Match | undefined {
  const { system } = context;
  if (!step || !isSchematic(system) || (step.lemma && !canCite(system, step.lemma.system)))
    return undefined;
  return attempt(() => matchStep(step, system, context));
}

function describeStep(step: Step, entry: Entry, name: string, match?: Match): string[] {
  const isReordered = match?.order.length === step.premises.length;
  const premises = isReordered ? match.order.map((i) => step.premises[i]) : step.premises;
  const on = step.args.slice(0, 6).map((arg) => printFormula(arg, VALUE_WIDTH));
  const isRefused = entry.problem?.severity === 'error';
  const binding = match && describeBinding(match);
  const verdict = isRefused ? ' is **refused**' : binding ? `, with ${binding}` : '';
  const star = step.starred && 'up to weakening and contraction';
  const above = premises.map((premise) => briefly(lineOfPremise(premise)));
  const title = name + (step.starred ? '*' : '') + (on.length > 0 ? ` on ${on.join(', ')}` : '');
  return [
    inOneLine([`This step${verdict}`, star, whichInstance(entry.bindings)]),
    block(inferenceFigure(above, briefly(step.line), title, step.starred)),
  ];
}

/** The instance of a cited theorem that the step is. */
export function instanceOfTheorem(name: string, step: Step | undefined, site: Site): string[] {
  return step?.lemma ? describeStep(step, site.entry!, name, matchOf(step, site.environment!)) : [];
}

function describeAuto(entry: Entry | undefined): string[] {
  const isGame = entry?.writtenItem?.kind === 'win';
  const found =
    entry?.item &&
    !entry.problem &&
    `It found ${counted(entry.support.length + 1, isGame ? 'line' : 'step')}`;
  return [
    isGame
      ? '`auto` searches for a strategy that wins from the answers on this branch, which is then checked.'
      : '`auto` searches for a derivation from the cited premises, which is then checked step by step.',
    inOneLine([found, found && whichInstance(entry.bindings)]),
  ];
}

/** Undefined if `name` is no rule. `written` is the site's step. */
export function describeRule(
  name: string,
  written: Step | undefined,
  { entry, environment }: Site,
): string[] | undefined {
  const context = environment!;
  const { system } = context;
  const key = name.toLowerCase();
  if (key === SORRY) return ['`sorry` leaves this step open, so the theorem is incomplete.'];
  if (key === 'auto') return describeAuto(entry);
  const rule = system.rules.get(key);
  if (!rule) return undefined;
  const step = written?.rule === key ? written : undefined;
  const match = matchOf(step, context);
  const forms = formsOf(system, key);
  const summary = summaryOf(system, key);
  const used = forms.filter((form: Schema) => form === match?.schema);
  return [
    summary && used.length === 0 ? `${code(rule.name)}: ${summary}` : '',
    ...figuresOf(used.length > 0 ? used : forms, system.shape, system.values),
    ...(step ? describeStep(step, entry!, rule.name, match) : []),
  ];
}

/** On the name in a `rule` statement. */
export function hoverOnRuleDefinition(name: Word, calculus: Calculus): HoverContent {
  const key = name.text.toLowerCase();
  const forms = calculus.forms.filter((form) => form.name.toLowerCase() === key);
  return { span: name, paragraphs: figuresOf(forms, shapeOf(calculus.lines), calculus.values) };
}
