import { parseStatement } from '../../../grammar/parse';
import type {
  CallNode,
  CompoundNode,
  DiffersNode,
  FormulaNode,
  IntegerNode,
  LineNode,
  NameNode,
  Span,
  Splice,
} from '../../../grammar/syntax';
import { Budget, DEFAULT_BUDGETS, grouped } from '../core/budget';
import { Fault } from './fault';
import { isLiteral, type Connective, type Formula, type Formulas } from '../core/formula';
import { evaluateInteger, evaluateName, iterate, type Bindings } from './integers';
import { formulaLine, sequentLine, type Line, type Shape } from '../core/line';

import { boundValue, FormulaList, type BoundValue } from './list';
import { printFormula } from './print';
import { TemplateUse } from './template-use';

export const MAX_WRITTEN_SIZE = 10_000_000;

export interface Vocabulary {
  readonly formulas: Formulas;
  readonly connectives?: ReadonlyMap<string, Connective> | undefined;
  /** What a name means, if it is more than a plain variable. `node` is as it is written. */
  lookUp?(name: string, node: NameNode, bindings: Bindings): BoundValue | undefined;
  /** What a use of a template stands for. Undefined if there is no such template. */
  instantiate?(use: TemplateUse, node: Span): BoundValue | undefined;
  /** Rewrites each whole formula, for grammars with shorthands. */
  readonly spellOut?: (formula: Formula) => Formula;
  readonly loops?: Budget;
}

/** A formula, a list, or the members of a comprehension. */
type NodeValue = BoundValue | Formula[];

/** A node whose arguments are being read. These form a stack, so that no depth overflows the call stack. */
interface PendingNode {
  readonly node: CompoundNode | CallNode;
  /** How many of its arguments have been started. */
  read: number;
  readonly parent: PendingNode | undefined;
}

export const loopBudget = (limit = DEFAULT_BUDGETS.loops) =>
  new Budget(limit, 'Running these loops', 'steps');

/** Turns syntax into formulas and lines. It throws a `Fault` or a `LimitError`. */
export class Reader {
  readonly loops: Budget;

  constructor(private readonly vocabulary: Vocabulary) {
    this.loops = vocabulary.loops ?? loopBudget();
  }

  formula(node: FormulaNode, bindings?: Bindings): Formula {
    const formula = this.plainFormula(node, bindings);
    return this.vocabulary.spellOut?.(formula) ?? formula;
  }

  /** As `formula`, but without shorthands, so that it can stand in the middle of a decision. */
  plainFormula(node: FormulaNode, bindings?: Bindings): Formula {
    return single(this.value(node, bindings), node);
  }

  integer(node: IntegerNode, bindings: Bindings): number {
    return evaluateInteger(node, bindings, this);
  }

  name(node: NameNode, bindings: Bindings): string {
    return evaluateName(node, bindings, this);
  }

  /** A name or call as the use of a template. */
  use(node: NameNode | CallNode, bindings: Bindings): TemplateUse {
    const values = node.kind === 'call' ? node.args.map((arg) => this.value(arg, bindings)) : [];
    return this.useOf(node, values, bindings);
  }

  /** As `plainList`, but shared with equal lists. */
  sharedList(nodes: readonly FormulaNode[], bindings: Bindings): FormulaList {
    return this.join(nodes.map((node) => this.value(node, bindings)));
  }

  /** As `sharedList`, where a list is due. One formula alone is refused, as it is most likely a misspelt name. */
  wholeList(nodes: readonly FormulaNode[], bindings: Bindings): FormulaList {
    const values = nodes.map((node) => this.value(node, bindings));
    if (values.length !== 1 || !('op' in values[0])) return this.join(values);
    const message = `A list is due here, and \`${printFormula(values[0], 60)}\` is one formula.`;
    throw new Fault('list', message, nodes[0]);
  }

  /** A comma-separated list, with its comprehensions written out. */
  list(nodes: readonly FormulaNode[], bindings?: Bindings): Formula[] {
    const { spellOut } = this.vocabulary;
    const formulas = this.plainList(nodes, bindings);
    return spellOut ? formulas.map((formula) => spellOut(formula)) : formulas;
  }

  /** As `list`, but without shorthands: for lists of variables. */
  plainList(nodes: readonly FormulaNode[], bindings?: Bindings): Formula[] {
    const values: Formula[] = [];
    for (const node of nodes) this.spread(this.value(node, bindings), values);
    // Lines stay in memory, and a copy of the array has no spare capacity.
    return values.slice();
  }

