/** The rules of `Luk-ND`, as theorems of `HLuk`. */
import type { Formula } from '../../core/formula';
import type { ProofTerm } from '../../systems/deduction/search/terms';
import { lemma, type AffineLogic } from '../../systems/lukasiewicz/search/affine';
import {
  contrapose,
  either,
  injection,
  modusTollens,
  negateTwice,
  projection,
  pulling,
  pushing,
  unnegate,
  vacuity,
} from '../../systems/lukasiewicz/search/theorems';
import { byOrder, negation, pairing, refuting } from './laws';

/** `P1 -> … -> conclusion`. The premise of `imp6` stands there twice. */
export function lawOf(
  k: AffineLogic,
  rule: string,
  [first]: readonly Formula[],
  conclusion: Formula,
): ProofTerm {
  const [a, b] = conclusion.args;
  switch (rule) {
    case 'axiom':
      return compared(k, a.args[0], b.args[0].args[0]);
    case 'efq':
      return k.exchange(vacuity(k, first, conclusion));
    case 'and-i':
      return pairing(k, a, b);
    case 'and-e':
      return projection(k, first, first.args.indexOf(conclusion));
    case 'or-i':
      return injection(k, conclusion, conclusion.args.indexOf(first));
    case 'dn':
      return conclusion.id > first.id ? negateTwice(k, first) : unnegate(k, conclusion);
    case 'dem-or':
    case 'dem-and':
      return first.op === 'not' ? pushing(k, first.args[0]) : pulling(k, a);
    case 'imp1':
      return k.chain(projection(k, first, 0), vacuity(k, a, b));
    case 'imp2':
      return k.chain(vacuity(k, b.args[0], b.args[1]), injection(k, conclusion, 1));
    case 'imp3':
    case 'imp8':
      return k.chain(projection(k, first, 1), k.weakening(b, a));
    case 'imp4':
      return decidingAntecedent(k, a, first.args[0]);
    case 'imp5':
      return k.chain(k.weakening(first, b.args[0]), injection(k, conclusion, 1));
    case 'imp6': {
      const refuted = k.chain(projection(k, first, 0), refuting(k, a.args[0], a.args[1]));
      return k.chain(refuted, k.suffix(projection(k, first, 1), conclusion));
    }
    case 'imp7':
      return decidingConsequent(k, first, a);
    default:
      throw new Error(`Luk-ND has no rule ${rule}`);
  }
}

const eitherWay = (k: AffineLogic, a: Formula): Formula => k.or(a, k.not(a));

/** `(A | ~A) | ((B | ~B) | (A -> B))`. */
const compared = lemma((k, a, b) => {
  const rest = k.or(eitherWay(k, b), k.imp(a, b));
  const whole = k.or(eitherWay(k, a), rest);
  const fromB = k.chain(injection(k, eitherWay(k, b), 1), injection(k, rest, 0));
  return byOrder(
    k,
    k.chain(injection(k, rest, 1), injection(k, whole, 1)),
    k.chain(injection(k, eitherWay(k, a), 0), injection(k, whole, 0)),
    k.chain(negation(k, b), k.chain(fromB, injection(k, whole, 1))),
  );
});

/** `~B -> ((A -> B) | ~(A -> B) -> A | ~A)`. */
const decidingAntecedent = lemma((k, a, b) => {
  const [holds, fails] = [0, 1].map((i) => injection(k, eitherWay(k, a), i));
  const ifNot = k.chain(k.chain(contrapose(k, vacuity(k, a, b)), unnegate(k, a)), holds);
  const tollens = k.from([k.not(b), k.imp(a, b)], (no, f) => modusTollens(k, f, no));
  return k.from([k.not(b)], (no) => either(k, k.chain(k.modusPonens(tollens, no), fails), ifNot));
});

/** `A -> ((A -> B) | ~(A -> B) -> B | ~B)`. */
const decidingConsequent = lemma((k, a, b) => {
  const [holds, fails] = [0, 1].map((i) => injection(k, eitherWay(k, b), i));
  const ifNot = k.chain(contrapose(k, k.weakening(b, a)), fails);
  return k.from([a], (proof) =>
    either(k, k.chain(k.modusPonens(k.assertion(a, b), proof), holds), ifNot),
  );
});
