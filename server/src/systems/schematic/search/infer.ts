import { lineOfPremise } from '../../../core/items';
import { lineKey, type Line, type Side } from '../../../core/line';
import { extLeft, extRight, repeat } from '../../../core/rules/derived';
import { isSchematic } from '../../../core/rules/schematic-system';
import type { ProofContext } from '../../../core/system';
import type { OpenStep, VariablesDefinedAs } from '../../search/tactics';
import { orderings } from '../match/match';
import { matchingFor } from '../match/step';
import { completeSchema } from './instances';

/** The premise with one extension variable unfolded, or one definition folded. */
function replacements(premise: Line, side: Side, variablesDefinedAs: VariablesDefinedAs): Line[] {
  if (premise.shape !== 'sequent') return [];
  const cedent = premise[side];
  return [...new Set(cedent)].flatMap((from) =>
    variablesDefinedAs(from)
      .concat(from.body ?? [])
      .map((to) => ({ ...premise, [side]: cedent.with(cedent.indexOf(from), to) })),
  );
}

/** The lines that a schematic rule or a cited theorem gives from its premises. None if it leaves a part open. */
export function inferSchematic(
  step: OpenStep,
  context: ProofContext,
  variablesDefinedAs: VariablesDefinedAs,
): Line[] {
  const { system } = context;
  if (!isSchematic(system)) return [];
  const cited = step.premises.map(lineOfPremise);
  const rule = step.lemma ? undefined : system.rules.get(step.rule);
  const lines: Line[] = [];
  const coded = cited.length === 1 && rule?.coded;
  if (coded === repeat) lines.push(cited[0]);
  if (coded === extLeft || coded === extRight)
    lines.push(...replacements(cited[0], coded === extLeft ? 'left' : 'right', variablesDefinedAs));

  const matching = matchingFor(system, false, context);
  for (const schema of step.lemma ? [step.lemma.asRule] : (rule?.forms ?? [])) {
    if (schema.premises.length !== cited.length) continue;
    for (const order of orderings(cited.length)) {
      matching.budget.spend(cited.length);
      const known = { premises: order.map((i) => cited[i]), mergesContexts: step.starred };
      for (const { conclusion } of completeSchema(schema, known, matching, context)) {
        if (!conclusion.isDetermined) return [];
        lines.push(conclusion.line);
      }
      if (step.lemma) break;
    }
  }
  return [...new Map(lines.map((line) => [lineKey(line, matching.asSets), line])).values()];
}
