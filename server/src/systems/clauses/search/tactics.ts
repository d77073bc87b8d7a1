import type { Tactics } from '../../search/tactics';
import { proveClauseSet } from './clause-sets';
import { inferBlockwise, inferClauseSet, inferDnf, inferResolvent } from './infer';
import { proveByResolution } from './prove';

/** By `System.family`. */
export const clauseTactics: Record<string, Tactics> = {
  resolution: { infer: inferResolvent, prove: proveByResolution },
  'res-k': { infer: inferDnf, prove: proveByResolution },
  blockwise: { infer: inferBlockwise, prove: proveByResolution },
  'clause-sets': { infer: inferClauseSet, prove: proveClauseSet },
};
