/** What the translations need to know about their source. */
import type { Premise, Step } from '../../core/items';
import type { System } from '../../core/system';
import type { Formula } from '../../core/formula';
import { componentsOf, type Line } from '../../core/line';
import { systemNamed } from '../../systems/catalogue';
import { matchStep } from '../../core/rules/schematic';
import type { SchematicSystem } from '../../core/rules/schematic-system';
import type { Proven } from '../../systems/expand/expander';

/** Whether each proof in the system is one in the named system. Rules decide, not names. */
export const isPartOf = (name: string, system: System): boolean =>
  systemNamed(name).cites?.(system) ?? false;

/** The Hilbert system that a part of `Luk-cases` or `Luk-cases(k)`, with these options, is built on. */
export function hilbertSystemUnder(system: System, options = ''): string[] {
  if (!system.calculus || !system.rules.has('cases')) return [];
  const suffix = ['', `(${system.values})`].find((k) =>
    isPartOf(`Luk-cases${k}${options}`, system),
  );
  return suffix === undefined ? [] : [`HLuk${suffix}`];
}

export const conclusionOf = (line: Line): Formula => componentsOf(line)[0].right[0];

/** A step's premises, in the order of its rule. */
export function premisesInOrder(step: Step, { context }: Proven): readonly Premise[] {
  if (step.premises.length < 2) return step.premises;
  const { order } = matchStep(step, context.system as SchematicSystem, context)!;
  return order.map((cited) => step.premises[cited]);
}
