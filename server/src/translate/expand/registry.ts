import type { System } from '../../kernel/system';
import { clauseExpanders } from './clauses';
import type { Expander } from './expander';
import { obddExpanders } from './obdd';

const EXPANDERS: Record<string, Expander | undefined> = { ...clauseExpanders, ...obddExpanders };

export const expanderOf = (system: System): Expander | undefined => EXPANDERS[system.family];