  line(node: LineNode, shape: Shape, bindings?: Bindings): Line {
    const { components } = node;
    const { left, turnstile, right } = components[0];
    if (shape !== 'hypersequent' && components.length > 1) {
      throw new Fault(
        'line-shape',
        '`||` separates the components of a hypersequent, and this system has none. "Or" is `|`.',
        node,
      );
    }
    if (shape === 'formula' || shape === 'list') {
      if (turnstile)
        throw new Fault(
          'line-shape',
          'Lines are not sequents in this system, so they have no turnstile.',
          turnstile,
        );
      if (shape === 'list') return { shape, members: this.list(left, bindings) };
      if (left.length > 1)
        throw new Fault(
          'line-shape',
          'A line is a single formula in this system, with no commas.',
          node,
        );
      return formulaLine(this.formula(left[0], bindings));
    }
    for (const component of components)
      if (!component.turnstile) throw missingTurnstile(component.left, node);
    if (shape === 'sequent')
      return sequentLine(this.list(left, bindings), this.list(right, bindings));
    return {
      shape,
      components: components.map(({ left, right }) => ({
        left: this.list(left, bindings),
        right: this.list(right, bindings),
      })),
    };
  }

  private value(root: FormulaNode, bindings: Bindings): NodeValue {
    if (root.kind === 'name') return this.named(root, bindings);
    const values: NodeValue[] = [];
    let pending: PendingNode | undefined;
    for (let node: FormulaNode = root; ; node = pending.node.args[pending.read++]) {
      if (node.kind === 'name' || node.kind === 'splice') {
        const value =
          node.kind === 'name' ? this.named(node, bindings) : this.splice(node, bindings);
        values.push(pending && pending.node.kind !== 'call' ? single(value, node) : value);
      } else if (node.kind === 'differs') {
        values.push(this.differs(node, bindings));
      } else {
        pending = { node, read: 0, parent: pending };
      }
      for (; pending && pending.read === pending.node.args.length; pending = pending.parent) {
        const { node, parent } = pending;
        if (node.kind !== 'call')
          values.push(limited(this.compound(node, values as Formula[]), node));
        else {
          const value = this.call(node, values.splice(values.length - node.args.length), bindings);
          values.push(parent && parent.node.kind !== 'call' ? single(value, node) : value);
        }
      }
      if (!pending) return values[0];
    }
  }

  private splice(node: Splice<FormulaNode>, bindings: Bindings): Formula[] {
    const members: Formula[] = [];
    for (const inner of iterate(node.ranges, bindings, this.loops, this))
      this.spread(this.value(node.item, inner), members);
    return members;
  }

  private spread(value: NodeValue, members: Formula[]): void {
    if (value instanceof FormulaList) {
      this.loops.spend(value.length >> 4);
      value.spread(members);
    } else if (Array.isArray(value)) for (const member of value) members.push(member);
    else members.push(value);
  }

  private join(values: readonly NodeValue[]): FormulaList {
    const { formulas } = this.vocabulary;
    let list = FormulaList.of([], formulas, this.loops);
    for (let i = values.length - 1; i >= 0; i--) {
      const value = values[i];
      list =
        value instanceof FormulaList
          ? value.concat(list, formulas, this.loops)
          : FormulaList.of(Array.isArray(value) ? value : [value], formulas, this.loops, list);
    }
    return list;
  }

  private useOf(
    node: NameNode | CallNode,
    values: readonly NodeValue[],
    bindings: Bindings,
  ): TemplateUse {
    const { text, index = [] } = node.kind === 'call' ? node.callee : node;
    const groups =
      node.kind === 'call'
        ? [0, ...node.separators].map((start, i) =>
            this.join(values.slice(start, node.separators[i])),
          )
        : undefined;
    return new TemplateUse(
      text,
      index.map((each) => this.integer(each, bindings)),
      groups,
    );
  }

  private differs({ variable, value }: DiffersNode, bindings: Bindings): Formula {
    const { formulas } = this.vocabulary;
    const known = this.named(variable, bindings);
    const tested =
      'op' in known && known.op === 'var'
        ? known
        : formulas.variable(this.name(variable, bindings));
    return formulas.differs(tested, this.integer(value, bindings));
  }

