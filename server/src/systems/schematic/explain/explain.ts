/** Wording for the errors of schematic systems. */
import { Feature, variableOf, type Formula } from '../../../core/formula';
import { featuresOf } from '../../../core/rules/grammar';
import { SYMBOLS } from '../../../notation/print';
import {
  capitalised,
  justificationOf,
  nameOf,
  plural,
  quote,
  stepOf,
  withCountermodel,
  type ErrorContext,
  type Wording,
} from '../../explain/context';
import { fittingAdvice, mismatch } from '../../explain/fitting';
import { describeUnsoundness } from '../define';
import { followChain } from '../short-steps';
import { explainMismatch } from './mismatch';

/** Where a chain of cuts goes wrong. Undefined for any other step. */
function describeChain(context: ErrorContext): string | undefined {
  const chain = followChain(stepOf(context), context.environment);
  if (!chain) return undefined;
  return chain.next
    ? `The cuts go from left to right, and ${nameOf(chain.next, context)} has no formula to cut against ${quote(chain.line)}.`
    : `From left to right, the cuts give ${quote(chain.line)}, which is not within this line.`;
}

const ruleOf = (context: ErrorContext) =>
  `\`${context.environment.system.rules.get(stepOf(context).rule)?.name ?? stepOf(context).rule}\``;

function outsideGrammar(formula: Formula, { environment: { system } }: ErrorContext): string {
  const allowed = system.calculus ? featuresOf(system.calculus) : 0;
  const name = `\`${system.name}\``;
  switch (formula.op) {
    case 'decision':
      return allowed & Feature.decision
        ? `In ${name} every decision is positive, of the form \`A p (A | B)\`, and ${quote(formula)} is not.`
        : `${name} has no decisions, such as ${quote(formula)}. Is a comma or a connective missing?`;
    case 'not':
      return allowed & Feature.not
        ? `In ${name} only a variable can be negated, not ${quote(formula.args[0])}.`
        : `${name} has no negation.`;
    case 'zero':
    case 'one':
      return `${name} has no constant ${quote(formula)}.`;
    case 'differs':
      return `${name} has no atoms such as ${quote(formula)}.`;
    case 'call':
    case 'var':
      return `${name} has no formulas such as ${quote(formula)}.`;
    default: {
      const mayBeArrow = formula.op === 'imp' && system.shape === 'sequent';
      const arrow = mayBeArrow ? ' The sequent arrow is `|-` or `⟶`.' : '';
      return `${name} has no connective \`${SYMBOLS[formula.op]}\`.${arrow}`;
    }
  }
}

export const schematicWording = {
  grammar: ({ formula }, context) => outsideGrammar(formula, context),
  'extension-literal': ({ formula }) =>
    formula.op === 'not'
      ? `${quote(formula.args[0])} is an extension variable, so it cannot be negated here.`
      : `${quote(variableOf(formula.args[1]))} is an extension variable, so it cannot be decided on.`,
  'rule-mismatch': (_, context) => {
    const { message, formula } = explainMismatch(stepOf(context), context);
    return mismatch(message, context, formula);
  },
  'premise-count': ({ expected }, context) => {
    const wanted = expected.map((count) => plural(count, 'premise')).join(' or ');
    const message =
      describeChain(context) ??
      `${ruleOf(context)} takes ${wanted}, but this step cites ${stepOf(context).premises.length || 'none'}.${fittingAdvice(context)}`;
    return withCountermodel({ message, at: justificationOf(context, 'all') }, context);
  },
  'unexpected-arguments': (_, context) => ({
    message: `${ruleOf(context)} takes nothing after \`on\`.`,
    at: justificationOf(context, 'all'),
  }),
  'no-star': (_, context) => ({
    message: `\`*\` stands for weakening and contraction, which \`${context.environment.system.name}\` does not offer.${fittingAdvice(context)}`,
    at: justificationOf(context, 'rule'),
  }),
  'unsound-rule': ({ form }, context) => ({
    message: `${ruleOf(context)} cannot be used, as ${describeUnsoundness(form.unsoundness!, context.environment.system.values)}.`,
    at: justificationOf(context, 'rule'),
  }),
  'atomic-rule': ({ step: { lines } }, context) => ({
    message: `The proof of ${ruleOf(context)} uses a rule that takes only variables. Here that step would give ${quote(lines.at(-1)!)}, and \`auto\` finds no derivation of this in \`${context.environment.system.name}\`.`,
    at: justificationOf(context, 'rule'),
  }),
  'no-fitting-cut': () =>
    'This step stands for a cut against the extension axiom, and no cut of this system fits its side formulas.',
  'assumption-reused': ({ premise }, context) =>
    `The proof of ${ruleOf(context)} uses this premise more than once, and ${nameOf(premise!, context)} rests on an open assumption, which a tree-like proof may cite only once.`,
  'rests-on-given': ({ premise }, context) =>
    `${capitalised(nameOf(premise!, context))} ${premise!.kind === 'given' ? 'is a hypothesis' : 'rests on a given'}, so its variables cannot be replaced.`,
} satisfies Partial<Wording>;
