/** Finds the instance of its rule or lemma that a step is. */
import { Budget } from '../../../core/budget';
import { NONE, type Step } from '../../../core/items';
import { alternativesFor } from '../../../core/rules/schematic';
import type { Form, Schema } from '../../../core/rules/schema';
import type { SchematicSystem } from '../../../core/rules/schematic-system';
import type { ProofContext } from '../../../core/system';
import { matchSchema, type Matching, type SchemaMatch } from './match';

export interface Match extends SchemaMatch {
  readonly schema: Schema;
  /** The schema's position among the step's alternatives. */
  readonly form: number;
}

export function matchingFor(
  system: SchematicSystem,
  starred: boolean,
  { budgets }: Pick<ProofContext, 'budgets'>,
): Matching {
  return {
    asSets: system.calculus.lines === 'sets',
    loose: starred ? system.loose : NONE,
    budget: new Budget(budgets.matching, 'Matching this step against its rule'),
  };
}

/** The first alternative that fits and is wanted. Sound forms come first. */
export function matchStep(
  step: Step,
  system: SchematicSystem,
  context: ProofContext,
  isWanted?: (schema: Schema | Form) => boolean,
): Match | undefined {
  const alternatives = alternativesFor(step, system, context.formulas);
  for (let form = 0; form < alternatives.length; form++) {
    const { schema, premises, starred } = alternatives[form];
    if (schema.premises.length !== premises.length || isWanted?.(schema) === false) continue;
    const matching = matchingFor(system, starred, context);
    const match = matchSchema(schema, premises, step.line, matching, !step.lemma);
    if (!match) continue;
    const { binding, order, slots, componentSlots } = match;
    return { binding, order, slots, componentSlots, schema, form };
  }
  return undefined;
}
