/** Wording for the errors of `clause-gentzen` and `enumeration`. */
import { lineOfPremise } from '../../../core/items';
import { disjunctsOf, minus } from '../../../core/rules/clause';
import { clauseSetOf } from '../../../core/rules/clause-sets';
import { justificationOf, nameOf, quote, stepOf } from '../../explain/context';
import type { ErrorContext, Wording } from '../../explain/context';
import { mismatch } from '../../explain/fitting';
import { quoteAll, quoteClause } from './quote';

function whatDiffers(context: ErrorContext): string {
  const { rule, premises, line: stated, starred } = stepOf(context);
  const { formulas } = context.environment;
  if (rule === 'empty') return '`empty` needs the empty clause, `0`, in the line.';
  if (rule === 'axiom') return '`axiom` needs two unit clauses in the line, `l` and `~l`.';
  const line = clauseSetOf(stated, formulas);
  const sets = premises.map((premise) => clauseSetOf(lineOfPremise(premise), formulas));
  const extras = sets.map((set) => minus(set, line));
  const name = (i: number) => nameOf(premises[i], context);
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
  return `\`or-l\` joins one clause of each premise, but ${quoteClause(joined, context)} is not what this line has in their place.`;
}

export const clauseSetWording = {
  'has-succedent': (_, { environment: { system } }) =>
    `A line of \`${system.name}\` is a set of clauses with nothing after its turnstile: \`a | b, ~a, ~b |-\`.`,
  'clause-set-mismatch': (_, context) => mismatch(whatDiffers(context), context),
  'no-split-variable': (_, context) => ({
    message: '`split` needs one variable after `on`.',
    at: justificationOf(context, 'all'),
  }),
  'split-variable-remains': ({ variable, premise }, context) =>
    `The premises of \`split\` on ${quote(variable)} may not mention it, but ${nameOf(premise!, context)} does.`,
  'clause-not-covered': ({ clause, literal, premise }, context) =>
    mismatch(
      `For the clause ${quote(clause)} of ${nameOf(premise!, context)}, \`split\` needs that clause or ${quoteClause(disjunctsOf(clause).add(literal), context)} in this line.`,
      context,
    ),
} satisfies Partial<Wording>;
