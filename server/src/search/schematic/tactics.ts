import type { Tactics } from '../tactics';
import { inferSchematic } from './infer';

export const schematicTactics: Tactics = { infer: inferSchematic };
