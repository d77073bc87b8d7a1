/** Refutations over numbered variables, as moves of the language. */
import { step, type Fact, type ProofItem } from '../../core/items';
import { clausesOf, variableName, type Cnf } from '../../sat/cnf';
import { Formulas } from '../../core/formula';
import { formulaLine, type Line } from '../../core/line';
import type { Lemma } from '../../sat/solvers/answer';
import type { CoreLemma } from '../../sat/checkers/backward';
import type { Literals } from '../../sat/checkers/checker';

export interface Refutation {
  /** As it follows `use`. */
  readonly system: string;
  readonly claim: Line;
  /** The formula's clauses as givens, in order, and then the steps. */
  readonly items: readonly ProofItem[];
}

function begin(cnf: Cnf) {
  const formulas = new Formulas();
  const literalOf = (literal: number) => {
    const variable = formulas.variable(variableName(Math.abs(literal)));
    return literal > 0 ? variable : formulas.not(variable);
  };
  const lineOf = (clause: Literals) => formulaLine(formulas.fold('or', clause.map(literalOf)));
  const givens = clausesOf(cnf).map((clause): Fact => ({ kind: 'given', line: lineOf(clause) }));
  return { literalOf, lineOf, givens };
}

export function resolutionRefutation(
  cnf: Cnf,
  lemmas: readonly Lemma[],
  system: string,
): Refutation {
  const { lineOf, givens: facts } = begin(cnf);
  for (const { literals, chain } of lemmas) {
    const line = lineOf(literals.toSorted((a, b) => Math.abs(a) - Math.abs(b)));
    facts.push(
      step(
        line,
        chain.length > 1 ? 'res' : 'weaken',
        chain.map((index) => facts[index]),
      ),
    );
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
 * Each clause goes after its last use, which leaves just the clauses that a witness answered for.
 */
export function coreRefutation(
  cnf: Cnf,
  core: readonly CoreLemma[],
  system: CoreSystem,
): Refutation {
  const { literalOf, lineOf, givens } = begin(cnf);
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
