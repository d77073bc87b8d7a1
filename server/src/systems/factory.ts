import { codedSystem, findCoded } from '../core/coded-systems';
import type { Calculus } from '../core/rules/schema';
import { optionsOf, RIVAL_OPTIONS, SchematicSystem } from '../core/rules/schematic-system';
import type { System } from '../core/system';

/** What a name after `use` stands for, before its options are chosen. */
export interface SystemFactory {
  readonly name: string;
  /** What it is, with its source. */
  readonly summary: string;
  /** The options that it may take. */
  readonly options: readonly string[];
  /** The options that its name already includes. */
  readonly implied: readonly string[];
  /** For a schematic system, which others may extend. */
  readonly calculus?: Calculus;
  /** `options` holds the implied ones too. */
  build(name: string, options: ReadonlySet<string>): System;
}

/** The built-in systems of one family. */
export interface Catalogue {
  /** The names to list. One that ends in `(k)` takes a number there. */
  names(): string[];
  /** `name` is in lower case. */
  find(name: string): SystemFactory | undefined;
}

/** The list is made when it is first needed, to start quickly. */
export function listed(make: () => SystemFactory[]): Catalogue {
  let factories: SystemFactory[] | undefined;
  return {
    names: () => (factories ??= make()).map(({ name }) => name),
    find: (wanted) => (factories ??= make()).find(({ name }) => name.toLowerCase() === wanted),
  };
}

export const codedFactory = (
  base: string,
  summary: string,
  options = ['tree', ...findCoded(base)!.options],
  implied: readonly string[] = [],
): SystemFactory => ({
  name: base,
  summary,
  options,
  implied,
  build: (name, chosen) => codedSystem(name, base, chosen),
});

export function schematicFactory(calculus: Calculus, summary = ''): SystemFactory {
  const options = optionsOf(calculus);
  return {
    name: calculus.name,
    summary,
    calculus,
    options,
    implied: [...calculus.options].filter((option) => options.includes(option)),
    build: (name, chosen) => new SchematicSystem(name, calculus, chosen),
  };
}

/** Another name for a system with some options. */
export const alias = (
  name: string,
  summary: string,
  of: SystemFactory,
  ...options: string[]
): SystemFactory => ({
  ...of,
  name,
  summary,
  implied: [...of.implied, ...options],
  calculus: of.calculus && {
    ...of.calculus,
    options: new Set([...of.calculus.options, ...options]),
  },
});

/** Why an option cannot join those already chosen, if it cannot. */
export function optionProblem(
  factory: SystemFactory,
  option: string,
  chosen: ReadonlySet<string>,
): string | undefined {
  if (!factory.options.includes(option)) {
    return `\`${factory.name}\` has no option \`${option}\`. It has ${factory.options.map((name) => `\`${name}\``).join(', ')}.`;
  }
  const rival = RIVAL_OPTIONS.get(option);
  return rival && chosen.has(rival)
    ? `\`${option}\` cannot be combined with \`${rival}\`: together they are unsound.`
    : undefined;
}

/** The system with these options, which the factory must allow. */
export function buildSystem(factory: SystemFactory, options: readonly string[] = []): System {
  const added = [...new Set(options)].filter((option) => !factory.implied.includes(option));
  const chosen = new Set<string>();
  for (const option of [...factory.implied, ...added])
    if (!optionProblem(factory, option, chosen)) chosen.add(option);
  const name = added.length > 0 ? `${factory.name} with ${added.join(', ')}` : factory.name;
  return factory.build(name, chosen);
}
