/** The rules that options and structure add to a calculus. Each is a set of schemas, made for the step at hand. */
import { lineOfPremise, type Step } from '../items';
import { exactly, type LinePattern, type Schema } from './schema';
import type { Rule, ProofContext } from '../system';
import { Formulas, variableOf, type Formula } from '../formula';
import { componentsOf, formulasOf, type Line, type Side } from '../line';

export interface CodedRule extends Rule {
  readonly premises: number;
  schemas(step: Step, context: ProofContext): Schema[];
}

const patterns = new Formulas();
const contexts = { left: [patterns.variable('Γ')], right: [patterns.variable('Δ')] };
const itself = () => 'itself' as const;

const patternOf = (line: Line): LinePattern => ({
  components: componentsOf(line).map(exactly),
  contexts: [],
});

function inContext(side: Side, formulas: readonly Formula[]): LinePattern {
  const cedent = (at: Side) => ({ formulas: at === side ? formulas : [], contexts: contexts[at] });
  return { components: [{ left: cedent('left'), right: cedent('right') }], contexts: [] };
}

/** The lines that state the extension axiom of `variable`. */
export function axiomLines(variable: Formula, { formulas, system }: ProofContext): Line[] {
  const { body } = variable;
  if (!body) return [];
  const directions = [
    [variable, body],
    [body, variable],
  ];
  if (system.shape !== 'formula')
    return directions.map(([a, b]) => ({ shape: 'sequent', left: [a], right: [b] }));
  const implications = directions.flatMap(([a, b]) => [
    formulas.binary('imp', a, b),
    formulas.binary('or', formulas.not(a), b),
  ]);
  return [formulas.binary('iff', variable, body), ...implications].map((formula) => ({
    shape: 'formula',
    formula,
  }));
}

export const ext: CodedRule = {
  name: 'ext',
  summary: 'States the extension axiom of a variable, in one direction or both.',
  premises: 0,
  schemas: ({ line }, context) =>
    (line.shape === 'formula'
      ? line.formula.args.flatMap((arg) => [arg, variableOf(arg)])
      : formulasOf(line)
    )
      .flatMap((variable) => axiomLines(variable, context))
      .map((axiom) => ({ premises: [], conclusion: patternOf(axiom), rangeOf: itself })),
};

const replacement = (name: string, side: Side): CodedRule => ({
  name,
  summary: `Replaces an extension variable by its definition, or the reverse, once on the ${side}.`,
  premises: 1,
  schemas: ({ line, premises }) => {
    const [above, below] = [lineOfPremise(premises[0]), line].map(
      (at) => new Set(componentsOf(at)[0][side]),
    );
    const replace = (from: Formula, to: Formula) => ({
      premises: [inContext(side, [from])],
      conclusion: inContext(side, [to]),
      rangeOf: itself,
    });
    return [...new Set([...below, ...above])].flatMap((variable) => {
      const { body } = variable;
      if (!body) return [];
      const directions = [
        [body, variable],
        [variable, body],
      ];
      return directions.filter(([, to]) => below.has(to)).map(([from, to]) => replace(from, to));
    });
  },
});

export const extLeft = replacement('ext-l', 'left');
export const extRight = replacement('ext-r', 'right');

export const struct: CodedRule = {
  name: 'struct',
  summary: 'Weakens and contracts, any number of times.',
  premises: 1,
  schemas: () => [
    { premises: [inContext('left', [])], conclusion: inContext('left', []), rangeOf: itself },
  ],
};

const anyFormula = patternOf({ shape: 'formula', formula: patterns.variable('A') });

export const repeat: CodedRule = {
  name: 'repeat',
  summary: 'Restates an earlier step.',
  premises: 1,
  schemas: () => [{ premises: [anyFormula], conclusion: anyFormula, rangeOf: () => 'formula' }],
};

export const subst: CodedRule = {
  name: 'subst',
  summary: 'Substitutes formulas for variables in a step that rests on no given.',
  premises: 1,
  readsHistory: true,
  // The premise is itself the pattern, so the schema has no premises of its own.
  schemas: ({ premises }) => [
    { premises: [], conclusion: patternOf(lineOfPremise(premises[0])), rangeOf: () => 'formula' },
  ],
};
