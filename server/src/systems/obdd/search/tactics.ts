import type { Tactics } from '../../search/tactics';
import { inferObddLine } from './infer';
import { proveObddLine } from './prove';

/** By `System.family`. */
export const obddTactics: Record<string, Tactics> = {
  obdd: { infer: inferObddLine, prove: proveObddLine },
};
