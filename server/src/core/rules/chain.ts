import type { CheckError } from '../errors';
import type { Formula, Formulas } from '../formula';
import { lineOfPremise, type Premise } from '../items';
import { clauseOf, type Clause } from './clause';

declare module '../errors' {
  interface ErrorDetails {
    'short-chain': unknown;
    /** Premise number `link` has no literal, or several, whose complement is in `sofar`. */
    'no-pivot': { link: number; sofar: Clause; clashes: readonly Formula[] };
  }
}

export interface Chain {
  readonly resolvent: Clause;
  /** For each premise after the first, the literal that it loses. */
  readonly pivots: readonly Formula[];
}

/** Resolves the premises left to right, in time linear in their sizes. */
export function resolveChain(premises: readonly Premise[], formulas: Formulas): Chain | CheckError {
  if (premises.length < 2) return { code: 'short-chain' };
  const resolvent = clauseOf(lineOfPremise(premises[0]));
  const pivots: Formula[] = [];
  for (let link = 1; link < premises.length; link++) {
    const premise = premises[link];
    const next = clauseOf(lineOfPremise(premise));
    const clashes: Formula[] = [];
    for (const literal of next)
      if (resolvent.has(formulas.complement(literal))) clashes.push(literal);
    if (clashes.length !== 1) return { code: 'no-pivot', link, sofar: resolvent, clashes, premise };
    const [pivot] = clashes;
    resolvent.delete(formulas.complement(pivot));
    for (const literal of next) if (literal !== pivot) resolvent.add(literal);
    pivots.push(pivot);
  }
  return { resolvent, pivots };
}