  private named(node: NameNode, bindings: Bindings): BoundValue {
    const bound = bindings?.hasFormulas && !node.index && boundValue(node.text, bindings);
    if (bound) return bound;
    const name = evaluateName(node, bindings, this);
    if (name === '_')
      throw new Fault('hole', '`_` can stand only for the whole line of a step.', node);
    return (
      this.vocabulary.lookUp?.(name, node, bindings) ?? this.vocabulary.formulas.variable(name)
    );
  }

  private compound(node: CompoundNode, values: Formula[]): Formula {
    const { formulas } = this.vocabulary;
    const { kind } = node;
    if (kind === 'zero' || kind === 'one') return formulas[kind];
    const last = values.pop()!;
    if (kind === 'not') return formulas.not(last);
    const previous = values.pop()!;
    if (kind !== 'decision') return formulas.binary(kind, previous, last);
    if (!isLiteral(previous)) {
      throw new Fault(
        'grammar',
        `A decision tests a variable, and this stands for \`${printFormula(previous, 60)}\`, which is not one.`,
        node.args[1],
      );
    }
    return formulas.decision(values.pop()!, previous, last);
  }

  private call(node: CallNode, values: NodeValue[], bindings: Bindings): BoundValue {
    const { formulas, connectives } = this.vocabulary;
    const { text: name, index } = node.callee;
    const isFold = name === 'or' || name === 'and';
    const connective = index ? undefined : connectives?.get(name);
    const instance =
      !isFold &&
      !connective &&
      this.vocabulary.instantiate?.(this.useOf(node, values, bindings), node);
    if (instance) return instance;
    const args: Formula[] = [];
    for (const value of values) this.spread(value, args);
    if (node.separators.length > 0 && (isFold || connective))
      throw new Fault('arguments', `\`${name}\` takes its arguments without a \`;\`.`, node);
    if (isFold) return limited(formulas.fold(name, args), node);
    if (!connective) {
      throw new Fault(
        'grammar',
        `\`${name}\` is not a connective of this system, nor a template${index ? ` with ${index.length === 1 ? '1 index' : `${index.length} indices`}` : ''}. Is a comma or a connective missing after it?`,
        node.callee,
      );
    }
    const arity = connective.parameters.length;
    if (args.length !== arity) {
      throw new Fault(
        'grammar',
        `\`${name}\` takes ${arity} argument${arity === 1 ? '' : 's'}, not ${args.length}.`,
        node,
      );
    }
    return limited(formulas.call(connective, args), node);
  }
}

/** The value of a node that stands where one formula is due. */
function single(value: NodeValue, node: FormulaNode): Formula {
  if ((value as Partial<Formula>).op) return value as Formula;
  const what = node.kind === 'splice' ? 'A comprehension' : 'This is a list, and a list';
  const advice = 'For one formula, write `or(…)` or `and(…)`.';
  throw new Fault('splice', `${what} fits only in a comma-separated list. ${advice}`, node);
}

function limited(formula: Formula, node: Span): Formula {
  if (formula.size <= MAX_WRITTEN_SIZE) return formula;
  throw new Fault(
    'limit',
    `Written out, this formula has more than ${grouped(MAX_WRITTEN_SIZE)} symbols, the limit. \`ext\` can name its parts.`,
    node,
  );
}

function missingTurnstile(formulas: readonly FormulaNode[], line: LineNode): Fault {
  const arrow = formulas.find((formula) => formula.kind === 'imp');
  const advice = arrow
    ? '`->` and `→` are implication; the sequent arrow is `|-` or `⟶`.'
    : 'It needs a turnstile, `|-`.';
  return new Fault(
    'line-shape',
    `Lines are sequents in this system, and this is not one. ${advice}`,
    arrow ?? line,
  );
}

/** Reads a formula from its text. A fault's span counts from the start of that text. */
export function readFormula(text: string, formulas: Formulas): Formula {
  const prefix = 'ask ';
  const shifted = ({ start, end }: { start: number; end: number }) => ({
    start: Math.max(0, start - prefix.length),
    end: Math.max(0, end - prefix.length),
  });
  const statement = parseStatement(prefix + text.replace(/\r/g, ' '));
  try {
    if (statement.kind === 'ask') return new Reader({ formulas }).formula(statement.query);
  } catch (error) {
    throw error instanceof Fault ? new Fault(error.code, error.message, shifted(error.at)) : error;
  }
  if (statement.kind !== 'broken') throw new Error('`ask` starts only a query');
  throw new Fault(statement.isLimit ? 'limit' : 'syntax', statement.message, shifted(statement.at));
}
