/** Every built-in system, by name. */
import { parseStatement } from '../../../grammar/parse';
import type { System } from '../core/system';
import { Fault } from '../notation/fault';
import { buildSystem, optionProblem, type SystemFactory, type Family } from './factory';
import { clauseFamily } from './clauses/family';
import { gameFamily } from './games/family';
import { obddFamily } from './obdd/family';
import { schematicFamily } from './schematic/built-in';

const FAMILIES: readonly Family[] = [schematicFamily, clauseFamily, obddFamily, gameFamily];

export const builtInNames = (): string[] => FAMILIES.flatMap((family) => family.names);

export function findBuiltIn(name: string): SystemFactory | undefined {
  for (const family of FAMILIES) {
    const factory = family.find(name.toLowerCase());
    if (factory) return factory;
  }
  return undefined;
}

/** The built-in system that `use TEXT` names. It throws a `Fault` if there is none. */
export function systemNamed(text: string): System {
  const statement = parseStatement(`use ${text}`);
  const factory = statement.kind === 'use' ? findBuiltIn(statement.system.text) : undefined;
  if (statement.kind !== 'use' || !factory)
    throw new Fault('unknown-system', `There is no system \`${text}\`.`, statement);
  const options = statement.options.map((option) => option.text.toLowerCase());
  for (const option of options) {
    const problem = optionProblem(factory, option, new Set([...factory.implied, ...options]));
    if (problem) throw new Fault('option', problem, statement);
  }
  return buildSystem(factory, options);
}
