/** For each form of a rule, the fixed resolution derivation of its conclusion's clause, found once. */
import { getOrCreate } from '../../collections';
import { Formulas, variableOf, type Formula } from '../../core/formula';
import type { Sequent } from '../../core/line';
import { minus } from '../../core/rules/clause';
import { extensionClauses } from '../../core/rules/extension-clauses';
import type { LinePattern, Schema } from '../../core/rules/schema';
import { visit } from '../../core/traverse';
import { FreshNames } from '../../systems/expand/fresh-names';
import { patternFormulas } from '../../systems/schematic/patterns';
import { Gates } from './gates';

/** A subformula of the rule, or its negation. */
export interface SignedPattern {
  readonly pattern: Formula;
  readonly isNegated: boolean;
}

/**
 * A decision tree. With the conclusion false, each path falsifies a premise or a clause of an extension
 * axiom. Read upwards it is a derivation, and it stays one when a substitution makes two literals equal.
 */
export type RuleTree =
  | { readonly kind: 'premise'; readonly index: number }
  | { readonly kind: 'axiom'; readonly clause: readonly SignedPattern[] }
  | {
      readonly kind: 'query';
      readonly literal: SignedPattern;
      readonly ifFalse: RuleTree;
      readonly ifTrue: RuleTree;
    };

const activeIn = ({ components: [{ left, right }] }: LinePattern): Sequent => ({
  left: left.formulas,
  right: right.formulas,
});

const trees = new WeakMap<Schema, RuleTree>();

/** The rule must be sound, and the contexts of its premises must be part of its conclusion. */
export const treeOf = (schema: Schema) => getOrCreate(trees, schema, () => findTree(schema));

function findTree(schema: Schema): RuleTree {
  const formulas = new Formulas();
  const gates = new Gates(formulas, new FreshNames(formulas));
  const { encode } = gates;
  const [premises, conclusion] = [schema.premises.map(activeIn), activeIn(schema.conclusion)];
  const patterns = new Map<Formula, Formula>();
  const written = [schema.conclusion, ...schema.premises].flatMap(patternFormulas);
  visit(written, (pattern) => patterns.set(variableOf(encode(pattern)), pattern));
  const signed = (literal: Formula): SignedPattern => {
    const pattern = patterns.get(variableOf(literal))!;
    return { pattern, isNegated: encode(pattern) !== literal };
  };
  const axioms = gates.definitions.flatMap((definition) => extensionClauses(definition, formulas));
  const leaves: { clause: Formula[]; leaf: RuleTree }[] = [];
  for (const [index, premise] of premises.entries())
    leaves.push({ clause: [...gates.clauseFor(premise)], leaf: { kind: 'premise', index } });
  for (const clause of axioms)
    leaves.push({ clause, leaf: { kind: 'axiom', clause: clause.map(signed) } });

  const grow = (falsified: ReadonlySet<Formula>): RuleTree => {
    const [{ leaf, open }] = leaves
      .filter(({ clause }) => !clause.some((each) => falsified.has(formulas.complement(each))))
      .map(({ clause, leaf }) => ({ leaf, open: minus(clause, falsified) }))
      .sort((a, b) => a.open.length - b.open.length);
    if (open.length === 0) return leaf;
    const [ifFalse, ifTrue] = [open[0], formulas.complement(open[0])].map((literal) =>
      grow(new Set([...falsified, literal])),
    );
    return { kind: 'query', literal: signed(open[0]), ifFalse, ifTrue };
  };
  return grow(gates.clauseFor(conclusion));
}
