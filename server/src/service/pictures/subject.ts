/** The formula or line at a position, for the hover and the panel to draw. */
import { parseStatement } from '../../../../grammar/parse';
import { isHole, justificationIn, subformulasOf } from '../../../../grammar/syntax';
import type {
  CitationNode,
  FormulaNode,
  LineNode,
  Span,
  Statement,
} from '../../../../grammar/syntax';
import type { Meaning } from '../../core/encoder';
import { Formulas, type Formula } from '../../core/formula';
import { formulaLine, formulasOf, type Line, type Shape } from '../../core/line';
import { VariableOrder } from '../../core/order';
import { shapeOf, type Calculus } from '../../core/rules/schema';
import { meaningOf } from '../../core/system';
import { visit } from '../../core/traverse';
import type { Document } from '../../elaborate/document';
import { SHOWN } from '../../elaborate/template';
import { iterate, type Bindings } from '../../notation/integers';
import { boundValue } from '../../notation/list';
import { printUse } from '../../notation/print';
import { Reader } from '../../notation/reader';
import { nodesIn, writtenFormulas } from '../../systems/explain/locate';
import { orderOf } from '../../systems/obdd/orders';
import { attempt } from '../attempt';
import type { Site } from '../site';
import { textOf } from '../text-edit';

export interface Subject {
  readonly line: Line;
  readonly meaning: Meaning;
  readonly span: Span;
  /** With the counters of the comprehensions around it. */
  readonly bindings: Bindings;
  /** The `def`, parameter or instance that it was written as. */
  readonly abbreviation?: string;
  /** Whether it was written as `_`. */
  readonly isInferred?: boolean;
}

interface ReadingContext {
  readonly reader: Reader;
  readonly shape: Shape;
  readonly meaning: Meaning;
}

export const covers = ({ start, end }: Span, offset: number): boolean =>
  start <= offset && offset < end;

