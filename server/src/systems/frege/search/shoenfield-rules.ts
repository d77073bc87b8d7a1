import type { Formula } from '../../../core/formula';
import type { Fact } from '../../../core/items';
import { stated, type ProofBuilder } from '../../search/builder';

/** Rules and derived rules of `Shoenfield`. Read `~A | T` as "A implies T". */
export class ShoenfieldRules {
  constructor(readonly builder: ProofBuilder) {}

  or = (a: Formula, b: Formula): Formula => this.builder.formulas.binary('or', a, b);
  not = (a: Formula): Formula => this.builder.formulas.not(a);

  axiom(a: Formula): Fact {
    return this.builder.by('axiom', this.or(this.not(a), a));
  }

  cut(first: Fact, second: Fact): Fact {
    const result = this.or(stated(first).args[1], stated(second).args[1]);
    return this.builder.by('cut', result, first, second);
  }

  swap(fact: Fact): Fact {
    return this.cut(fact, this.axiom(stated(fact).args[0]));
  }

  expand(extra: Formula, fact: Fact): Fact {
    return this.builder.by('expansion', this.or(extra, stated(fact)), fact);
  }

  contract(fact: Fact): Fact {
    return this.builder.by('contraction', stated(fact).args[0], fact);
  }

  toRight(fact: Fact): Fact {
    const [{ args }, c] = stated(fact).args;
    return this.builder.by('associative', this.or(args[0], this.or(args[1], c)), fact);
  }

  toLeft(fact: Fact): Fact {
    return this.swap(this.toRight(this.swap(this.toRight(this.swap(fact)))));
  }

  /** `B`, from `A` and `~A | B`. */
  detach(fact: Fact, implication: Fact): Fact {
    return this.contract(
      this.cut(this.swap(this.expand(stated(implication).args[1], fact)), implication),
    );
  }

  /** `~(A | B) | T`, from `~A | T` and `~B | T`. */
  either(first: Fact, second: Fact): Fact {
    const [a, b] = [first, second].map((fact) => stated(fact).args[0].args[0]);
    const start = this.toRight(this.swap(this.axiom(this.or(a, b))));
    const twice = this.cut(this.toRight(this.cut(start, first)), second);
    return this.contract(this.toLeft(this.expand(this.not(this.or(a, b)), this.swap(twice))));
  }

  /** `~part | whole`, for each part that is reached from `whole` through the disjunctions in `opened`. */
  partsOf(whole: Formula, opened: ReadonlySet<Formula>): Map<Formula, () => Fact> {
    const facts = new Map([[whole, this.axiom(whole)]]);
    const parts = new Map([[whole, () => facts.get(whole)!]]);
    for (const [formula, fact] of facts) {
      if (!opened.has(formula)) continue;
      const [a, b] = formula.args;
      const lift = (within: Fact) =>
        formula === whole ? this.swap(within) : this.cut(within, fact);
      const left = () => lift(this.swap(this.toRight(this.swap(this.expand(b, this.axiom(a))))));
      const right = () => lift(this.toLeft(this.expand(a, this.swap(this.axiom(b)))));
      for (const [i, make] of [left, right].entries()) {
        const part = formula.args[i];
        if (parts.has(part)) continue;
        if (opened.has(part)) facts.set(part, make());
        parts.set(part, opened.has(part) ? () => facts.get(part)! : make);
      }
    }
    return parts;
  }

  /** `target`, from a disjunction grouped to the right whose members all imply it. */
  absorb(fact: Fact, target: Formula, parts: ReadonlyMap<Formula, () => Fact>): Fact {
    let rest = stated(fact);
    if (rest === target) return fact;
    if (target.op === 'or' && target.args[1] === rest) return this.expand(target.args[0], fact);
    if (target.op === 'or' && rest.op === 'or' && this.or(rest.args[1], rest.args[0]) === target)
      return this.swap(fact);
    let current = this.swap(this.expand(target, fact));
    let twice: Fact | undefined;
    for (; !parts.has(rest); rest = rest.args[1]) {
      twice ??= this.either(this.axiom(target), this.axiom(target));
      const replaced = this.cut(this.toRight(current), parts.get(rest.args[0])!());
      current = this.cut(this.swap(this.toRight(replaced)), twice);
    }
    return this.contract(this.cut(current, parts.get(rest)!()));
  }

  /** The disjunction of `members`, from a disjunction of some of them. */
  rearrange(
    fact: Fact,
    members: readonly Formula[],
    more?: (parts: Map<Formula, () => Fact>) => void,
    opened = new Set<Formula>(),
  ): Fact {
    const target = members.reduceRight((rest, member) => {
      opened.add(this.or(member, rest));
      return this.or(member, rest);
    });
    if (target === stated(fact)) return fact;
    const parts = this.partsOf(target, opened);
    more?.(parts);
    return this.absorb(fact, target, parts);
  }
}
