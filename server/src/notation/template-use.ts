import type { Formula } from '../core/formula';
import type { FormulaList } from './list';

/** Tells which template a name belongs to: `t[_,_]()`. No variable can have such a name. */
export const templateKey = (stem: string, indices: number, hasBrackets: boolean): string =>
  `${stem}${indices > 0 ? `[_${',_'.repeat(indices - 1)}]` : ''}${hasBrackets ? '()' : ''}`;

/** A template's name with its arguments. */
export class TemplateUse {
  /** Equal for equal arguments, and short however long they are. `printUse` writes it for people. */
  readonly key: string;

  constructor(
    readonly stem: string,
    readonly index: readonly number[],
    /** Undefined if it has no round brackets. */
    readonly groups: readonly FormulaList[] | undefined,
  ) {
    const lists = groups ? `(${groups.map(({ chain }) => chain.id).join(';')})` : '';
    this.key = `${stem}${index.length > 0 ? `[${index.join()}]` : ''}${lists}`;
  }

  get template(): string {
    return templateKey(this.stem, this.index.length, this.groups !== undefined);
  }
}

/** The use that each extension variable of a template stands for. Its `name` is that use's `key`. */
export const usesOfVariables = new WeakMap<Formula, TemplateUse>();
