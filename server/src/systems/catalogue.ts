/** Every built-in system, by name. */
import { parseStatement } from '../../../grammar/parse';
import type { System } from '../core/system';
import { Fault } from '../notation/fault';
import { clauseCatalogue } from './clauses/catalogue';
import { buildSystem, optionProblem, type Catalogue, type SystemFactory } from './factory';
import { gameCatalogue } from './games/catalogue';
import { obddCatalogue } from './obdd/catalogue';
import { schematicCatalogue } from './schematic/built-in';

const CATALOGUES: readonly Catalogue[] = [
  schematicCatalogue,
  clauseCatalogue,
  obddCatalogue,
  gameCatalogue,
];

export const builtInNames = (): string[] => CATALOGUES.flatMap((catalogue) => catalogue.names());

export function findBuiltIn(name: string): SystemFactory | undefined {
  for (const catalogue of CATALOGUES) {
    const factory = catalogue.find(name.toLowerCase());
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
