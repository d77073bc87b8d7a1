/**
 * Mendelson's axioms `S` and `contra` in `Shoenfield`. Most steps of a Frege proof are instances of
 * these, and the derivations here are a tenth the size of those that `auto` finds.
 */
import type { Fact } from '../../core/items';
import type { Formula } from '../../core/formula';
import { formulaLine } from '../../core/line';
import type { ProofBuilder } from '../../systems/search/builder';
import { stated } from './source';

/** Letters stand for swapping the outer disjuncts, `associative` and `contraction`; a formula for `expansion` by it. */
type Rearrangement = readonly (string | Formula)[];

/** `axiom` is the translation of an instance of `rule`. Undefined for any other rule. */
export function deriveInShoenfield(
  rule: string,
  axiom: Formula,
  builder: ProofBuilder,
): Fact | undefined {
  if (rule !== 's' && rule !== 'contra') return undefined;
  const { formulas } = builder;
  const or = (a: Formula, b: Formula) => formulas.binary('or', a, b);
  const by = (name: string, formula: Formula, ...premises: Fact[]) =>
    builder.step(formulaLine(formula), name, premises);
  const excludedMiddle = (a: Formula) => by('axiom', or(formulas.not(a), a));
  const cut = (first: Fact, second: Fact) =>
    by('cut', or(stated(first).args[1], stated(second).args[1]), first, second);
  const item = (fact: Fact, how: string | Formula): Fact => {
    if (typeof how !== 'string') return by('expansion', or(how, stated(fact)), fact);
    const [left, right] = stated(fact).args;
    if (how === 's') return cut(fact, excludedMiddle(left));
    if (how === 'c') return by('contraction', left, fact);
    return by('associative', or(left.args[0], or(left.args[1], right)), fact);
  };
  const rearrange = (fact: Fact, ...items: Rearrangement) =>
    items
      .flatMap<string | Formula>((each) => (typeof each === 'string' ? [...each] : each))
      .reduce(item, fact);
  const opened = (denial: Formula, items: string) =>
    rearrange(excludedMiddle(denial.args[0]), items);

  const [first, { args: rest }] = axiom.args;
  if (rule === 'contra') {
    // From `A | (~B | first)` to `first | (~B | A)`.
    const [notB, a] = rest;
    const reversed = cut(excludedMiddle(a), opened(first, 'sa'));
    return rearrange(reversed, notB, 'sasaa', first, 'sas', a, 'saac');
  }
  // From `(second | ~A) | (C | (first | ~A))` to `first | (second | (~A | C))`.
  const [second, { args: last }] = rest;
  const joined = cut(opened(second, 'sasa'), opened(first, 'sasaa'));
  return rearrange(joined, 'a', first, 'sasaasaasaas', second, 'saasa', last[1], 'sacaa');
}
