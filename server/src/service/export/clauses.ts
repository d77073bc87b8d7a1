/** `ramus export --to dimacs|lrat`: a theorem about clauses, in the formats of SAT solvers. */
import { isLiteral, variableOf, type Formula } from '../../core/formula';
import { formulasIn, type ProofItem } from '../../core/items';
import { componentsOf, formulasOf, type Line } from '../../core/line';
import { disjunctsOf, isTautology, type Clause } from '../../core/rules/clause';
import { extensionClauses, isGate } from '../../core/rules/extension-clauses';
import type { ProofContext } from '../../core/system';
import { extensionsIn, unfolding, visit } from '../../core/traverse';
import type { CheckedFile } from '../../elaborate/checked-file';
import { Entry } from '../../elaborate/entry';
import type { CheckedTheorem } from '../../elaborate/theorem';
import { SHOWN } from '../../elaborate/template';
import { Fault } from '../../notation/fault';
import { printFormula } from '../../notation/print';
import { cnfOf, MAX_VARIABLE } from '../../sat/cnf';
import { writeDimacs } from '../../sat/formats/dimacs';
import { LratWriter } from '../../systems/clauses/write-lrat';
import { NOWHERE } from '../text-edit';
import { isCalled } from '../theorem-name';

const exportError = (message: string) => new Fault('export', message, NOWHERE);

function choose(file: CheckedFile, name: string | undefined): CheckedTheorem {
  const theorems = name === undefined ? file.stated : file.theoremsAndInstances;
  const names = theorems.slice(0, 8).map((each) => `\`${each.name}\``);
  const known = `${names.join(', ')}${theorems.length > names.length ? ', …' : ''}`;
  const chosen = theorems.filter((each) => name === undefined || isCalled(each, name));
  if (chosen.length === 1) return chosen[0];
  if (theorems.length === 0) throw exportError('This file has no theorem to export.');
  if (chosen.length === 0)
    throw exportError(`There is no theorem \`${name}\`. The file has ${known}.`);
  throw exportError(`This format holds one theorem, so name one of ${known}.`);
}

/** The clause that a line states: a sequent says that its left side is false or its right true. */
function clauseIn(line: Line, { formulas }: ProofContext): Clause | undefined {
  const [{ left, right }, ...others] = componentsOf(line);
  const members = right.flatMap((formula) => [...disjunctsOf(formula)]);
  if (others.length > 0 || !left.concat(members).every(isLiteral)) return undefined;
  return new Set(left.map((literal) => formulas.complement(literal)).concat(members));
}

/** `x[7]` is variable 7, and other names take the numbers that are left. */
class DimacsNumbers {
  readonly renamed = new Map<Formula, number>();
  /** A hidden or an instance's variable may have the name of another, and then only the first has its number. */
  private readonly owners = new Map<number, Formula>();
  private next = 1;

  constructor(roots: readonly Formula[]) {
    const note = (formula: Formula) => {
      const number = ownNumber(formula);
      if (number !== undefined && !this.owners.has(number)) this.owners.set(number, formula);
    };
    visit(roots, note, unfolding);
  }

  readonly numberOf = (literal: Formula): number => {
    const variable = variableOf(literal);
    const own = ownNumber(variable);
    let number = own && this.owners.get(own) === variable ? own : this.renamed.get(variable);
    if (number === undefined) {
      while (this.owners.has(this.next)) this.next++;
      this.renamed.set(variable, (number = this.next++));
    }
    return literal === variable ? number : -number;
  };
}

function ownNumber({ name }: Formula): number | undefined {
  const number = Number(/^x\[([1-9]\d*)\]$/.exec(name)?.[1]);
  return number <= MAX_VARIABLE ? number : undefined;
}

class Exporter {
  private readonly context: ProofContext;
  private readonly items: ProofItem[];
  /** The givens, the negated claim, and the extension axioms that those mention. */
  private readonly inputs: Clause[];
  /** The clauses of the extension axioms that only steps mention. */
  private readonly extensions: Clause[] = [];
  private readonly numbering: DimacsNumbers;
  private readonly numbered: number[][];

