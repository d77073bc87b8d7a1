/** Wording for the errors of the rules that read every live clause. */
import { decideEntailment } from '../../../core/entailment';
import type { CheckError } from '../../../core/errors';
import type { Fact } from '../../../core/items';
import { clauseOf, minus } from '../../../core/rules/clause';
import { meaningOf } from '../../../core/system';
import { describeAssignment } from '../../../semantics/describe';
import { capitalised, justificationOf, quote, stepOf } from '../../explain/context';
import type { ErrorContext, Worded, Wording } from '../../explain/context';
import { nameAndLine, quoteAll, quoteClause } from './quote';

function notRup({ live }: CheckError<'not-rup'>, context: ErrorContext): string | Worded {
  const { system, budgets } = context.environment;
  const { syntax } = context.place.source;
  const message = 'With this line false, unit propagation on the live clauses reaches no conflict.';
  if (syntax.kind === 'step' && syntax.by.rule.text.toLowerCase() === 'auto')
    return `This line does follow, but in \`${system.name}\` \`auto\` must be a single \`rup\`. ${message}`;
  if (context.isBrief || !live) return message;
  const meaning = meaningOf(context.environment);
  const lines = live.map(({ line }) => line);
  const result = decideEntailment(lines, stepOf(context).line, meaning, budgets.obddNodes / 10);
  if (result.kind === 'unknown') return message;
  if (result.kind === 'follows')
    return `${message} It does follow from them, but needs more steps.`;
  const values = describeAssignment(result.assignment, meaning);
  return {
    message: `${message}\nThis line is false${values && ` when ${values}`}, though every live clause holds.`,
    countermodel: result.assignment,
  };
}

function badWitness({ why, formula }: CheckError<'bad-witness'>, context: ErrorContext): string {
  const rule = `\`${stepOf(context).rule}\``;
  switch (why) {
    case 'empty-line':
      return `${rule} needs a literal of the line, and the empty clause has none. Derive it by resolution${context.environment.system.rules.has('rup') ? ' or `rup`' : ''}.`;
    case 'missing':
      return `${rule} needs its witness: one literal or more, after \`on\`.`;
    case 'several':
      return `${rule} takes one literal after \`on\`.`;
    case 'not-a-literal':
      return `A witness holds literals only, and ${quote(formula!)} is not one.`;
    case 'not-in-line':
      return `${rule} works on literals of the line, and ${quote(formula!)} is not among them.`;
    case 'inconsistent':
      return `The witness holds both ${quote(formula!.args[0])} and ${quote(formula!)}.`;
    case 'misses-line':
      return 'The witness must satisfy the line, but it holds none of its literals.';
  }
}

function notRedundant({ witness, obstacle }: CheckError<'not-redundant'>, context: ErrorContext) {
  const { rule, args, line } = stepOf(context);
  const { formulas } = context.environment;
  const clause = clauseOf(line);
  const falsified = new Set(witness.map((literal) => formulas.complement(literal)));
  const rest = minus(clauseOf((obstacle as Fact).line), falsified);
  const name = nameAndLine(obstacle as Fact, context);
  if (rule === 'pr')
    return `The witness reduces ${name}, to ${quoteClause(rest, context)}, which unit propagation does not imply when this line is false.`;
  const resolvent = quoteClause(new Set([...minus(clause, new Set(witness)), ...rest]), context);
  const property = rule === 'rat' ? 'a RAT' : rule === 'bc' ? 'blocked' : 'set-blocked';
  const verdict =
    args.length === 0 && clause.size > 1
      ? `This line is not ${property} on any of its literals. On ${quoteAll(witness)},`
      : `This line is not ${property} on ${quoteAll(witness)}:`;
  const fault = rule === 'rat' ? 'does not follow by unit propagation' : 'is not a tautology';
  return `${verdict} its resolvent with ${name}, is ${resolvent}, which ${fault}.`;
}

export const redundancyWording = {
  'new-variable': ({ formula }, { environment: { system } }) =>
    `${quote(formula!)} occurs in no given, and \`${system.name}\` allows no new variables.`,
  'not-rup': notRup,
  'bad-witness': (error, context) => ({
    message: badWitness(error, context),
    at: justificationOf(context, 'all'),
  }),
  'not-redundant': notRedundant,
  'late-deletion': (_, { place }) => ({
    message: 'A GER proof deletes givens first, before any step.',
    at: place.source.syntax,
  }),
  'late-blocked-clause': (_, context) => ({
    message: 'In a GER proof every `bc` step comes before the first resolution step.',
    at: justificationOf(context, 'rule'),
  }),
  'not-restored': ({ obstacle, count }, context) =>
    `${capitalised(nameAndLine(obstacle as Fact, context))}, is still deleted${count > 1 ? `, with ${count - 1} more` : ''}. A GER proof brings every deleted clause back by \`bc\` before resolution starts.`,
} satisfies Partial<Wording>;
