import type { Calculus } from '../kernel/schema';
import type { System } from '../kernel/system';

/** What a name after `use` stands for, before its options are chosen. */
export interface Blueprint {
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
export interface Family {
  /** The names to list. One that ends in `(k)` takes a number there. */
  readonly names: readonly string[];
  /** `name` is in lower case. */
  find(name: string): Blueprint | undefined;
}

/** Another name for a system with some options. */
export const alias = (
  name: string,
  summary: string,
  of: Blueprint,
  ...options: string[]
): Blueprint => ({
  ...of,
  name,
  summary,
  implied: [...of.implied, ...options],
  calculus: of.calculus && {
    ...of.calculus,
    options: new Set([...of.calculus.options, ...options]),
  },
});

const RIVALS: Record<string, string | undefined> = { ext: 'subst', subst: 'ext' };

/** Why an option cannot join those already chosen, if it cannot. */
export function optionProblem(
  blueprint: Blueprint,
  option: string,
  chosen: ReadonlySet<string>,
): string | undefined {
  if (!blueprint.options.includes(option)) {
    return `\`${blueprint.name}\` has no option \`${option}\`. It has ${blueprint.options.map((name) => `\`${name}\``).join(', ')}.`;
  }
  const rival = RIVALS[option];
  return rival && chosen.has(rival)
    ? `\`${option}\` cannot be combined with \`${rival}\`: together they are unsound.`
    : undefined;
}

/** The system with these options, which the blueprint must allow. */
export function buildSystem(blueprint: Blueprint, options: readonly string[] = []): System {
  const added = [...new Set(options)].filter((option) => !blueprint.implied.includes(option));
  const chosen = new Set<string>();
  for (const option of [...blueprint.implied, ...added])
    if (!optionProblem(blueprint, option, chosen)) chosen.add(option);
  return blueprint.build(
    added.length > 0 ? `${blueprint.name} with ${added.join(', ')}` : blueprint.name,
    chosen,
  );
}
