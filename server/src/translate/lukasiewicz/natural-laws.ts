/** The rules of `Luk-ND`, as theorems of `HLuk`. */
import type { Formula } from '../../core/formula';
import type { Term } from '../../systems/deduction/search/terms';
import { Laws } from './laws';

export class NaturalLaws extends Laws {
  /** `P1 -> … -> conclusion`. The premise of `imp6` stands there twice. */
  lawOf(rule: string, [first]: readonly Formula[], conclusion: Formula): Term {
    const [a, b] = conclusion.args;
    switch (rule) {
      case 'axiom':
        return this.compared(a.args[0], b.args[0].args[0]);
      case 'efq':
        return this.exchange(this.vacuity(first, conclusion));
      case 'and-i':
        return this.pairing(a, b);
      case 'and-e':
        return this.projection(first, first.args.indexOf(conclusion));
      case 'or-i':
        return this.injection(conclusion, conclusion.args.indexOf(first));
      case 'dn':
        return conclusion.id > first.id ? this.negateTwice(first) : this.unnegate(conclusion);
      case 'dem-or':
      case 'dem-and':
        return first.op === 'not' ? this.pushing(first.args[0]) : this.pulling(a);
      case 'imp1':
        return this.chain(this.projection(first, 0), this.vacuity(a, b));
      case 'imp2':
        return this.chain(this.vacuity(b.args[0], b.args[1]), this.injection(conclusion, 1));
      case 'imp3':
      case 'imp8':
        return this.chain(this.projection(first, 1), this.weakening(b, a));
      case 'imp4':
        return this.decidingAntecedent(a, first.args[0]);
      case 'imp5':
        return this.chain(this.weakening(first, b.args[0]), this.injection(conclusion, 1));
      case 'imp6': {
        const refuted = this.chain(this.projection(first, 0), this.refuting(a.args[0], a.args[1]));
        return this.chain(refuted, this.before(this.projection(first, 1), conclusion));
      }
      case 'imp7':
        return this.decidingConsequent(first, a);
      default:
        throw new Error(`Luk-ND has no rule ${rule}`);
    }
  }

  private eitherWay(a: Formula): Formula {
    return this.or(a, this.not(a));
  }

  /** `(A | ~A) | ((B | ~B) | (A -> B))`. */
  private compared(...args: [Formula, Formula]): Term {
    return this.lemma('compared', args, (k, a, b) => {
      const rest = k.or(k.eitherWay(b), k.imp(a, b));
      const whole = k.or(k.eitherWay(a), rest);
      const fromB = k.chain(k.injection(k.eitherWay(b), 1), k.injection(rest, 0));
      return k.byOrder(
        k.chain(k.injection(rest, 1), k.injection(whole, 1)),
        k.chain(k.injection(k.eitherWay(a), 0), k.injection(whole, 0)),
        k.chain(k.negation(b), k.chain(fromB, k.injection(whole, 1))),
      );
    });
  }

  /** `~B -> ((A -> B) | ~(A -> B) -> A | ~A)`. */
  private decidingAntecedent(...args: [Formula, Formula]): Term {
    return this.lemma('deciding antecedent', args, (k, a, b) => {
      const [holds, fails] = [0, 1].map((i) => k.injection(k.eitherWay(a), i));
      const ifNot = k.chain(k.chain(k.contrapose(k.vacuity(a, b)), k.unnegate(a)), holds);
      const tollens = k.from([k.not(b), k.imp(a, b)], (no, f) => k.modusTollens(f, no));
      return k.from([k.not(b)], (no) =>
        k.either(k.chain(k.modusPonens(tollens, no), fails), ifNot),
      );
    });
  }

  /** `A -> ((A -> B) | ~(A -> B) -> B | ~B)`. */
  private decidingConsequent(...args: [Formula, Formula]): Term {
    return this.lemma('deciding consequent', args, (k, a, b) => {
      const [holds, fails] = [0, 1].map((i) => k.injection(k.eitherWay(b), i));
      const ifNot = k.chain(k.contrapose(k.weakening(b, a)), fails);
      return k.from([a], (proof) =>
        k.either(k.chain(k.modusPonens(k.assertion(a, b), proof), holds), ifNot),
      );
    });
  }
}
