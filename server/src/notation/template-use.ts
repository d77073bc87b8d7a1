import { getOrCreate } from '../collections';
import type { Formula } from '../core/formula';
import type { FormulaList } from './list';

/** Looking up a string that has been looked up before is several times faster. */
const templateKeys = new Map<string, string[]>();
const MAX_STEMS = 10_000;

/** Tells which template a name belongs to: `t[_,_]()`. No variable can have such a name. */
export function templateKey(stem: string, indices: number, hasBrackets: boolean): string {
  if (templateKeys.size > MAX_STEMS) templateKeys.clear();
  return (getOrCreate(templateKeys, stem, () => [])[2 * indices + Number(hasBrackets)] ??=
    `${stem}${indices > 0 ? `[_${',_'.repeat(indices - 1)}]` : ''}${hasBrackets ? '()' : ''}`);
}

/** The key of the template without brackets that a variable's name could be a use of. */
export function templateKeyOfName(name: string): string {
  if (!name.endsWith(']')) return name;
  const [, stem = name, index] = /^(.*)\[([-\d,]+)\]$/.exec(name) ?? [];
  return templateKey(stem, index?.split(',').length ?? 0, false);
}

/** A template's name with its arguments. */
export class TemplateUse {
  constructor(
    readonly stem: string,
    readonly index: readonly number[],
    /** Undefined if it has no round brackets. */
    readonly groups: readonly FormulaList[] | undefined,
  ) {}

  /** Equal for equal arguments, and short however long they are. `printUse` writes it for people. */
  get key(): string {
    const { stem, index, groups } = this;
    const lists = groups ? `(${groups.map(({ chain }) => chain.id).join(';')})` : '';
    return `${stem}${index.length > 0 ? `[${index.join()}]` : ''}${lists}`;
  }

  /** Names the instance of the template that has this number. */
  instanceKey(template: number): string {
    let key = String(template);
    for (const value of this.index) key += `,${value}`;
    for (const { chain } of this.groups ?? []) key += `;${chain.id}`;
    return key;
  }

  get template(): string {
    return templateKey(this.stem, this.index.length, this.groups !== undefined);
  }
}

/** The use that each extension variable of a template stands for. Its `name` is that use's `key`. */
export const usesOfVariables = new WeakMap<Formula, TemplateUse>();