/** The statement, or what it would be once the justification that is being typed is finished. */
export function statementAt({ source }: Site): Statement {
  if (source.syntax.kind !== 'broken' || source.syntax.isLimit) return source.syntax;
  const [stated] = source.text.split(/\sby\b|#/, 1);
  const mended = parseStatement(`${stated} by sorry`);
  return justificationIn(mended) ? mended : source.syntax;
}

/** The calculus of the `system` block that starts last before the site. */
export function calculusAbove(document: Document, { source }: Site): Calculus | undefined {
  return [...(document.checked?.names.systems.values() ?? [])].findLast(
    (named) => named.file === document.name && named.source.line <= source.line,
  )?.value.calculus;
}

function contextAt(document: Document, site: Site, { kind }: Statement) {
  if (kind === 'rule' || kind === 'connective') {
    const calculus = calculusAbove(document, site);
    if (!calculus) return undefined;
    const reader = new Reader({ formulas: new Formulas(), connectives: calculus.defined });
    const meaning = { values: calculus.values, order: new VariableOrder() };
    return { reader, shape: shapeOf(calculus.lines), meaning };
  }
  if (!site.environment || site.lacksInstance) return undefined;
  const { reader, system } = site.environment;
  const meaning = meaningOf(site.environment);
  const item = site.entry?.item;
  const order =
    system.options.has('reorder') && item?.kind === 'step' && orderOf(item, meaning.order);
  return { reader, shape: system.shape, meaning: order ? { ...meaning, order } : meaning };
}

/** The arguments of a cited instance. In a comprehension, they are themselves one. */
function argumentsIn(node: CitationNode): readonly FormulaNode[] {
  if (node.kind !== 'splice') return node.kind === 'call' ? node.args : [];
  const { ranges } = node;
  return argumentsIn(node.item).map((item) => ({ ...item, kind: 'splice', item, ranges }));
}

function writtenIn(statement: Statement): readonly FormulaNode[] {
  if (statement.kind === 'ext' || statement.kind === 'def')
    return statement.parameters ? [statement.body] : [statement.name, statement.body];
  if (statement.kind === 'list') return statement.items;
  if (statement.kind === 'check')
    return statement.uses.flatMap((use) =>
      use.kind === 'call' || use.kind === 'name' ? use : argumentsIn(use),
    );
  if (statement.kind === 'connective') return [statement.body];
  if (statement.kind === 'rule')
    return [...statement.premises, statement.conclusion].flatMap(nodesIn);
  const by = justificationIn(statement);
  const cited = by
    ? [...(by.call?.args ?? []), ...by.premises.flatMap(argumentsIn), ...by.args]
    : [];
  return [...writtenFormulas(statement), ...cited];
}

/** With the parameters in its head or patterns, which are read as the names that they are. */
function formulaNodesIn(statement: Statement): readonly FormulaNode[] {
  const tests =
    statement.kind === 'case' ? statement.tests.filter((test) => test.kind === 'pattern') : [];
  const isHead = statement.kind !== 'connective' && 'parameters' in statement;
  const patterns = (isHead && statement.parameters) || tests.map(({ pattern }) => pattern);
  const names = patterns
    .flat()
    .map((word): FormulaNode => ({ ...word, kind: 'name', index: undefined }));
  const own = statement.kind === 'list' && !statement.parameters ? [statement.name] : [];
  return [...writtenIn(statement), ...tests.map(({ list }) => list), ...names, ...own];
}

function withParentheses({ start, end }: Span, text: string): Span {
  for (;;) {
    let [before, after] = [start - 1, end];
    while (text[before] === ' ') before--;
    while (text[after] === ' ') after++;
    if (text[before] !== '(' || text[after] !== ')') return { start, end };
    [start, end] = [before, after + 1];
  }
}

/** The innermost subformula at the site. In a comprehension, its first instance. */
function innermost(roots: readonly FormulaNode[], site: Site, { reader }: ReadingContext) {
  const { offset, source } = site;
  let { bindings } = site;
  let found: { node: FormulaNode; bindings: Bindings } | undefined;
  for (let candidates = roots; ;) {
    const node = candidates.find((each) => covers(withParentheses(each, source.text), offset));
    // A decision has no sign of its own, so the variable in its middle stands for it.
    if (!node || (found?.node.kind === 'decision' && found.node.args[1] === node)) return found;
    if (node.kind === 'splice' && !covers(node.item, offset)) {
      // Only the first range can be read without the counters.
      const [range] = node.ranges;
      candidates = 'list' in range ? [range.list] : [];
      continue;
    }
    if (node.kind === 'splice') {
      const first = iterate(node.ranges, bindings, reader.loops, reader).next();
      if (first.done) return found;
      bindings = first.value;
    } else {
      found = { node, bindings };
    }
    candidates = node.kind === 'differs' ? [] : subformulasOf(node);
  }
}

/** A variable with a domain has no truth value, and means something only before `!=`. */
function hasTruthValue(line: Line): boolean {
  const met = new Set<Formula>();
  const children = ({ op, args }: Formula) => (op === 'differs' ? [] : args);
  visit(formulasOf(line), (formula) => met.add(formula), children);
  return ![...met].some(({ op, value }) => op === 'var' && value > 0);
}

function wholeLine(node: LineNode, site: Site, context: ReadingContext): Subject | undefined {
  const { reader, shape, meaning } = context;
  const { bindings, entry } = site;
  const isInferred = isHole(node);
  const line = isInferred ? entry?.line : reader.line(node, shape, bindings);
  return line && { line, meaning, span: node, bindings, isInferred };
}

/** The parameter, definition or instance that a node names, if its formula does not show that. */
function abbreviationOf(node: FormulaNode, bindings: Bindings, site: Site): string | undefined {
  const { environment, source } = site;
  if (node.kind === 'name' && !node.index && boundValue(node.text, bindings)) return node.text;
  if (!environment || (node.kind !== 'name' && node.kind !== 'call')) return undefined;
  const use = environment.reader.use(node, bindings);
  if (environment.meaningOf(use.template)?.kind === 'templates') return printUse(use, SHOWN);
  return node.kind === 'name' ? textOf(source, node).replace(/[\s`]+/g, '') : undefined;
}

function subformula(statement: Statement, site: Site, context: ReadingContext) {
  const found = innermost(formulaNodesIn(statement), site, context);
  // A list is no formula.
  const formula = found && attempt(() => context.reader.plainFormula(found.node, found.bindings));
  if (!formula) return undefined;
  const { node, bindings } = found;
  const isItself =
    node.kind === 'name' && formula.name.startsWith(node.text) && !boundValue(node.text, bindings);
  const abbreviation = isItself ? undefined : abbreviationOf(node, bindings, site);
  const { meaning } = context;
  return { line: formulaLine(formula), meaning, span: node, bindings, abbreviation };
}

/** The list that is named at the site. It may throw, as reading does. */
export function listAt(document: Document, site: Site) {
  const statement = statementAt(site);
  const context = contextAt(document, site, statement);
  if (!context) return undefined;
  const { reader } = context;
  const found = innermost(formulaNodesIn(statement), site, context);
  if (!found || attempt(() => reader.plainFormula(found.node, found.bindings))) return undefined;
  const { node, bindings } = found;
  if (node.kind !== 'name' && node.kind !== 'call') return undefined;
  const members = reader.plainList([node], bindings);
  return { members, span: node, bindings, name: abbreviationOf(node, bindings, site)! };
}

function find(
  document: Document,
  site: Site,
  choose: (statement: Statement, context: ReadingContext) => Subject | undefined,
): Subject | undefined {
  const statement = statementAt(site);
  const context = contextAt(document, site, statement);
  const subject = context && attempt(() => choose(statement, context));
  return subject && hasTruthValue(subject.line) ? subject : undefined;
}

/** The subformula at the site. On a turnstile, a comma or `_`, the whole line. */
export const subjectAt = (document: Document, site: Site): Subject | undefined =>
  find(document, site, (statement, context) => {
    const line = 'line' in statement && covers(statement.line, site.offset) && statement.line;
    if (line && isHole(line)) return wholeLine(line, site, context);
    const formula = subformula(statement, site, context);
    return formula ?? (line ? wholeLine(line, site, context) : undefined);
  });

/** All that the site's statement states, defines or asks; failing that, the claim of its theorem. */
export const subjectOfStatement = (document: Document, site: Site): Subject | undefined =>
  find(document, site, (statement, context) => {
    if ('line' in statement) return wholeLine(statement.line, site, context);
    const [node] = ['rule', 'case', 'list'].includes(statement.kind) ? [] : writtenIn(statement);
    const { reader, meaning } = context;
    const { bindings, theorem } = site;
    // An instance cannot read its own name, so its body stands for it.
    const read = (each: FormulaNode) => attempt(() => reader.plainFormula(each, bindings));
    const formula =
      node && (read(node) ?? ('body' in statement ? read(statement.body) : undefined));
    const line = node ? formula && formulaLine(formula) : theorem?.claim;
    return line && { line, meaning, span: statement, bindings };
  });

/** The formula, if the subject is one. */
export const formulaOf = ({ line }: Subject): Formula | undefined =>
  line.shape === 'formula' ? line.formula : undefined;
