/** Schematic rules as data, and whether lines are a given instance of one. */
import type { BinaryOperator, Connective, Formula, Formulas } from '../formula';
import { componentsOf, sequentKey, type Line, type Sequent, type Side } from '../line';
import { isSubset, sameMultiset } from '../multiset';
import { substitute } from '../traverse';
import type { Assignment } from '../encoder';

export interface CedentPattern {
  readonly formulas: readonly Formula[];
  /** Each stands for any number of formulas. A context has one role in its rule. */
  readonly contexts: readonly Formula[];
}

export type ComponentPattern = Readonly<Record<Side, CedentPattern>>;

/** A formula `A` has the pattern of `|- A`. */
export interface LinePattern {
  readonly components: readonly ComponentPattern[];
  /** Each stands for any number of components. */
  readonly contexts: readonly Formula[];
}

export interface Schema {
  readonly premises: readonly LinePattern[];
  readonly conclusion: LinePattern;
  /** Whether a variable of the patterns stands for any formula, any variable, or only itself. */
  readonly rangeOf: (variable: Formula) => 'formula' | 'variable' | 'itself';
}

/** Why a form may not be used. */
export type Unsoundness =
  { readonly kind: 'countermodel'; readonly assignment: Assignment } | { readonly kind: 'unknown' };

/** One form of a rule. */
export interface Form extends Schema {
  readonly name: string;
  readonly unsoundness?: Unsoundness;
}

export type Lines = 'formulas' | 'sets' | 'multisets' | 'hypersequents';

/** A `system … end` block, with all that it inherits. */
export interface Calculus {
  readonly name: string;
  readonly lines: Lines;
  readonly values: number;
  /** As in the `connectives` line, in ASCII. */
  readonly builtIn: ReadonlySet<string>;
  readonly defined: ReadonlyMap<string, Connective>;
  readonly contexts: ReadonlySet<string>;
  readonly variables: ReadonlySet<string>;
  readonly forms: readonly Form[];
  /** Whether a bare `p` is short for `0 p 1`. */
  readonly hasShorthand: boolean;
  /** Whether the claim must be `0`. */
  readonly onlyRefutes?: boolean;
  /** Options that it always has. */
  readonly options: ReadonlySet<string>;
}

/** The pattern with the line's formulas and no contexts. */
export const patternOf = (line: Line): LinePattern => ({
  components: componentsOf(line).map(({ left, right }) => ({
    left: { formulas: left, contexts: [] },
    right: { formulas: right, contexts: [] },
  })),
  contexts: [],
});

/** The pattern as a line of `shape`, with each context written as one variable. */
export function patternAsLine(pattern: LinePattern, shape: Line['shape']): Line {
  const components = pattern.components.map(({ left, right }) => ({
    left: [...left.contexts, ...left.formulas],
    right: [...right.contexts, ...right.formulas],
  }));
  if (shape === 'hypersequent') {
    return {
      shape,
      components: [
        ...pattern.contexts.map((context) => ({ left: [], right: [context] })),
        ...components,
      ],
    };
  }
  return shape === 'formula'
    ? { shape, formula: components[0].right[0] }
    : { shape: 'sequent', ...components[0] };
}

export const shapeOf = (lines: Lines): Line['shape'] =>
  lines === 'formulas' ? 'formula' : lines === 'hypersequents' ? 'hypersequent' : 'sequent';

/** What a schema's variables and contexts stand for. A context that is left out is empty. */
export interface Instance {
  /** Which of the rule's schemas it is an instance of. */
  readonly form: number;
  /** For each premise of the schema, the position of the cited premise that fills it. */
  readonly order: readonly number[];
  readonly values: ReadonlyMap<Formula, Formula>;
  readonly cedents?: ReadonlyMap<Formula, readonly Formula[]>;
  readonly components?: ReadonlyMap<Formula, readonly Sequent[]>;
}

/** How the lines of a step are compared with those of an instance. */
export interface Comparison {
  readonly asSets: boolean;
  /** The sides on which a starred step may weaken and contract. */
  readonly loose: readonly Side[];
  /** What a schema's variable of the range `variable` may stand for. */
  isVariable(formula: Formula): boolean;
}

export const isPlainVariable = ({ op, body }: Formula): boolean => op === 'var' && !body;

/** Patterns up to this size are small enough to be copied by recursion. */
const SMALL = 64;