  constructor(private readonly checked: CheckedTheorem) {
    const { claim, environment, entries, name } = checked;
    if (!claim || !environment) throw exportError(`The claim of \`${name}\` could not be read.`);
    const { formulas, system } = (this.context = environment);
    if (system.values !== 2)
      throw exportError(`\`${system.name}\` has more than two truth values.`);
    const isWrongGiven = ({ source, problem }: Entry) =>
      problem?.severity === 'error' && /^\s*given\b/.test(source.text);
    if (entries.some(isWrongGiven))
      throw exportError(`A given of \`${name}\` has an error. \`ramus check\` shows it.`);
    this.items = checked.items();
    const givens = this.items.filter((item) => item.kind === 'given');
    const negated = [...this.clause(claim, undefined)].map((each) => formulas.complement(each));
    this.inputs = givens
      .map((given) => this.clause(given.line, given))
      .concat(negated.map((literal) => new Set([literal])));

    const stated = new Set(extensionsIn(formulasOf(claim).concat(givens.flatMap(formulasIn))));
    const roots = formulasOf(claim).concat(
      this.items.filter((item) => 'line' in item).flatMap(formulasIn),
    );
    for (const variable of extensionsIn(roots)) {
      const isStated = stated.has(variable);
      if (isStated && !isGate(variable.body!))
        throw exportError(
          `\`${printFormula(variable, SHOWN)}\` is not defined by a connective on two literals, so DIMACS cannot state it.`,
        );
      for (const clause of extensionClauses(variable, formulas))
        (isStated ? this.inputs : this.extensions).push(new Set(clause));
    }
    this.numbering = new DimacsNumbers(roots);
    this.numbered = this.inputs.map((clause) => [...clause].map(this.numbering.numberOf));
  }

  dimacs(): string {
    const names = [...this.numbering.renamed].map(
      ([variable, number]) =>
        `${number} is ${variable.body ? printFormula(variable, SHOWN) : variable.name}`,
    );
    const title = `The givens and the negated claim of ${this.checked.name}.`;
    return writeDimacs(cnfOf(this.numbered), [title, ...names]);
  }

  lrat(): string {
    const { checked, items } = this;
    if (checked.status !== 'proved')
      throw exportError(`\`${checked.name}\` is not proved. \`ramus check\` shows why.`);
    const writer = new LratWriter(this.inputs, this.numbering.numberOf);
    for (const clause of this.extensions) writer.add(clause);
    // A tautology, or a clause that has been deleted, has the id 0.
    const ids = new Map<ProofItem, number>();
    for (const item of items) {
      if (writer.isDone) break;
      if (item.kind === 'given')
        ids.set(item, isTautology(this.inputs[ids.size]) ? 0 : ids.size + 1);
      if (item.kind === 'delete') {
        for (const fact of item.facts) {
          if (ids.get(fact)) writer.remove(ids.get(fact)!);
          ids.set(fact, 0);
        }
      }
      if (item.kind !== 'step') continue;
      const clause = this.clause(item.line, item);
      const id = isTautology(clause) ? 0 : writer.add(clause);
      if (id === undefined)
        throw exportError(
          `LRAT cannot justify ${this.nameOf(item)}, by \`${item.rule}\`: it is not a RAT.`,
        );
      ids.set(item, id);
    }
    if (!writer.isDone && writer.add(new Set()) === undefined)
      throw exportError(
        `A proof in \`${this.context.system.name}\` has no clauses to write as LRAT.`,
      );
    return writer.text;
  }

  /** `item` is undefined for the claim. */
  private clause(line: Line, item: ProofItem | undefined): Clause {
    const clause = clauseIn(line, this.context);
    if (clause) return clause;
    const subject = item ? this.nameOf(item) : 'the claim';
    throw exportError(
      `Only clauses can be exported in this format, and ${subject} of \`${this.checked.name}\` is not one.`,
    );
  }

  private nameOf(item: ProofItem): string {
    const label = this.checked.entryOf(item)?.label;
    return label === undefined ? 'a step that `auto` found' : `${item.kind} ${label}`;
  }
}

/**
 * `dimacs` is a formula that is unsatisfiable just when the theorem is true, and `lrat` refutes that
 * formula. `theorem` may be left out if the file has one. It throws a `Fault` for what cannot be exported.
 */
export function exportClauses(file: CheckedFile, format: 'dimacs' | 'lrat', theorem?: string) {
  return new Exporter(choose(file, theorem))[format]();
}
