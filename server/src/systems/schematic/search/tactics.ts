import type { Tactics } from '../../search/tactics';
import { inferSchematic } from './infer';
import { proveSchematic } from './prove';

export const schematicTactics: Tactics = { infer: inferSchematic, prove: proveSchematic };
