import type { Tactics } from '../tactics';
import { inferSchematic } from './infer';
import { proveSchematic } from './prove';

export const schematicTactics: Tactics = { infer: inferSchematic, prove: proveSchematic };
