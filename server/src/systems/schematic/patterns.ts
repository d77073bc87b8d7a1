import type { Formula } from '../../core/formula';
import type { CedentPattern, ComponentPattern, LinePattern, Schema } from '../../core/rules/schema';

/** The formulas of a line pattern, without its contexts. */
export const patternFormulas = ({ components }: LinePattern): Formula[] =>
  components.flatMap(({ left, right }) => [...left.formulas, ...right.formulas]);

export function mapCedents(line: LinePattern, change: (cedent: CedentPattern) => CedentPattern) {
  const both = ({ left, right }: ComponentPattern) => ({
    left: change(left),
    right: change(right),
  });
  return { ...line, components: line.components.map(both) };
}

export const mapPattern = (pattern: LinePattern, change: (formula: Formula) => Formula) =>
  mapCedents(pattern, (cedent) => ({ ...cedent, formulas: cedent.formulas.map((f) => change(f)) }));

/** The formulas of a schema's premises, and then those of its conclusion. */
export const schemaFormulas = ({ premises, conclusion }: Schema): Formula[] =>
  [...premises, conclusion].flatMap(patternFormulas);
