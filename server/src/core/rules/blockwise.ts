/** The lines and rules of the Blockwise Calculus. */
import type { CheckError } from '../errors';
import type { Formula } from '../formula';
import type { Line } from '../line';
import { clauseOf, isWithin, minus, type Clause } from './clause';
import type { Outputs, ResourceCalculus } from './resources';

declare module '../errors' {
  interface ErrorDetails {
    'not-an-atom': unknown;
    'no-domain': unknown;
    'outside-domain': { size: number };
  }
}

/** How many atoms the clause has on each of its variables. */
function atomCounts(clause: Clause): Map<Formula, number> {
  const counts = new Map<Formula, number>();
  for (const { args } of clause) counts.set(args[0], (counts.get(args[0]) ?? 0) + 1);
  return counts;
}

export class Blockwise implements ResourceCalculus {
  readonly read = clauseOf;

  admit(line: Line): CheckError | undefined {
    for (const formula of clauseOf(line)) {
      if (formula.op !== 'differs') return { code: 'not-an-atom', formula };
      const size = formula.args[0].value;
      if (size === 0) return { code: 'no-domain', formula };
      if (formula.value < 0 || formula.value >= size)
        return { code: 'outside-domain', formula, size };
    }
    return undefined;
  }

  apply(rule: string, premises: readonly Clause[], starred: boolean): Outputs {
    return rule === 'cut' ? (line) => this.cuts(premises, line, starred) : split(premises[0]);
  }

  /** Whether the premises are C ∨ x ≠ i, one for each i or, if `isLoose`, lie within those. */
  private cuts(premises: readonly Clause[], line: Clause, isLoose: boolean): boolean {
    const extras = premises.map((premise) => minus(premise, line));
    const atoms = extras.flat();
    const variable = atoms[0]?.args[0];
    if (extras.some((extra) => extra.length > 1) || new Set(atoms).size < atoms.length)
      return false;
    if (atoms.some(({ args }) => args[0] !== variable)) return false;
    const hasAllValues = (each: Formula) => each.value === premises.length;
    if (isLoose) return atoms.length > 0 ? hasAllValues(variable) : premises.length > 0;
    if (!premises.every((premise) => isWithin(line, premise))) return false;
    // A premise that adds nothing stands for an atom that C holds already.
    const counts = atomCounts(line);
    return (atoms.length > 0 ? [variable] : [...counts.keys()]).some(
      (each) => hasAllValues(each) && atoms.length + (counts.get(each) ?? 0) === premises.length,
    );
  }
}

/** C gives C ∨ x ≠ i once for each i. That is C itself for each atom on x that C holds already. */
function split(base: Clause): Outputs {
  const taken = new Set<Formula>();
  let variable: Formula | undefined;
  let copies = 0;
  return (line) => {
    const added = minus(line, base);
    if (added.length > 1 || !isWithin(base, line)) return false;
    const [atom] = added;
    if (atom && (taken.has(atom) || (variable && variable !== atom.args[0]))) return false;
    const chosen = atom ? atom.args[0] : variable;
    const needed = atom ? copies : copies + 1;
    const hasRoom = ([each, count]: [Formula, number]) =>
      count >= needed && each === (chosen ?? each);
    if (needed > 0 && ![...atomCounts(base)].some(hasRoom)) return false;
    [variable, copies] = [chosen, needed];
    if (atom) taken.add(atom);
    return true;
  };
}
