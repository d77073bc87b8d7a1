/** The function that a formula or a line denotes, with what can be said about it. */
import { Budget, LimitError, withinLimits } from '../core/budget';
import { Encoder, type Meaning, type Thermometer } from '../core/encoder';
import { isLiteral, type Formula } from '../core/formula';
import { formulasOf, type Line } from '../core/line';
import { countModels, countNodes, isMonotone } from '../obdd/queries';
import { joinChain, longChain } from './chains';
import { describeValue } from './describe';
import { countAssignments, countTrue, extractDiagram, isSink } from './diagram';
import type { Diagram, DiagramVariable } from './diagram';
import { sift } from './sift';

/** Testing monotonicity can cost the square of the size. */
const MAX_TESTED_NODES = 60_000;

/** `countModels` keeps a number for every node, with as many bits as there are variables. */
const MAX_NARROW_COUNT = 5_000;

const listOf = (length: number, item: (value: number) => string) =>
  Array.from({ length }, (_, value) => item(value));

export const truthValues = (values: number): string[] =>
  listOf(values, (value) => describeValue(value, values));

export function describeVariables(inputs: readonly Formula[], meaning: Meaning): DiagramVariable[] {
  const spellings = new Map<number, string[]>([[0, truthValues(meaning.values)]]);
  return inputs.map((input) => {
    const size = input.value;
    if (!spellings.has(size)) spellings.set(size, listOf(size, String));
    return { name: input.name, values: spellings.get(size)! };
  });
}

interface BuildOptions {
  /** More variables for the counts to range over. */
  readonly extra?: readonly Formula[];
  /** Whether dead nodes are freed, so that the budget bounds only live ones. Larger OBDDs then fit, but failure takes far longer. */
  readonly collectsGarbage?: boolean;
}

export class LineFunction {
  /** In order. */
  readonly variables: readonly DiagramVariable[];
  /** A formula may take any truth value. Any other line holds or fails. */
  readonly outcomes: readonly string[];
  /** Whether its diagram is an OBDD. */
  readonly isBoolean: boolean;
  /** Decision nodes, without complement edges. */
  readonly nodeCount: number;
  readonly models: bigint;
  readonly assignments: bigint;
  private readonly encoder: Encoder;
  private readonly root: Thermometer;
  private extracted: Diagram | undefined;

  /** It throws a `LimitError`. */
  constructor(
    line: Line,
    meaning: Meaning,
    private readonly maxNodes: number,
    { extra = [], collectsGarbage = false }: BuildOptions = {},
  ) {
    const encoder = new Encoder(formulasOf(line).concat(extra), meaning, maxNodes);
    this.encoder = encoder;
    this.root =
      line.shape === 'formula'
        ? this.build(line.formula, meaning, collectsGarbage)
        : [encoder.holds(line)];
    this.variables = describeVariables(encoder.variables, meaning);
    this.outcomes = truthValues(this.root.length + 1);
    this.assignments = countAssignments(this.variables);
    this.isBoolean =
      this.root.length === 1 && this.variables.every(({ values }) => values.length === 2);
    if (this.isBoolean && this.variables.length <= MAX_NARROW_COUNT) {
      this.nodeCount = countNodes(encoder.obdd, this.root[0]);
      this.models = countModels(encoder.obdd, this.root[0], this.variables.length);
    } else {
      this.nodeCount = this.diagram.nodes.findIndex(isSink);
      this.models = countTrue(this.diagram);
    }
  }

  private build(formula: Formula, { values }: Meaning, collectsGarbage: boolean): Thermometer {
    const chain = values === 2 && longChain(formula);
    // With garbage collection the author's grouping is kept, unless the operands are mere literals.
    if (chain && (!collectsGarbage || chain.operands.every(isLiteral)))
      return [joinChain(chain, this.encoder)];
    return collectsGarbage ? this.encoder.valueOnce(formula) : this.encoder.value(formula);
  }

  get isValid(): boolean {
    return this.models === this.assignments;
  }

  get isSatisfiable(): boolean {
    return this.models > 0n;
  }

  get diagram(): Diagram {
    const edges = new Budget(4 * this.maxNodes, 'This decision diagram', 'edges');
    return (this.extracted ??= extractDiagram(this.encoder.obdd, this.root, this, edges));
  }

  /** An order in which the OBDD is no larger. It must be an OBDD. */
  siftedOrder(): string[] {
    const { order } = sift(this.encoder.obdd, this.root[0], this.variables.length);
    return order.map((level) => this.variables[level].name);
  }

  /** Undefined unless it is an OBDD, and small enough to tell. */
  isMonotone(): boolean | undefined {
    if (!this.isBoolean || this.nodeCount > MAX_TESTED_NODES) return undefined;
    const answer = withinLimits(() => isMonotone(this.encoder.obdd, this.root[0]));
    return answer instanceof LimitError ? undefined : answer;
  }
}
