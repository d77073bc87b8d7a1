import type { Family } from '../blueprint';

export const gameFamily: Family = { names: [], find: () => undefined };
