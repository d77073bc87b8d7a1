/** Wording for the refusals of resolution and extended resolution. */
import type { ErrorDetails } from '../../../core/errors';
import { variableOf, type Formula } from '../../../core/formula';
import { clauseOf, minus } from '../../../core/rules/clause';
import { extensionClauses } from '../../../core/rules/extension-clauses';
import { extensionsIn } from '../../../core/traverse';
import { capitalised, justificationOf, quote } from '../../explain/context';
import type { ErrorContext, Wording } from '../../explain/context';
import { listed, mismatch, quoteAll, quoteClause, stepOf, withLine } from './quote';

function notAClause(formula: Formula, { environment: { system } }: ErrorContext): string {
  const subject =
    system.family === 'res-k'
      ? `A given of \`${system.name}\` is a clause`
      : `\`${system.name}\` reasons about clauses`;
  const advice = formula.op === 'differs' ? ' Such atoms belong to `blockwise`.' : '';
  return `${subject}, such as \`a | ~b\`, and ${quote(formula)} is not a literal.${advice}`;
}

function notAnExtensionClause(scene: ErrorContext) {
  const { formulas } = scene.environment;
  // An axiom's own variable is in the definition of no other variable of its clause.
  const defined = [...clauseOf(stepOf(scene).line)].map(variableOf).filter(({ body }) => body);
  const older = new Set(extensionsIn(defined.map(({ body }) => body!)));
  const variable = defined.find((each) => !older.has(each));
  if (!variable)
    return mismatch(
      '`ext` states a clause of an extension axiom, but this line has no extension variable.',
      scene,
    );
  const clauses = extensionClauses(variable, formulas).map((each) => quoteClause(each, scene));
  const gives = clauses.length > 0 ? `only ${listed(clauses)}` : 'no clause';
  return mismatch(
    `${quote(variable)} is defined as ${quote(variable.body!)}, so \`ext\` gives ${gives}.`,
    scene,
  );
}

export const resolutionWording = {
  'not-a-clause': ({ formula }, scene) => notAClause(formula!, scene),
  'not-a-refutation': (_, { environment: { system } }) =>
    !system.rules.has('bc')
      ? `\`${system.name}\` only refutes, so the claim must be \`0\`.`
      : `The rules of \`${system.name}\` preserve satisfiability but add clauses that need not follow, so the claim must be \`0\`.`,
  'not-a-weakening': ({ lost }, scene) =>
    mismatch(
      `\`weaken\` only adds to a line, but this one lacks ${quote(lost)} from ${withLine(stepOf(scene).premises[0], scene)}.`,
      scene,
    ),
  'short-chain': (_, scene) => ({
    ...mismatch(
      `\`res\` takes two premises or more, but this step cites ${stepOf(scene).premises.length || 'none'}.`,
      scene,
    ),
    at: justificationOf(scene, 'all'),
  }),
  'no-pivot': ({ link, sofar, clashes, premise }, scene) => {
    const left =
      link === 1
        ? withLine(stepOf(scene).premises[0], scene)
        : `the resolvent so far, ${quoteClause(sofar, scene)}`;
    const found =
      clashes.length === 0
        ? 'have none'
        : `have ${clashes.length}, on ${quoteAll(clashes.map(variableOf))}`;
    return mismatch(
      `\`res\` needs exactly one pair of complementary literals, but ${left}, and ${withLine(premise!, scene)}, ${found}.`,
      scene,
    );
  },
  'wrong-resolvent': ({ resolvent }, scene) => {
    const line = clauseOf(stepOf(scene).line);
    const [lost, added] = [minus(resolvent, line), minus(line, resolvent)];
    const difference = lost.length > 0 ? `lacks ${quoteAll(lost)}` : `adds ${quoteAll(added)}`;
    return mismatch(
      `The resolvent is ${quoteClause(resolvent, scene)}, but this line ${difference}.`,
      scene,
      lost.length > 0 ? undefined : added[0],
    );
  },
  'not-a-gate': ({ formula }, { environment: { system } }) =>
    `In \`${system.name}\` an extension variable names one connective on two literals, such as \`p & ~q\`, and ${quote(formula!)} is not that.`,
  'not-an-extension-clause': (_, scene) => notAnExtensionClause(scene),
  irregular: ({ pivot }, scene) => ({
    message: `${quote(pivot)} has been resolved already on a path to this step, and a regular proof resolves no variable twice on a path.`,
    at: justificationOf(scene, 'all'),
  }),
  'pivot-order': ({ pivot, earlier }, scene) => {
    const fault =
      pivot === earlier
        ? `${quote(pivot)} is resolved twice on a path to this step`
        : `this step resolves ${quote(pivot)} after ${quote(earlier)}, but ${quote(pivot)} comes first in the order`;
    return {
      message: `${capitalised(fault)}. In an ordered proof, the pivots on each path from a given follow \`order\`.`,
      at: justificationOf(scene, 'all'),
    };
  },
} satisfies Partial<Wording<keyof ErrorDetails>>;
