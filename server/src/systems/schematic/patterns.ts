import type { Formula } from '../../core/formula';
import type { CedentPattern, LinePattern, Schema } from '../../core/rules/schema';

/** The formulas of a line pattern, without its contexts. */
export const patternFormulas = ({ components }: LinePattern): Formula[] =>
  components.flatMap(({ left, right }) => [...left.formulas, ...right.formulas]);

export const mapCedents = (
  pattern: LinePattern,
  change: (cedent: CedentPattern) => CedentPattern,
): LinePattern => ({
  ...pattern,
  components: pattern.components.map(({ left, right }) => ({
    left: change(left),
    right: change(right),
  })),
});

export const mapPattern = (pattern: LinePattern, change: (formula: Formula) => Formula) =>
  mapCedents(pattern, ({ formulas, contexts }) => ({
    formulas: formulas.map((each) => change(each)),
    contexts,
  }));

/** The formulas of a schema's premises, and then those of its conclusion. */
export const schemaFormulas = ({ premises, conclusion }: Schema): Formula[] =>
  [...premises, conclusion].flatMap(patternFormulas);
