/** Refutations over numbered variables, as proof items. */
import { Formulas } from '../../core/formula';
import { step, type Fact, type ProofItem } from '../../core/items';
import { lineOf as shapedLine, type Line, type Shape } from '../../core/line';
import type { CoreLemma } from '../../sat/checkers/backward';
import type { Literals } from '../../sat/checkers/checker';
import { clausesOf, variableName, type Cnf, type Model } from '../../sat/cnf';
import type { ResolutionLemma } from '../../sat/solvers/answer';

export interface Refutation {
  /** As it follows `use`. */
  readonly system: string;
  readonly claim: Line;
  /** The formula's clauses as givens, in order, and then the steps. */
  readonly items: readonly ProofItem[];
}

export type Solution =
  | { readonly kind: 'satisfiable'; readonly model: Model }
  | { readonly kind: 'unsatisfiable'; refutation(): Refutation };

/** The clauses as givens in a new formula table, and the means to write more lines in that table. */
export function stateCnf(cnf: Cnf, shape: Shape = 'formula') {
  const formulas = new Formulas();
  const literalOf = (literal: number) => {
    const variable = formulas.variable(variableName(Math.abs(literal)));
    return literal > 0 ? variable : formulas.not(variable);
  };
  const lineOf = (clause: Literals) =>
    shapedLine(shape, [{ left: [], right: [formulas.fold('or', clause.map(literalOf))] }]);
  const givens = clausesOf(cnf).map((clause): Fact => ({ kind: 'given', line: lineOf(clause) }));
  return { formulas, literalOf, lineOf, givens };
}

export function resolutionRefutation(
  cnf: Cnf,
  lemmas: readonly ResolutionLemma[],
  system: string,
): Refutation {
  const { lineOf, givens: facts } = stateCnf(cnf);
  for (const { literals, chain } of lemmas) {
    const line = lineOf(literals.toSorted((a, b) => Math.abs(a) - Math.abs(b)));
    const premises = chain.map((index) => facts[index]);
    facts.push(step(line, chain.length > 1 ? 'res' : 'weaken', premises));
  }
  return { system, claim: lineOf([]), items: facts };
}

/** The systems that a trimmed proof can be written in, each allowing more than the one before. */
export const CORE_SYSTEMS = ['resolution', 'DRAT', 'DPR'] as const;
export type CoreSystem = (typeof CORE_SYSTEMS)[number];

const DELETIONS_A_LINE = 16;
const RULES = ['rup', 'rat', 'pr'];
const strengthOf = ({ witness }: CoreLemma) => Math.min(witness.length, 2);

export const weakestSystemFor = (core: readonly CoreLemma[]): CoreSystem =>
  CORE_SYSTEMS[core.reduce((most, lemma) => Math.max(most, strengthOf(lemma)), 0)];

/**
 * The proof's own deletions are not kept: the language honours those that the checker ignored.
 * Each clause is deleted after its last use, which leaves just those that a witness was tested against.
 */
export function coreRefutation(
  cnf: Cnf,
  core: readonly CoreLemma[],
  system: CoreSystem,
): Refutation {
  const { literalOf, lineOf, givens } = stateCnf(cnf);
  const facts = new Map(givens.entries());
  const items: ProofItem[] = [...givens];
  const remove = (indexes: readonly number[]) => {
    if (system === 'resolution') return;
    const gone = indexes.toSorted((a, b) => a - b).map((index) => facts.get(index)!);
    for (let at = 0; at < gone.length; at += DELETIONS_A_LINE)
      items.push({ kind: 'delete', facts: gone.slice(at, at + DELETIONS_A_LINE) });
  };
  const used = new Set(core.flatMap(({ lastUses }) => lastUses));
  remove([...givens.keys()].filter((index) => !used.has(index)));
  for (const lemma of core) {
    const { index, literals, witness, lastUses } = lemma;
    const fact = step(lineOf(literals), RULES[strengthOf(lemma)], [], witness.map(literalOf));
    facts.set(index, fact);
    items.push(fact);
    if (literals.length > 0) remove(lastUses);
  }
  return { system, claim: lineOf([]), items };
}
