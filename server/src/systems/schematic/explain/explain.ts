/** Wording for the refusals of schematic systems. */
import type { ErrorDetails } from '../../../core/errors';
import { Feature, variableOf, type Formula } from '../../../core/formula';
import type { Step } from '../../../core/items';
import { featuresOf } from '../../../core/rules/grammar';
import { SYMBOLS } from '../../../notation/print';
import {
  capitalised,
  justificationOf,
  nameOf,
  plural,
  quote,
  withCountermodel,
  type ErrorContext,
  type Wording,
} from '../../explain/context';
import { fittingAdvice } from '../../explain/fitting';
import { describeUnsoundness } from '../define';
import { explainMismatch } from './mismatch';

const stepOf = (scene: ErrorContext) => scene.item as Step;
const ruleOf = (scene: ErrorContext) =>
  `\`${scene.environment.system.rules.get(stepOf(scene).rule)?.name ?? stepOf(scene).rule}\``;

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
      const arrow =
        formula.op === 'imp' && system.shape === 'sequent'
          ? ' The sequent arrow is `|-` or `⟶`.'
          : '';
      return `${name} has no connective \`${SYMBOLS[formula.op]}\`.${arrow}`;
    }
  }
}

export const schematicWording = {
  grammar: ({ formula }, scene) => outsideGrammar(formula, scene),
  'extension-literal': ({ formula }) =>
    formula.op === 'not'
      ? `${quote(formula.args[0])} is an extension variable, so it cannot be negated here.`
      : `${quote(variableOf(formula.args[1]))} is an extension variable, so it cannot be decided on.`,
  'rule-mismatch': (_, scene) => {
    const worded = explainMismatch(stepOf(scene), scene);
    return withCountermodel({ ...worded, message: worded.message + fittingAdvice(scene) }, scene);
  },
  'premise-count': ({ expected }, scene) => {
    const wanted = expected.map((count) => plural(count, 'premise')).join(' or ');
    const message = `${ruleOf(scene)} takes ${wanted}, but this step cites ${stepOf(scene).premises.length || 'none'}.${fittingAdvice(scene)}`;
    return withCountermodel({ message, at: justificationOf(scene, 'all') }, scene);
  },
  'unexpected-arguments': (_, scene) => ({
    message: `${ruleOf(scene)} takes nothing after \`on\`.`,
    at: justificationOf(scene, 'all'),
  }),
  'no-star': (_, scene) => ({
    message: `\`*\` stands for weakening and contraction, which \`${scene.environment.system.name}\` does not offer.${fittingAdvice(scene)}`,
    at: justificationOf(scene, 'rule'),
  }),
  'unsound-rule': ({ form }, scene) => ({
    message: `${ruleOf(scene)} cannot be used, as ${describeUnsoundness(form.unsoundness!, scene.environment.system.values)}.`,
    at: justificationOf(scene, 'rule'),
  }),
  'atomic-rule': ({ step: { lines } }, scene) => ({
    message: `The proof of ${ruleOf(scene)} uses a rule that takes only variables. Here that step would give ${quote(lines.at(-1)!)}, and \`auto\` finds no derivation of this in \`${scene.environment.system.name}\`.`,
    at: justificationOf(scene, 'rule'),
  }),
  'assumption-reused': ({ premise }, scene) =>
    `The proof of ${ruleOf(scene)} uses this premise more than once, and ${nameOf(premise!, scene)} rests on an open assumption, which a tree-like proof may cite only once.`,
  'rests-on-given': ({ premise }, scene) =>
    `${capitalised(nameOf(premise!, scene))} ${premise!.kind === 'given' ? 'is a hypothesis' : 'rests on a given'}, so its variables cannot be replaced.`,
} satisfies Partial<Wording<keyof ErrorDetails>>;
