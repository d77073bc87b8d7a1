import type { System } from '../../core/system';
import { clauseExpanders } from '../clauses/expand/expand';
import type { Expander } from './expander';
import { obddExpanders } from '../obdd/expand';

const EXPANDERS: Record<string, Expander | undefined> = { ...clauseExpanders, ...obddExpanders };

export const expanderOf = (system: System): Expander | undefined => EXPANDERS[system.family];
