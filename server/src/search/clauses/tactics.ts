import type { Tactics } from '../tactics';

/** By `System.family`. */
export const clauseTactics: Record<string, Tactics> = {};
