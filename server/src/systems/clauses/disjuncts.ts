import { lineOfPremise } from '../../core/items';
import type { Line } from '../../core/line';
import { clauseOf, type Clause } from '../../core/rules/clause';
import { ResK } from '../../core/rules/res-k';
import type { ProofContext } from '../../core/system';
import type { OpenStep } from '../search/tactics';

/** The disjuncts of a line in the context's system. In Res(k), equal terms are one formula. */
export const disjunctsIn = (line: Line, context: ProofContext): Clause =>
  context.system.family === 'res-k' ? new ResK(context).read(line) : clauseOf(line);

export const citedDisjuncts = ({ premises }: OpenStep, context: ProofContext): Clause[] =>
  premises.map((premise) => disjunctsIn(lineOfPremise(premise), context));
