import { Feature } from '../formula';

/** What tells one game from another. */
export interface Game {
  /** The `Feature` bits that a query or claim may have. */
  readonly formulas: number;
  /** Those that a branching program may have. Without programs there is no simulation. */
  readonly programs: number | undefined;
  /** Whether only variables are asked, and a win is judged by evaluating the claim. */
  readonly asksVariables: boolean;
}

const CONSTANTS = Feature.zero | Feature.one;
const BOOLEAN = CONSTANTS | Feature.not | Feature.notCompound | Feature.and | Feature.or;
const DECISIONS = Feature.decision | Feature.anyDecision;

export const GAMES: Record<string, Game> = {
  DB: { formulas: BOOLEAN | DECISIONS, programs: CONSTANTS | DECISIONS, asksVariables: false },
  NB: {
    formulas: BOOLEAN | DECISIONS,
    programs: CONSTANTS | DECISIONS | Feature.or,
    asksVariables: false,
  },
  'formula-game': { formulas: BOOLEAN, programs: undefined, asksVariables: false },
  'semantic-tree': {
    formulas: BOOLEAN | DECISIONS | Feature.imp | Feature.iff | Feature.xor,
    programs: undefined,
    asksVariables: true,
  },
};
