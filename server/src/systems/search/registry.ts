import type { Family, System } from '../../core/system';
import { proveClauseSet } from '../clauses/search/clause-sets';
import { inferBlockwise, inferClauseSet, inferDnf, inferResolvent } from '../clauses/search/infer';
import { proveByResolution } from '../clauses/search/prove';
import { inferObddLine } from '../obdd/search/infer';
import { proveObddLine } from '../obdd/search/prove';
import { inferSchematic } from '../schematic/search/infer';
import { proveSchematic } from '../schematic/search/prove';
import type { Tactics } from './tactics';

const TACTICS: Partial<Record<Family, Tactics>> = {
  schematic: { infer: inferSchematic, prove: proveSchematic },
  resolution: { infer: inferResolvent, prove: proveByResolution },
  'res-k': { infer: inferDnf, prove: proveByResolution },
  blockwise: { infer: inferBlockwise, prove: proveByResolution },
  'clause-sets': { infer: inferClauseSet, prove: proveClauseSet },
  obdd: { infer: inferObddLine, prove: proveObddLine },
};

export const tacticsOf = (system: System): Tactics => TACTICS[system.family] ?? {};
