/** Wording for games: why a `win` fails, and what it rests on when it holds. */
import { LimitError, withinLimits } from '../../core/budget';
import type { Assignment } from '../../core/encoder';
import type { ProofItem } from '../../core/items';
import type { Line } from '../../core/line';
import { GameChecker } from '../../core/rules/game';
import type { Answer, Contradiction } from '../../core/rules/position';
import { meaningOf, type ProofContext } from '../../core/system';
import { describeAssignment } from '../../semantics/describe';
import { quote, seekCountermodel, type ErrorContext, type Wording } from '../explain/context';
import { sequentOf } from './strategy';

const LISTED_ANSWERS = 12;

function listAnswers(answers: readonly Answer[]): string {
  const shown = answers
    .slice(-LISTED_ANSWERS)
    .map(({ query, value }) => `${quote(query)} ↦ ${value}`);
  return (answers.length > LISTED_ANSWERS ? ['…', ...shown] : shown).join(', ') || 'none';
}

export function describeEscape(answers: string, model: Assignment, context: ProofContext): string {
  const values = describeAssignment(model, meaningOf(context));
  return `${answers} are all true${values && ` when ${values}`}, so the Adversary cannot be caught.`;
}

export const describeUnfitLemma = (name: string, claim: Line, answers: readonly Answer[]): string =>
  `\`${name}\` claims ${quote(claim)}, and no instance of that has its left side answered 1 and its right side 0 on this branch: ${listAnswers(answers)}.`;

function noContradiction(answers: readonly Answer[], { environment, isBrief }: ErrorContext) {
  const message = `The answers so far hold no simple contradiction: ${listAnswers(answers)}.`;
  if (isBrief) return { message };
  const result = seekCountermodel([], sequentOf(answers), environment);
  if (result.kind === 'unknown') return { message };
  if (result.kind === 'follows')
    return { message: `${message}\nNo assignment agrees with them, so more questions will win.` };
  return {
    message: `${message}\n${describeEscape('They', result.assignment, environment)}`,
    countermodel: result.assignment,
  };
}

const MISPLACED = {
  'before-answer': 'After `ask` comes `answer 0` or `answer 1`.',
  'second-strategy': 'This branch already has its strategy: one `win`, or one `ask … end`.',
  'no-ask': 'This belongs inside an `ask … end`.',
  'answered-twice': 'This `ask` already has that answer.',
};

export const gameWording = {
  'not-a-query': ({ why, formula }, { environment: { system } }) => {
    if (why === 'compound')
      return `A semantic tree asks only variables, and ${quote(formula)} is not one.`;
    if (why === 'connective')
      return `\`${system.name}\` does not have the connective of ${quote(formula)}.`;
    return `${quote(formula)} cannot stand inside a branching program of \`${system.name}\`: in a decision's branch, or in an extension axiom.`;
  },
  'no-contradiction': ({ answers }, context) => noContradiction(answers, context),
  'missing-answer': ({ values }) =>
    `The Adversary may answer either way, but this \`ask\` has no ${values.map((value) => `\`answer ${value}\``).join(' and no ')}.`,
  'misplaced-play': ({ why }) => MISPLACED[why],
  'no-strategy': ({ at }) =>
    `${at ? 'This answer' : 'The proof'} needs a strategy: \`win\`, or \`ask … end\`.`,
} satisfies Partial<Wording>;

function describeContradiction({ kind, answers }: Contradiction): string {
  const [first, ...others] = answers;
  const query = quote(first.query);
  switch (kind) {
    case 'both-ways':
      return `${query} was answered both ways.`;
    case 'constant':
      return `The constant ${query} was answered ${first.value}.`;
    case 'truth-table':
      return `${query} was answered ${first.value}, against its truth table: ${listAnswers(others)}.`;
    case 'extension':
      return `${query} was answered ${first.value}, but its definition ${quote(others[0].query)} was answered ${others[0].value}.`;
    case 'simulation':
      return `${query} simulates ${quote(others[0].query)}, but was answered 0 while that was answered 1.`;
    case 'evaluation':
      return `The answers make ${query} ${1 - first.value}, but play started with it at ${first.value}.`;
  }
}

/** The simple contradiction behind a `win`, or undefined if it has none. */
export function describeWin(
  theorem: { claim: Line | undefined; environment: ProofContext | undefined; items(): ProofItem[] },
  win: ProofItem,
): string | undefined {
  const { claim, environment: context } = theorem;
  if (!claim || context?.system.family !== 'game') return undefined;
  const [strategy] = new GameChecker(context).globalRules(claim);
  for (const item of theorem.items()) {
    if (item === win) break;
    if (item.kind !== 'win') strategy.add(item);
  }
  const found = withinLimits(() => strategy.position.contradiction());
  return found && !(found instanceof LimitError) ? describeContradiction(found) : undefined;
}
