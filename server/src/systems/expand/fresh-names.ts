import type { Formula, Formulas } from '../../core/formula';

/** Makes variables whose names no file of a table has used. Each name is a stem with a number. */
export class FreshNames {
  private readonly counts = new Map<string, number>();
  private readonly stems = new Map<string, string>();
  private readonly standIns = new Map<Formula, Formula>();
  private readonly byBody = new Map<Formula, Formula>();

  constructor(private readonly formulas: Formulas) {}

  variable(stem: string): Formula {
    return this.formulas.variable(this.name(stem));
  }

  extension(stem: string, body: Formula): Formula {
    return this.formulas.extension(this.name(stem), body);
  }

  /** A plain variable named after `variable`. It is the same each time, so that instances can share their lines. */
  standIn(variable: Formula): Formula {
    if (!this.standIns.has(variable))
      this.standIns.set(variable, this.variable(this.stemOf(variable)));
    return this.standIns.get(variable)!;
  }

  /** An extension variable named after `like`. It is the same for the same body. */
  nameFor(body: Formula, like: Formula): Formula {
    if (!this.byBody.has(body)) this.byBody.set(body, this.extension(this.stemOf(like), body));
    return this.byBody.get(body)!;
  }

  private name(stem: string): string {
    let count = this.counts.get(stem) ?? 1;
    while (this.formulas.hasName(`${stem}_${count}`)) count++;
    this.counts.set(stem, count + 1);
    this.stems.set(`${stem}_${count}`, stem);
    return `${stem}_${count}`;
  }

  private stemOf({ name }: Formula): string {
    return this.stems.get(name) ?? name.replace(/[[( ].*/, '');
  }
}
