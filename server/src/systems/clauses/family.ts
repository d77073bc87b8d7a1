import type { Family } from '../blueprint';

export const clauseFamily: Family = { names: [], find: () => undefined };
