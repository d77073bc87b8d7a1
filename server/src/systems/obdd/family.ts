import type { Family } from '../blueprint';

export const obddFamily: Family = { names: [], find: () => undefined };
