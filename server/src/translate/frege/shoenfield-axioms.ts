/**
 * Mendelson's axioms `S` and `contra` in `Shoenfield`. Most steps of a Frege proof are instances of
 * these, and the derivations here are a tenth the size of those that `auto` finds.
 */
import type { Formula } from '../../core/formula';
import type { Fact } from '../../core/items';
import { ShoenfieldRules } from '../../systems/frege/search/shoenfield-rules';
import type { ProofBuilder } from '../../systems/search/builder';

/** The letter `s` swaps the outer disjuncts, `a` is `associative` and `c` is `contraction`. A formula is `expansion` by it. */
type Rearrangement = readonly (string | Formula)[];

/** `axiom` is the translation of an instance of `rule`. Undefined for any other rule. */
export function deriveInShoenfield(
  rule: string,
  axiom: Formula,
  builder: ProofBuilder,
): Fact | undefined {
  if (rule !== 's' && rule !== 'contra') return undefined;
  const rules = new ShoenfieldRules(builder);
  const apply = (fact: Fact, how: string | Formula): Fact => {
    if (typeof how !== 'string') return rules.expand(how, fact);
    if (how === 's') return rules.swap(fact);
    return how === 'c' ? rules.contract(fact) : rules.toRight(fact);
  };
  const rearrange = (fact: Fact, ...steps: Rearrangement) =>
    steps
      .flatMap<string | Formula>((each) => (typeof each === 'string' ? [...each] : each))
      .reduce(apply, fact);
  const opened = (denial: Formula, steps: string) => rearrange(rules.axiom(denial.args[0]), steps);

  const [first, { args: rest }] = axiom.args;
  if (rule === 'contra') {
    // From `A | (~B | first)` to `first | (~B | A)`.
    const [notB, a] = rest;
    const reversed = rules.cut(rules.axiom(a), opened(first, 'sa'));
    return rearrange(reversed, notB, 'sasaa', first, 'sas', a, 'saac');
  }
  // From `(second | ~A) | (C | (first | ~A))` to `first | (second | (~A | C))`.
  const [second, { args: last }] = rest;
  const joined = rules.cut(opened(second, 'sasa'), opened(first, 'sasaa'));
  return rearrange(joined, 'a', first, 'sasaasaasaas', second, 'saasa', last[1], 'sacaa');
}
