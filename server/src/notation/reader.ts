import { parseStatement } from '../../../grammar/parse';
import type {
  CallNode,
  CompoundNode,
  DiffersNode,
  FormulaNode,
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

export const MAX_WRITTEN_SIZE = 10_000_000;

export interface Vocabulary {
  readonly formulas: Formulas;
  readonly connectives?: ReadonlyMap<string, Connective> | undefined;
  /** A name's abbreviation, extension variable or variable with a domain. Any other name is a plain variable. */
  lookUp?(name: string, at: Span): Formula | undefined;
  /** Rewrites each whole formula, for grammars with shorthands. */
  readonly spellOut?: (formula: Formula) => Formula;
  readonly loops?: Budget;
}

/** A node whose arguments are being read. These form a stack, so that no depth overflows the call stack. */
interface PendingNode {
  readonly node: CompoundNode | CallNode;
  /** How many of its arguments have been started. */
  read: number;
  /** Where the values of its arguments begin on the stack of values. */
  readonly firstValue: number;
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
    if (node.kind === 'splice') throw misplacedSplice(node);
    const values: Formula[] = [];
    this.pushValues(node, bindings, values);
    return this.vocabulary.spellOut?.(values[0]) ?? values[0];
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
    for (const node of nodes) this.pushValues(node, bindings, values);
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

  /** Pushes the formula that `root` stands for, or any number of them if it is a comprehension. */
  private pushValues(root: FormulaNode, bindings: Bindings, values: Formula[]): void {
    if (root.kind === 'name') return void values.push(this.named(root, bindings));
    let pending: PendingNode | undefined;
    for (let node: FormulaNode = root; ; node = pending.node.args[pending.read++]) {
      if (node.kind === 'name') {
        values.push(this.named(node, bindings));
      } else if (node.kind === 'differs') {
        values.push(this.differs(node, bindings));
      } else if (node.kind === 'splice') {
        this.pushSplice(node, bindings, values);
      } else {
        if (node.kind !== 'call') refuseSplices(node.args);
        pending = { node, read: 0, firstValue: values.length, parent: pending };
      }
      for (; pending && pending.read === pending.node.args.length; pending = pending.parent)
        values.push(this.combine(pending, values));
      if (!pending) return;
    }
  }

  private pushSplice(node: Splice<FormulaNode>, bindings: Bindings, values: Formula[]): void {
    for (const inner of iterate(node.ranges, bindings, this.loops))
      this.pushValues(node.item, inner, values);
  }

  private differs({ variable, value }: DiffersNode, bindings: Bindings): Formula {
    const { formulas } = this.vocabulary;
    const name = evaluateName(variable, bindings);
    const known = this.vocabulary.lookUp?.(name, variable);
    const tested = known?.op === 'var' ? known : formulas.variable(name);
    return formulas.differs(tested, evaluateInteger(value, bindings));
  }

  /** Pops the values of a node's arguments, and returns the node's value. */
  private combine({ node, firstValue }: PendingNode, values: Formula[]): Formula {
    const formula =
      node.kind === 'call'
        ? this.call(node, values.splice(firstValue))
        : this.compound(node, values);
    if (formula.size <= MAX_WRITTEN_SIZE) return formula;
    throw new Fault(
      'limit',
      `Written out, this formula has more than ${grouped(MAX_WRITTEN_SIZE)} symbols, the limit. \`ext\` can name its parts.`,
      node,
    );
  }

  private named(node: NameNode, bindings: Bindings): Formula {
    const name = evaluateName(node, bindings);
    if (name === '_')
      throw new Fault('hole', '`_` can stand only for the whole line of a step.', node);
    return this.vocabulary.lookUp?.(name, node) ?? this.vocabulary.formulas.variable(name);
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
        'A decision tests a variable, and this abbreviation is not one.',
        node.args[1],
      );
    }
    return formulas.decision(values.pop()!, previous, last);
  }

  private call(node: CallNode, args: Formula[]): Formula {
    const { formulas, connectives } = this.vocabulary;
    const name = node.callee.text;
    if (name === 'or' || name === 'and') return formulas.fold(name, args);
    const connective = connectives?.get(name);
    if (!connective) {
      throw new Fault(
        'grammar',
        `\`${name}\` is not a connective of this system. Is a comma or a connective missing after it?`,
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
    return formulas.call(connective, args);
  }
}

const misplacedSplice = (node: FormulaNode) =>
  new Fault(
    'splice',
    'A comprehension fits only in a comma-separated list. For one formula, write `or(…)` or `and(…)`.',
    node,
  );

function refuseSplices(operands: readonly FormulaNode[]): void {
  for (let i = operands.length - 1; i >= 0; i--)
    if (operands[i].kind === 'splice') throw misplacedSplice(operands[i]);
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
