/** Wording for the errors of resolution and extended resolution. */
import { variableOf, type Formula } from '../../../core/formula';
import { clauseOf, minus } from '../../../core/rules/clause';
import { extensionClauses } from '../../../core/rules/extension-clauses';
import { extensionsIn } from '../../../core/traverse';
import { capitalised, justificationOf, quote, stepOf } from '../../explain/context';
import type { ErrorContext, Wording } from '../../explain/context';
import { mismatch } from '../../explain/fitting';
import { listed, nameAndLine, quoteAll, quoteClause } from './quote';

function notAClause(formula: Formula, { environment: { system } }: ErrorContext): string {
  const subject =
    system.family === 'res-k'
      ? `A given of \`${system.name}\` is a clause`
      : `\`${system.name}\` reasons about clauses`;
  const advice = formula.op === 'differs' ? ' Such atoms belong to `blockwise`.' : '';
  return `${subject}, such as \`a | ~b\`, and ${quote(formula)} is not a literal.${advice}`;
}

function notAnExtensionClause(context: ErrorContext) {
  const { formulas } = context.environment;
  // An axiom's own variable is in the definition of no other variable of its clause.
  const defined = [...clauseOf(stepOf(context).line)].map(variableOf).filter(({ body }) => body);
  const older = new Set(extensionsIn(defined.map(({ body }) => body!)));
  const variable = defined.find((each) => !older.has(each));
  if (!variable)
    return '`ext` states a clause of an extension axiom, but this line has no extension variable.';
  const clauses = extensionClauses(variable, formulas).map((each) => quoteClause(each, context));
  const gives = clauses.length > 0 ? `only ${listed(clauses)}` : 'no clause';
  return `${quote(variable)} is defined as ${quote(variable.body!)}, so \`ext\` gives ${gives}.`;
}

export const resolutionWording = {
  'not-a-clause': ({ formula }, context) => notAClause(formula!, context),
  'not-a-refutation': (_, { environment: { system } }) =>
    !system.rules.has('bc')
      ? `\`${system.name}\` only refutes, so the claim must be \`0\`.`
      : `The rules of \`${system.name}\` preserve satisfiability but add clauses that need not follow, so the claim must be \`0\`.`,
  'not-a-weakening': ({ lost }, context) =>
    mismatch(
      `\`weaken\` only adds to a line, but this one lacks ${quote(lost)} from ${nameAndLine(stepOf(context).premises[0], context)}.`,
      context,
    ),
  'short-chain': (_, context) => {
    const message = `\`res\` takes two premises or more, but this step cites ${stepOf(context).premises.length || 'none'}.`;
    return { ...mismatch(message, context), at: justificationOf(context, 'all') };
  },
  'no-pivot': ({ link, sofar, clashes, premise }, context) => {
    const left =
      link === 1
        ? nameAndLine(stepOf(context).premises[0], context)
        : `the resolvent so far, ${quoteClause(sofar, context)}`;
    const found =
      clashes.length > 0 && `${clashes.length}, on ${quoteAll(clashes.map(variableOf))}`;
    const message = `\`res\` needs exactly one pair of complementary literals, but ${left}, and ${nameAndLine(premise!, context)}, have ${found || 'none'}.`;
    return mismatch(message, context);
  },
  'wrong-resolvent': ({ resolvent }, context) => {
    const line = clauseOf(stepOf(context).line);
    const [lost, added] = [minus(resolvent, line), minus(line, resolvent)];
    const difference = lost.length > 0 ? `lacks ${quoteAll(lost)}` : `adds ${quoteAll(added)}`;
    const message = `The resolvent is ${quoteClause(resolvent, context)}, but this line ${difference}.`;
    return mismatch(message, context, lost.length > 0 ? undefined : added[0]);
  },
  'not-a-gate': ({ formula }, { environment: { system } }) =>
    `In \`${system.name}\` an extension variable names one connective on two literals, such as \`p & ~q\`, and ${quote(formula!)} is not that.`,
  'not-an-extension-clause': (_, context) => mismatch(notAnExtensionClause(context), context),
  irregular: ({ pivot }, context) => ({
    message: `${quote(pivot)} has been resolved already on a path to this step, and a regular proof resolves no variable twice on a path.`,
    at: justificationOf(context, 'all'),
  }),
  'pivot-order': ({ pivot, earlier }, context) => {
    const fault =
      pivot === earlier
        ? `${quote(pivot)} is resolved twice on a path to this step`
        : `this step resolves ${quote(pivot)} after ${quote(earlier)}, but ${quote(pivot)} comes first in the order`;
    return {
      message: `${capitalised(fault)}. In an ordered proof, the pivots on each path from a given follow \`order\`.`,
      at: justificationOf(context, 'all'),
    };
  },
} satisfies Partial<Wording>;
