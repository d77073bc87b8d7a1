/** Wording for the refusals of `clause-gentzen` and `enumeration`. */
import type { ErrorDetails } from '../../../core/errors';
import { lineOfPremise } from '../../../core/items';
import { disjunctsOf, minus } from '../../../core/rules/clause';
import { clauseSetOf } from '../../../core/rules/clause-sets';
import { justificationOf, nameOf, quote } from '../../explain/context';
import type { ErrorContext, Wording } from '../../explain/context';
import { mismatch, quoteAll, quoteClause, stepOf } from './quote';

function whatDiffers(scene: ErrorContext): string {
  const { rule, premises, line: stated, starred } = stepOf(scene);
  const { formulas } = scene.environment;
  if (rule === 'empty') return '`empty` needs the empty clause, `0`, in the line.';
  if (rule === 'axiom') return '`axiom` needs two unit clauses in the line, `l` and `~l`.';
  const line = clauseSetOf(stated, formulas);
  const sets = premises.map((premise) => clauseSetOf(lineOfPremise(premise), formulas));
  const extras = sets.map((set) => minus(set, line));
  const name = (i: number) => nameOf(premises[i], scene);
  if (rule === 'w-l') {
    return extras[0].length > 0
      ? `\`w-l\` only adds a clause, but this line lacks ${quoteAll(extras[0])} from ${name(0)}.`
      : `\`w-l\` adds one clause, but this line adds ${quoteAll(minus(line, sets[0]))}.`;
  }
  const crowded = extras.findIndex((extra) => extra.length > 1);
  if (crowded >= 0)
    return `\`or-l\` replaces one clause of each premise, but this line lacks ${quoteAll(extras[crowded])} from ${name(crowded)}.`;
  const joined = new Set(extras.flat().flatMap((clause) => [...disjunctsOf(clause)]));
  const unshared = [...line].filter((clause) => sets.some((set) => !set.has(clause)));
  if (unshared.length > 1 && !starred)
    return `The premises of \`or-l\` share every clause of the line but one, yet they do not share ${quoteAll(unshared)}.`;
  return `\`or-l\` joins one clause of each premise, but ${quoteClause(joined, scene)} is not what this line has in their place.`;
}

export const clauseSetWording = {
  'has-succedent': (_, { environment: { system } }) =>
    `A line of \`${system.name}\` is a set of clauses with nothing after its turnstile: \`a | b, ~a, ~b |-\`.`,
  'clause-set-mismatch': (_, scene) => mismatch(whatDiffers(scene), scene),
  'no-split-variable': (_, scene) => ({
    message: '`split` needs one variable after `on`.',
    at: justificationOf(scene, 'all'),
  }),
  'split-variable-remains': ({ variable, premise }, scene) =>
    `The premises of \`split\` on ${quote(variable)} may not mention it, but ${nameOf(premise!, scene)} does.`,
  'clause-not-covered': ({ clause, literal, premise }, scene) =>
    mismatch(
      `For the clause ${quote(clause)} of ${nameOf(premise!, scene)}, \`split\` needs that clause or ${quoteClause(disjunctsOf(clause).add(literal), scene)} in this line.`,
      scene,
    ),
} satisfies Partial<Wording<keyof ErrorDetails>>;
