import type { System } from '../kernel/system';
import { clauseTactics } from './clauses/tactics';
import { obddTactics } from './obdd/tactics';
import { schematicTactics } from './schematic/tactics';
import type { Tactics } from './tactics';

const TACTICS: Record<string, Tactics | undefined> = {
  schematic: schematicTactics,
  ...clauseTactics,
  ...obddTactics,
};

export const tacticsOf = (system: System): Tactics => TACTICS[system.family] ?? {};
