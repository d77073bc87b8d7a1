/** Names that a file without templates and imports can declare, for instances and for what was hidden. */
import { getOrCreate } from '../../collections';
import type { Formula } from '../../core/formula';
import { formulasIn } from '../../core/items';
import { formulasOf, mapLine } from '../../core/line';
import { bodyOrArgs, foldFormula, visit } from '../../core/traverse';
import type { CheckedFile } from '../../elaborate/checked-file';
import { SHOWN } from '../../elaborate/template';
import { printUse } from '../../notation/print';
import { usesOfVariables, type TemplateUse } from '../../notation/template-use';
import type { Proven } from '../../systems/expand/expander';
import { FreshNames } from '../../systems/expand/fresh-names';
import { copyItems, withFormulas } from '../../systems/search/copy-items';
import { rewriter } from '../../translate/rewriter';
import { extensionsOf } from '../../translate/source';

export const formulasOfProof = ({ claim, items }: Proven): Formula[] =>
  formulasOf(claim).concat(items.flatMap(formulasIn));

/** Lists each extension variable once, after those in its definition. */
export class DefinitionOrder {
  private readonly seen = new Map<Formula, void>();

  /** Those that the formulas rest on and no earlier call has listed, without the proof's own. */
  next(roots: readonly Formula[], proof?: Proven): Formula[] {
    const locals = new Set(proof && extensionsOf(proof).map(({ variable }) => variable));
    const found: Formula[] = [];
    const withLocals = new Set<Formula>();
    const note = (formula: Formula) => {
      if (locals.has(formula) || bodyOrArgs(formula).some((part) => withLocals.has(part)))
        withLocals.add(formula);
      else if (formula.body) found.push(formula);
    };
    for (const root of roots) foldFormula(root, note, bodyOrArgs, this.seen);
    // The file may later define the same variable as the proof does.
    for (const formula of withLocals) this.seen.delete(formula);
    return found;
  }
}

/** Names instances so that their indices stay: with the second list that `t` is used on, `t[3](…)` is `t_2[3]`. */
class InstanceNames {
  private readonly stems = new Map<string, string>();
  private readonly counts = new Map<string, number>();
  private readonly given = new Set<string>();

  constructor(private readonly isTaken: (name: string) => boolean) {}

  nameOf({ stem, index, groups }: TemplateUse): string {
    const suffix = index.length > 0 ? `[${index.join()}]` : '';
    const key = `${stem} ${groups?.map(({ chain }) => chain.id).join()}`;
    const nextStem = () => {
      this.counts.set(stem, (this.counts.get(stem) ?? 0) + 1);
      return `${stem}_${this.counts.get(stem)}`;
    };
    let name = (groups ? getOrCreate(this.stems, key, nextStem) : stem) + suffix;
    while (this.given.has(name) || this.isTaken(name)) name = nextStem() + suffix;
    this.given.add(name);
    return name;
  }
}

/** A name for each of `file.stated`. */
export function theoremNamesOf({ stated, theorems, system }: CheckedFile): string[] {
  const own = new Set(theorems.map(({ name }) => name));
  const names = new InstanceNames((name) => own.has(name) || system!.rules.has(name.toLowerCase()));
  return stated.map(({ name, use }) => (use ? names.nameOf(use) : name));
}

/** Renames the variables of instances, and any other definition whose name means something else too. */
export class PlainVariables {
  /** For each renamed instance, how it was written. */
  readonly notes = new Map<Formula, string>();
  readonly formula: (formula: Formula) => Formula;
  private readonly renamed = new Map<Formula, string>();
  private readonly byOldName = new Map<string, string>();

  /** `definitions` are all that stand outside the proofs. */
  constructor(file: CheckedFile, definitions: readonly Formula[], proofs: readonly Proven[]) {
    const { formulas } = file.environment!;
    const isOwn = (variable: Formula) => {
      const named = file.names.extensions.get(variable.name);
      return named?.value === variable && !named.isStandard;
    };
    // The checker has kept the file's own definitions apart from its local ones.
    const movable = new Set(definitions.filter((variable) => !isOwn(variable)));
    const [plain, taken] = [new Set<string>(), new Set<string>()];
    const note = (formula: Formula) => {
      if (formula.op !== 'var' || movable.has(formula)) return;
      taken.add(formula.name);
      if (!formula.body) plain.add(formula.name);
    };
    const locals = proofs.flatMap(extensionsOf).map(({ variable }) => variable);
    if (definitions.length > 0)
      visit([...definitions, ...locals, ...proofs.flatMap(formulasOfProof)], note, bodyOrArgs);

    const fresh = new FreshNames(formulas);
    const instances = new InstanceNames((name) => taken.has(name));
    const isInstance = (variable: Formula) => usesOfVariables.has(variable);
    for (const variable of definitions.filter((each) => !isInstance(each))) {
      if ((movable.has(variable) ? taken : plain).has(variable.name))
        this.renamed.set(variable, fresh.standIn(variable).name);
      taken.add(this.renamed.get(variable) ?? variable.name);
    }
    for (const variable of definitions.filter(isInstance)) {
      const name = instances.nameOf(usesOfVariables.get(variable)!);
      if (name !== variable.name) this.renamed.set(variable, name);
      if (!taken.has(variable.name)) this.byOldName.set(variable.name, name);
    }

    this.formula = rewriter(formulas, (formula, args) => formulas.rebuild(formula, args), {
      redefine: (variable, body) => {
        const name = this.renamed.get(variable);
        const image = name === undefined ? undefined : formulas.extension(name, body);
        const use = usesOfVariables.get(variable);
        if (image && use) this.notes.set(image, printUse(use, SHOWN));
        return image;
      },
    });
  }

  proof<P extends Proven>(proof: P): P {
    if (this.renamed.size === 0) return proof;
    const items = copyItems(proof.items, undefined, (item) => withFormulas(item, this.formula));
    return { ...proof, claim: mapLine(proof.claim, this.formula), items };
  }

  /** The names of an `order`, without the instances that nothing defines. */
  order(listed: readonly string[]): string[] {
    return listed.flatMap((name) => this.byOldName.get(name) ?? (name.includes('(') ? [] : name));
  }
}
