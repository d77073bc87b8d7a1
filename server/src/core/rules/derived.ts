/** The rules that options and structure add to a calculus. Each is a list of schemas, made for the step at hand. */
import { Formulas, variableOf, type Formula } from '../formula';
import { lineOfPremise, type Step } from '../items';
import { componentsOf, formulaLine, formulasOf, sequentLine, type Line, type Side } from '../line';
import type { ProofContext } from '../system';
import { patternOf, type LinePattern, type Schema } from './schema';

export interface CodedRule {
  readonly name: string;
  readonly premises: number;
  schemas(step: Step, context: Pick<ProofContext, 'system' | 'formulas'>): Schema[];
}

const patterns = new Formulas();
const contexts = { left: [patterns.variable('Γ')], right: [patterns.variable('Δ')] };
const itself = () => 'itself' as const;
const anyFormula = () => 'formula' as const;

function inContext(side: Side, ...formulas: Formula[]): LinePattern {
  const cedent = (at: Side) => ({ formulas: at === side ? formulas : [], contexts: contexts[at] });
  return { components: [{ left: cedent('left'), right: cedent('right') }], contexts: [] };
}

/** An extension variable and its definition, in both orders. None for any other formula. */
const directionsOf = (variable: Formula): Formula[][] =>
  variable.body
    ? [
        [variable, variable.body],
        [variable.body, variable],
      ]
    : [];

/** The lines that state the extension axiom of `variable`. */
export function axiomLines(
  variable: Formula,
  { formulas, system }: Pick<ProofContext, 'system' | 'formulas'>,
): Line[] {
  const directions = directionsOf(variable);
  if (!variable.body || system.shape !== 'formula')
    return directions.map(([a, b]) => sequentLine([a], [b]));
  const implications = directions.flatMap(([a, b]) => [
    formulas.binary('imp', a, b),
    formulas.binary('or', formulas.not(a), b),
  ]);
  return [formulas.binary('iff', variable, variable.body), ...implications].map(formulaLine);
}

export const ext: CodedRule = {
  name: 'ext',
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
  premises: 1,
  schemas: ({ line, premises }) => {
    const [above, below] = [lineOfPremise(premises[0]), line].map(
      (at) => componentsOf(at)[0][side],
    );
    const stated = new Set(below);
    return [...new Set([...below, ...above])]
      .flatMap(directionsOf)
      .filter(([to]) => stated.has(to))
      .map(([to, from]) => ({
        premises: [inContext(side, from)],
        conclusion: inContext(side, to),
        rangeOf: itself,
      }));
  },
});

export const extLeft = replacement('ext-l', 'left');
export const extRight = replacement('ext-r', 'right');

const unchanged = [
  { premises: [inContext('left')], conclusion: inContext('left'), rangeOf: itself },
];

/** It is always compared as a starred step is. */
export const struct: CodedRule = { name: 'struct', premises: 1, schemas: () => unchanged };

const A = patternOf(formulaLine(patterns.variable('A')));

export const repeat: CodedRule = {
  name: 'repeat',
  premises: 1,
  schemas: () => [{ premises: [A], conclusion: A, rangeOf: anyFormula }],
};

/** The premise is itself the pattern, so the schema has no premises of its own. */
export const subst: CodedRule = {
  name: 'subst',
  premises: 1,
  schemas: ({ premises }) => [
    { premises: [], conclusion: patternOf(lineOfPremise(premises[0])), rangeOf: anyFormula },
  ],
};