/** Fills a schema's patterns in. */
export class Instantiation {
  /** Whether some variable has been given a value outside its range. */
  isOutOfRange = false;
  private memo: Map<Formula, Formula> | undefined;

  constructor(
    private readonly schema: Pick<Schema, 'rangeOf'>,
    private readonly instance: Omit<Instance, 'form' | 'order'>,
    private readonly formulas: Formulas,
    private readonly isVariable = isPlainVariable,
  ) {}

  formula(pattern: Formula): Formula {
    const { op, args, size } = pattern;
    if (op === 'var') return this.valueOf(pattern);
    if (size > SMALL)
      return substitute(this.formulas, pattern, (v) => this.valueOf(v), (this.memo ??= new Map()));
    if (args.length === 2 && op !== 'call')
      return this.formulas.binary(
        op as BinaryOperator,
        this.formula(args[0]),
        this.formula(args[1]),
      );
    return this.formulas.rebuild(pattern, args.map(this.formula, this));
  }

  line({ components, contexts }: LinePattern): Sequent[] {
    const own = components.map(({ left, right }) => ({
      left: this.cedent(left),
      right: this.cedent(right),
    }));
    if (contexts.length === 0) return own;
    return contexts.flatMap((context) => this.instance.components?.get(context) ?? []).concat(own);
  }

  private cedent({ formulas, contexts }: CedentPattern): Formula[] {
    const members: Formula[] = [];
    for (const context of contexts)
      for (const member of this.instance.cedents?.get(context) ?? []) members.push(member);
    for (const pattern of formulas) members.push(this.formula(pattern));
    return members;
  }

  /** A starred step may leave a variable without a value. Any will do, so it stands for its name. */
  private valueOf(variable: Formula): Formula {
    const range = this.schema.rangeOf(variable);
    if (range === 'itself') return variable;
    const value = this.instance.values.get(variable) ?? this.formulas.variable(variable.name);
    if (range === 'variable' && !this.isVariable(value)) this.isOutOfRange = true;
    return value;
  }
}

function fitsCedent(
  written: readonly Formula[],
  exact: readonly Formula[],
  side: Side,
  isPremise: boolean,
  how: Comparison,
): boolean {
  if (how.loose.includes(side))
    return isPremise ? isSubset(written, exact) : isSubset(exact, written);
  return how.asSets
    ? isSubset(written, exact) && isSubset(exact, written)
    : sameMultiset(written, exact);
}

/** The formula of a pattern that is nothing else. */
export function loneFormula({ components, contexts }: LinePattern): Formula | undefined {
  if (components.length !== 1 || contexts.length > 0) return undefined;
  const { left, right } = components[0];
  const others = left.formulas.length + left.contexts.length + right.contexts.length;
  return others === 0 && right.formulas.length === 1 ? right.formulas[0] : undefined;
}

function fits(
  line: Line,
  pattern: LinePattern,
  by: Instantiation,
  isPremise: boolean,
  how: Comparison,
): boolean {
  const lone = line.shape === 'formula' && loneFormula(pattern);
  if (lone) return by.formula(lone) === line.formula;
  const filled = by.line(pattern);
  const stated = componentsOf(line);
  if (stated.length !== 1 || filled.length !== 1) {
    const keys = (components: readonly Sequent[]) => components.map((each) => sequentKey(each));
    return sameMultiset(keys(stated), keys(filled));
  }
  return (
    fitsCedent(stated[0].left, filled[0].left, 'left', isPremise, how) &&
    fitsCedent(stated[0].right, filled[0].right, 'right', isPremise, how)
  );
}

/** Whether the instance has these premises and this conclusion. It only fills in and compares. */
export function isInstance(
  schema: Schema,
  instance: Instance,
  premises: readonly Line[],
  conclusion: Line,
  how: Comparison,
  formulas: Formulas,
): boolean {
  const { order } = instance;
  if (order.length !== premises.length || schema.premises.length !== premises.length) return false;
  // Each premise must fill one place, so that none is cited without being needed.
  if (
    !isSubset(
      premises.map((_, i) => i),
      order,
    )
  )
    return false;
  const filled = new Instantiation(schema, instance, formulas, how.isVariable);
  for (let i = 0; i < order.length; i++) {
    if (!fits(premises[order[i]], schema.premises[i], filled, true, how)) return false;
  }
  return fits(conclusion, schema.conclusion, filled, false, how) && !filled.isOutOfRange;
}
