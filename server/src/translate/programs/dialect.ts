/** The built-in systems for branching programs, and what the formulas of each may hold. */
import { Feature, ownFeatures, type Formula } from '../../core/formula';
import type { System } from '../../core/system';
import { findBuiltIn } from '../../systems/catalogue';

export interface Dialect {
  readonly isDeterministic: boolean;
  /** Whether every decision has the form `A p (A | B)`. */
  readonly isPositive: boolean;
  readonly hasNegation: boolean;
  readonly hasConstants: boolean;
  /** Whether `p` is short for `0 p 1`, and `~p` for `1 p 0`. */
  readonly hasShorthand: boolean;
  /** Whether `id` takes any formula. */
  readonly hasGeneralIdentity: boolean;
}

export const GRAMMARS = ['', '/lit', '/m', '/01'];

/** Undefined for any other system, and for a user's calculus that only shares a name. */
export function dialectOf({ calculus }: System): Dialect | undefined {
  const [, stem, suffix] = /^(LN?DT)(|\/lit|\/m|\/01|\+-?)$/.exec(calculus?.name ?? '') ?? [];
  if (!stem || findBuiltIn(stem + suffix)?.calculus !== calculus) return undefined;
  return {
    isDeterministic: stem === 'LDT',
    isPositive: suffix.startsWith('+'),
    hasNegation: ['', '/lit', '+-'].includes(suffix),
    hasConstants: suffix !== '/lit',
    hasShorthand: suffix === '/01',
    hasGeneralIdentity: ['', '/01'].includes(suffix),
  };
}

/** The names under which a system can take the proofs of `source`: with `ext`, and without if it has none. */
export const namesFor = (source: System, base: string): string[] =>
  source.options.has('ext') ? [`e${base}`] : [base, `e${base}`];

export const isPositiveDecision = ({ op, args }: Formula): boolean =>
  ownFeatures(op, args) === Feature.decision;

/** Whether the formula is `0 p 1` or `1 p 0`. */
export const spellsLiteral = ({ op, args }: Formula): boolean =>
  op === 'decision' && ['zero one', 'one zero'].includes(`${args[0].op} ${args[2].op}`);
