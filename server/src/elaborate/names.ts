/** What a file names. */
import type { Formula } from '../core/formula';
import type { Place } from '../systems/explain/context';
import type { SystemFactory } from '../systems/factory';
import type { FormulaList } from '../notation/list';
import type { DefinitionTemplate } from './definition-template';
import { STANDARD_PREFIX } from '../systems/standard-library';
import type { StatementMemo } from './statement';
import type { CheckedTheorem } from './theorem';

interface Values {
  /** By name in lower case. */
  systems: SystemFactory;
  abbreviations: Formula;
  extensions: Formula;
  theorems: CheckedTheorem;
  lists: FormulaList;
  /** By `templateKey`, as theorem templates are among the theorems. */
  templates: DefinitionTemplate;
  /** By `templateKey`: some name with this stem and so many indices is defined. */
  stems: undefined;
  domains: Formula;
  /** A name whose `def` has an error. It must not pass for a variable. */
  failures: undefined;
}

export type NameKind = keyof Values;

/** Something that a statement names. An import hands on the same object. */
export class Named<Kind extends NameKind = NameKind> implements Place {
  constructor(
    readonly kind: Kind,
    readonly name: string,
    readonly value: Values[Kind],
    readonly origin: StatementMemo,
  ) {}

  get file(): string {
    return this.origin.frame.file.name;
  }

  /** A name from the standard library is hidden by any other. */
  get isStandard(): boolean {
    return this.file.startsWith(STANDARD_PREFIX);
  }

  get source() {
    return this.origin.source;
  }

  get bindings() {
    return this.origin.bindings;
  }

  /** `old` if it says the same, so that a statement that runs again marks none of the name's readers. */
  orElse(old: Named | undefined): this {
    const isSame = old?.kind === this.kind && old.name === this.name && old.value === this.value;
    return isSame ? (old as this) : this;
  }
}

/** What a name in a formula can be. */
export type FormulaName = Named<Exclude<NameKind, 'systems' | 'theorems'>>;

/** What a file has defined or imported, and hands on to those that import it. Oldest first. */
export type Names = {
  readonly [Kind in Exclude<NameKind, 'domains' | 'failures' | 'stems'>]: Map<string, Named<Kind>>;
};
