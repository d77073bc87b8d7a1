/** Wording for the errors that every system shares. */
import { lineOfPremise, type ProofItem } from '../../core/items';
import type { System } from '../../core/system';
import { capitalised, justificationOf, nameOf, quote } from './context';
import type { ErrorContext, Wording } from './context';
import { fittingAdvice } from './fitting';
import { didYouMean } from './spelling';

declare module '../../core/errors' {
  interface ErrorDetails {
    /** The name of an `ext` is not new. The core needs no such rule, as it tells variables apart by their definitions. */
    'not-fresh': { why: 'defined' | 'circular' | 'occurred' };
  }
}

function wrongKind(kind: ProofItem['kind'], { name, itemKinds }: System): string {
  if (kind === 'ext')
    return `\`${name}\` has no extension axioms. To name a formula, use \`def\`, or a system \`with ext\`.`;
  if (kind === 'assume' || kind === 'box')
    return `\`${name}\` has no boxes. Nested systems, such as \`Fitch\`, do.`;
  if (kind === 'delete') return `\`${name}\` does not allow \`delete\`.`;
  if (kind === 'given') return `A theorem of \`${name}\` has no givens.`;
  if (kind === 'add') return '`add` belongs to Sherali–Adams proofs, under `use SA`.';
  if (kind !== 'step') return `\`${kind}\` belongs to a strategy, and \`${name}\` is not a game.`;
  return `A proof in \`${name}\` is ${itemKinds.has('add') ? 'a sum of `add` terms' : 'a strategy'}, and has no steps.`;
}

/** Rules that a system lacks for a reason worth giving. */
function whyMissing(rule: string, system: System): string | undefined {
  const { options, calculus, shape, family } = system;
  if (options.has('cut-free') && ['cut', 'ext-l', 'ext-r'].includes(rule))
    return 'a `cut-free` proof may not use it';
  if (options.has('nested') && calculus?.forms.some(({ name }) => name.toLowerCase() === rule))
    return 'in a nested system, `assume` and `repeat` take its place';
  if (rule === 'rup' && family === 'resolution')
    return 'it hides its pivots, so `tree`, `regular` and `ordered` rule it out';
  if (rule === 'create' && (family === 'res-k' || family === 'blockwise'))
    return 'it needs the option `circular`';
  if (rule === 'ext' && !options.has('ext')) return 'it needs the option `ext`';
  if (rule === 'subst' && shape === 'formula' && calculus) return 'it needs the option `subst`';
  if (rule === 'struct' && calculus) return 'it needs rules for weakening and contraction';
  return undefined;
}

function unknownRule(context: ErrorContext): string {
  const { system } = context.environment;
  const rule = context.item?.kind === 'step' ? context.item.rule : '';
  const why = whyMissing(rule.toLowerCase(), system);
  if (why) return `\`${rule}\` is not available in \`${system.name}\`: ${why}.`;
  const names = [...system.rules.values()].map(({ name }) => name);
  const advice = fittingAdvice(context) || didYouMean(rule, names);
  return `\`${rule}\` is neither a rule of \`${system.name}\` nor an earlier theorem.${advice}`;
}

const UNAVAILABLE = {
  deleted: 'has been deleted',
  closed: 'is inside a closed box, so it can no longer be cited',
  absent: 'is not an earlier step',
};

const NOT_FRESH = {
  defined: 'is already defined, and that definition stands',
  circular: 'cannot be defined in terms of itself',
  occurred: 'has already occurred, and an extension variable must be new',
};

export const commonWording = {
  'wrong-move': ({ kind }, { environment, place }) => ({
    message: wrongKind(kind, environment.system),
    at: place.source.syntax,
  }),
  'wrong-shape': (_, { environment: { system } }) =>
    `A line of \`${system.name}\` is a ${system.shape}.`,
  'late-given': (_, { place }) => ({
    message: 'Givens come first, before every step and `ext` of their theorem.',
    at: place.source.syntax,
  }),
  'unknown-rule': (_, context) => ({
    message: unknownRule(context),
    at: justificationOf(context, 'rule'),
  }),
  unavailable: ({ why, premise }, context) =>
    `${capitalised(nameOf(premise!, context))} ${UNAVAILABLE[why]}.`,
  'cited-twice': ({ premise }, context) =>
    `${capitalised(nameOf(premise!, context))} has been cited already, and a tree-like proof cites each step once.`,
  'foreign-theorem': ({ formula }, context) => {
    const { item, environment } = context;
    const { name, calculus } = environment.system;
    const step = item?.kind === 'step' ? item : undefined;
    let message = `\`${step?.rule}\` was proved in \`${step?.lemma?.system.name}\`, and \`${name}\` does not allow all that that system does.`;
    if (formula)
      message = `This theorem rests on a definition of ${quote(formula)} that is not in force here.`;
    if (!calculus) message = `In \`${name}\` a theorem cannot be cited as a rule.`;
    return { message, at: justificationOf(context, 'rule') };
  },
  'foreign-extension': ({ formula }, { environment: { system } }) => {
    const why = system.itemKinds.has('ext')
      ? `its definition, ${quote(formula.body!)}, is not one that \`${system.name}\` allows`
      : `\`${system.name}\` has no extension axioms`;
    return `${quote(formula)} is an extension variable that this file could not have defined: ${why}.`;
  },
  'not-fresh': ({ why, formula }, { place: { source } }) => ({
    message: `${quote(formula!)} ${NOT_FRESH[why]}.`,
    at: why !== 'circular' && source.syntax.kind === 'ext' ? source.syntax.name : undefined,
  }),
  'malformed-box': () => 'This box does not end where it should.',
  'open-box': () =>
    'The proof ends inside an open box. A step in a box rests on its assumption: `end` the box, and derive the claim outside it.',
  'no-steps': (_, { environment, claim }) =>
    environment.system.itemKinds.has('assume')
      ? `No step outside the boxes states the claim, ${quote(claim!)}. A step in a box rests on its assumption.`
      : `The proof has no steps. Its last step must be the claim, ${quote(claim!)}.`,
  'wrong-ending': ({ last }, { claim, environment }) =>
    `The last step${environment.system.itemKinds.has('assume') ? ' outside the boxes' : ''} is ${quote(lineOfPremise(last))}, but the claim is ${quote(claim!)}.`,
} satisfies Partial<Wording>;
