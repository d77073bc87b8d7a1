import type { Expander } from './expander';

/** By `System.family`. */
export const clauseExpanders: Record<string, Expander> = {};
