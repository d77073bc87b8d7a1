import { orderings } from '../../kernel/match';
import { lineOfPremise } from '../../kernel/moves';
import type { Setting } from '../../kernel/system';
import type { Formula } from '../../logic/formula';
import { lineKey, type Line, type Side } from '../../logic/line';
import { extLeft, extRight, repeat } from '../../systems/schematic/coded-rules';
import { matchingFor } from '../../systems/schematic/referee';
import { isSchematic } from '../../systems/schematic/system';
import type { OpenStep } from '../tactics';
import { completeSchema } from './instances';

/** The premise with one extension variable unfolded, or one definition folded. */
function replacements(premise: Line, side: Side, { scope }: Setting): Line[] {
  if (premise.shape !== 'sequent') return [];
  const cedent = premise[side];
  const replace = (from: Formula, to: Formula) =>
    cedent.includes(from) ? [{ ...premise, [side]: cedent.with(cedent.indexOf(from), to) }] : [];
  return scope
    .allDefinitions()
    .flatMap(({ variable, body }) => [...replace(body, variable), ...replace(variable, body)]);
}

/** The lines that a schematic rule or a cited theorem gives from its premises. None if it leaves a part open. */
export function inferSchematic(step: OpenStep, setting: Setting): Line[] {
  const { system, formulas } = setting;
  if (!isSchematic(system)) return [];
  const cited = step.premises.map(lineOfPremise);
  const rule = step.lemma ? undefined : system.rules.get(step.rule);
  const lines: Line[] = [];
  if (cited.length === 1 && rule?.coded === repeat) lines.push(cited[0]);
  if (cited.length === 1 && rule?.coded === extLeft)
    lines.push(...replacements(cited[0], 'left', setting));
  if (cited.length === 1 && rule?.coded === extRight)
    lines.push(...replacements(cited[0], 'right', setting));

  const matching = matchingFor(system, false, setting);
  for (const schema of step.lemma ? [step.lemma.asRule] : (rule?.forms ?? [])) {
    if (schema.premises.length !== cited.length) continue;
    for (const order of orderings(cited.length)) {
      matching.budget.spend(cited.length);
      const known = { premises: order.map((i) => cited[i]), mergesContexts: step.starred };
      for (const { conclusion } of completeSchema(
        schema,
        known,
        system.shape,
        matching,
        formulas,
      )) {
        if (!conclusion.isDetermined) return [];
        lines.push(conclusion.line);
      }
      if (step.lemma) break;
    }
  }
  return [...new Map(lines.map((line) => [lineKey(line, matching.asSets), line])).values()];
}
