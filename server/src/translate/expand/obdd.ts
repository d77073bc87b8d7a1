import type { Expander } from './expander';

/** By `System.family`. */
export const obddExpanders: Record<string, Expander> = {};
