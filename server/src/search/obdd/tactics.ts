import type { Tactics } from '../tactics';

/** By `System.family`. */
export const obddTactics: Record<string, Tactics> = {};
