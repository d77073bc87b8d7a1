import { Budget } from './budget';
import type { Formula } from './formula';
import { componentsOf, type Line, type Sequent } from './line';
import { foldFormula, inputsOf, unfolding } from './traverse';
import type { VariableOrder } from './order';
import { foldCollecting } from './fold-collecting';
import { FALSE, Obdd, TRUE, type Node } from '../obdd/manager';

/** All that a formula's value depends on, apart from an assignment. */
export interface Meaning {
  /** The number of truth values, under Łukasiewicz's semantics. */
  readonly values: number;
  readonly order: VariableOrder;
}

/** A value from 0 up for each variable. With k truth values, i stands for i/(k−1). */
export type Assignment = ReadonlyMap<Formula, number>;

/** A value as a thermometer: item i says that the value is more than i. Two values need one item. */
export type Thermometer = readonly Node[];

/** Builds the OBDDs of formulas and lines, for any number of truth values. */
export class Encoder {
  readonly obdd: Obdd;
  /** In order. With two values, a variable's index here is its level. */
  readonly variables: readonly Formula[];
  private readonly firstLevels = new Map<Formula, number>();
  private readonly memo = new Map<Formula, Thermometer>();
  private readonly sums: Budget;

  /** `roots` must hold every variable that will be asked about. */
  constructor(
    roots: readonly Formula[],
    private readonly meaning: Meaning,
    maxNodes: number,
  ) {
    this.obdd = new Obdd(maxNodes);
    this.sums = new Budget(20 * maxNodes, 'Evaluating this with so many truth values');
    this.variables = meaning.order.sort(inputsOf(roots));
    let level = 0;
    for (const variable of this.variables) {
      this.firstLevels.set(variable, level);
      level += this.widthOf(variable);
    }
  }

  value(formula: Formula): Thermometer {
    return foldFormula(formula, (f, args) => this.combine(f, args), unfolding, this.memo);
  }

  /** Where the formula has the value 1. */
  truth(formula: Formula): Node {
    return this.value(formula).at(-1) ?? FALSE;
  }

  /** As `value`, but the budget bounds only the nodes still needed. Every node returned earlier becomes invalid. */
  valueOnce(formula: Formula): Thermometer {
    return foldCollecting(this.obdd, formula, {
      children: unfolding,
      combine: (f, args) => this.combine(f, args),
      memo: this.memo,
      roots: () => [...this.memo.values()].flat(),
    });
  }

  truthOnce(formula: Formula): Node {
    return this.valueOnce(formula).at(-1) ?? FALSE;
  }

  holds(line: Line): Node {
    const componentHolds = (component: Sequent) =>
      line.shape === 'hypersequent' ? this.reachesOne(component) : this.sequentHolds(component);
    return this.any(componentsOf(line).map(componentHolds));
  }

  /** The assignment in which exactly these levels are 1. */
  decode(ones: ReadonlySet<number>): Assignment {
    const valueOf = (variable: Formula) => {
      let value = 0;
      while (value < this.widthOf(variable) && ones.has(this.firstLevels.get(variable)! + value))
        value++;
      return value;
    };
    return new Map(this.variables.map((variable) => [variable, valueOf(variable)]));
  }

  private widthOf(variable: Formula): number {
    return (variable.value || this.meaning.values) - 1;
  }

  /** Deepest first, so that a long cedent of variables takes linear time. */
  private any(nodes: Node[]): Node {
    const { level, or } = this.obdd;
    return nodes.sort((a, b) => level(b) - level(a)).reduce((rest, node) => or(node, rest), FALSE);
  }

  private sequentHolds({ left, right }: Sequent): Node {
    return this.any([
      ...left.map((f) => this.obdd.not(this.truth(f))),
      ...right.map((f) => this.truth(f)),
    ]);
  }

  private reachesOne({ left, right }: Sequent): Node {
    const terms = [
      ...left.map((f) => this.negation(this.value(f))),
      ...right.map((f) => this.value(f)),
    ];
    return terms.reduce((a, b) => this.sum(a, b), this.constant(FALSE)).at(-1)!;
  }

  private combine(formula: Formula, args: Thermometer[]): Thermometer {
    const { and, or, not, xor, imp, iff } = this.obdd;
    const [a, b, c] = args;
    const isBoolean = this.meaning.values === 2;
    switch (formula.op) {
      case 'var':
        return a ?? this.variable(formula);
      case 'call':
        return a;
      case 'zero':
        return this.constant(FALSE);
      case 'one':
        return this.constant(TRUE);
      case 'not':
        return this.negation(a);
      case 'and':
        return pointwise(and, a, b);
      case 'or':
        return pointwise(or, a, b);
      case 'imp':
        return isBoolean ? pointwise(imp, a, b) : this.sum(this.negation(a), b);
      case 'iff':
        return isBoolean ? pointwise(iff, a, b) : this.equivalence(a, b);
      case 'xor':
        return isBoolean ? pointwise(xor, a, b) : this.negation(this.equivalence(a, b));
      case 'decision':
        if (isBoolean) return [this.obdd.decide(a[0], b[0], c[0])];
        return pointwise(or, pointwise(and, this.negation(b), a), pointwise(and, b, c));
      case 'differs': {
        const exceeds = (value: number) => (value < 0 ? TRUE : (a[value] ?? FALSE));
        return [or(not(exceeds(formula.value - 1)), exceeds(formula.value))];
      }
    }
  }

  /** Its value is the number of its levels that are 1 before the first 0. */
  private variable(variable: Formula): Thermometer {
    const first = this.firstLevels.get(variable);
    if (first === undefined) throw new Error(`${variable.name} is not among the encoder's roots`);
    const items: Node[] = [];
    for (let i = 0; i < this.widthOf(variable); i++) {
      items.push(this.obdd.and(items[i - 1] ?? TRUE, this.obdd.variable(first + i)));
    }
    return items;
  }

  private constant(node: Node): Thermometer {
    return new Array<Node>(this.meaning.values - 1).fill(node);
  }

  private negation(a: Thermometer): Thermometer {
    return a.map(this.obdd.not).reverse();
  }

  private equivalence(a: Thermometer, b: Thermometer): Thermometer {
    return pointwise(this.obdd.and, this.sum(this.negation(a), b), this.sum(this.negation(b), a));
  }

  /** Capped at the value 1. */
  private sum(a: Thermometer, b: Thermometer): Thermometer {
    const { and, or } = this.obdd;
    this.sums.spend(a.length ** 2);
    return a.map((_, i) => {
      let exceeds = or(a[i], b[i]);
      for (let j = 0; j < i; j++) exceeds = or(exceeds, and(a[j], b[i - j - 1]));
      return exceeds;
    });
  }
}

const pointwise = (
  operation: (a: Node, b: Node) => Node,
  a: Thermometer,
  b: Thermometer,
): Thermometer => a.map((node, i) => operation(node, b[i]));
