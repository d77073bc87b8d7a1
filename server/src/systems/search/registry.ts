import type { System } from '../../core/system';
import { clauseTactics } from '../clauses/search/tactics';
import { obddTactics } from '../obdd/search/tactics';
import { schematicTactics } from '../schematic/search/tactics';
import type { Tactics } from './tactics';

const TACTICS: Record<string, Tactics | undefined> = {
  schematic: schematicTactics,
  ...clauseTactics,
  ...obddTactics,
};

export const tacticsOf = (system: System): Tactics => TACTICS[system.family] ?? {};
