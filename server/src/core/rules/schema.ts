/** Schematic rules, as data. */
import type { Connective, Formula } from '../formula';
import type { Line, Sequent, Side } from '../line';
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
  /** Options that it always has. */
  readonly options: ReadonlySet<string>;
}

export const exactly = ({ left, right }: Sequent): ComponentPattern => ({
  left: { formulas: left, contexts: [] },
  right: { formulas: right, contexts: [] },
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
