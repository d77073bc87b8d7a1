import type { Tactics } from '../tactics';
import { inferObddLine } from './infer';

/** By `System.family`. */
export const obddTactics: Record<string, Tactics> = { obdd: { infer: inferObddLine } };
