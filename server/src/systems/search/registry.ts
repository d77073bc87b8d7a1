import type { System } from '../../core/system';
import { clauseTactics } from '../clauses/search/tactics';
import { obddTactics } from '../obdd/search/tactics';
import { inferSchematic } from '../schematic/search/infer';
import { proveSchematic } from '../schematic/search/prove';
import type { Tactics } from './tactics';

const TACTICS: Record<string, Tactics | undefined> = {
  schematic: { infer: inferSchematic, prove: proveSchematic },
  ...clauseTactics,
  ...obddTactics,
};

export const tacticsOf = (system: System): Tactics => TACTICS[system.family] ?? {};
