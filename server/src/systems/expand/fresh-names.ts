import type { Formula, Formulas } from '../../core/formula';

/** Makes variables that no file of a table has used, each named after the one that it replaces. */
export class FreshNames {
  private readonly counts = new Map<string, number>();
  private readonly stems = new Map<Formula, string>();
  private readonly made = new Map<Formula, Formula>();
  private readonly named = new Map<Formula, Formula>();

  constructor(private readonly formulas: Formulas) {}

  variable(stem: string): Formula {
    const { formulas, counts } = this;
    for (;;) {
      counts.set(stem, (counts.get(stem) ?? 0) + 1);
      const known = formulas.count;
      const variable = formulas.variable(`${stem}_${counts.get(stem)}`);
      if (variable.id < known) continue;
      this.stems.set(variable, stem);
      return variable;
    }
  }

  /** The same stand-in for the same variable, so that instances can share their lines. */
  standIn(variable: Formula): Formula {
    if (!this.made.has(variable)) this.made.set(variable, this.like(variable));
    return this.made.get(variable)!;
  }

  /** The same extension variable for the same body. */
  nameFor(body: Formula, like: Formula): Formula {
    if (!this.named.has(body)) this.named.set(body, this.like(like));
    return this.named.get(body)!;
  }

  private like(variable: Formula): Formula {
    return this.variable(this.stems.get(variable) ?? variable.name.replace(/\[.*/, ''));
  }
}
