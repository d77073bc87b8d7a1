/** The rule `mix` of `GLuk`: each of its six parts is packed into one antecedent, and one lemma deals those out. */
import type { Formula } from '../../core/formula';
import type { Term } from '../../systems/deduction/search/terms';
import { Components, without, type Antecedents } from './components';
import type { Disjunction } from './disjunctions';
import type { Change } from './laws';

const PARTS = [0, 1, 2];

export class Mixing extends Components {
  /** One antecedent that weighs as much as all of these. */
  private bundle(part: Antecedents): Formula {
    return part.length === 1 ? part[0] : this.imp(this.component(part), this.falsum);
  }

  private pack(antecedents: Antecedents, parts: readonly Antecedents[]): Change {
    let change: Change;
    for (const part of parts.filter(({ length }) => length !== 1)) {
      const others = without(antecedents, part);
      const packing = this.under(others, this.assertion(this.component(part), this.falsum));
      const step = this.compose(this.permute(antecedents, others.concat(part)), packing);
      change = this.compose(change, step);
      antecedents = [...others, this.bundle(part)];
    }
    const bundles = parts.map((part) => this.bundle(part));
    return this.compose(change, this.permute(antecedents, bundles));
  }

  private unpack(parts: readonly Antecedents[]): Change {
    let antecedents = parts.map((part) => this.bundle(part));
    let change: Change;
    for (const part of parts.filter(({ length }) => length !== 1).reverse()) {
      const others = without(antecedents, [this.bundle(part)]);
      const lowering = this.permute(antecedents, [...others, this.bundle(part)]);
      const unpacking = this.under(others, this.stability(this.component(part)));
      change = this.compose(change, this.compose(lowering, unpacking));
      antecedents = others.concat(part);
    }
    return change;
  }

  /** `(A -> (B -> falsum)) | A | B`. */
  private trichotomy(...args: [Formula, Formula]): Disjunction {
    const proof = this.lemma('trichotomy', args, (k, a, b) => {
      const members = [k.component([a, b]), a, b];
      const into = k.into(members);
      return k.byOrder(into(members[0])!, into(a)!, k.chain(k.stability(b), into(b)!));
    });
    return { members: [this.component(args), ...args], proof };
  }

  /** `X -> (Y -> (premise -> result))`: if two bundles of a premise hold, the third refutes its result. */
  private thirdFails(bundles: Antecedents, held: Antecedents, result: Antecedents): Term {
    const [third] = without(bundles, held);
    const refuting = this.from([...held, this.component(bundles), third], (x, y, premise, z) =>
      this.modusPonens(premise, ...bundles.map((b) => [x, y, z].find((t) => t.formula === b)!)),
    );
    const weakened = this.weakening(this.component([third]), without(result, [third])[0]);
    const toResult = this.under([this.component(bundles)], this.reordered(weakened, result));
    return this.chain(refuting, this.under([held[1]], toResult));
  }

  /**
   * `first -> (second -> R1 | R2 | R3)`, for premises of three bundles. Each result holds or has a bundle
   * that does. If no result holds, two of those three bundles come from one premise.
   */
  private dealing(bundles: Antecedents): Term {
    return this.lemma('mix', bundles, (k, ...variables) => {
      const sides = [variables.slice(0, 3), variables.slice(3)];
      const [first, second] = sides.map((side) => k.component(side));
      const pairs = PARTS.map((i) => sides.map((side) => side[i]));
      const results = pairs.map((pair) => k.component(pair));
      const into = k.into(results);
      const sideOf = (bundle: Formula) => sides.find((side) => side.includes(bundle))!;
      const weakened = (proof: Term, antecedents: Antecedents) =>
        antecedents.reduceRight((f, x) => k.chain(f, k.weakening(f.formula.args[1], x)), proof);

      /** The goal under the bundles that hold, the latest first. */
      const assuming = (held: Antecedents): Term => {
        const twin = held.findIndex((other, i) => i > 0 && sideOf(other) === sideOf(held[0]));
        if (twin < 0) {
          const [u, v] = pairs[held.length];
          const direct = weakened(into(results[held.length])!, [...held, first, second]);
          const ways = [direct, assuming([u, ...held]), assuming([v, ...held])];
          return k.eliminate(k.trichotomy(u, v), k.through(ways));
        }
        const [side, two] = [sideOf(held[0]), [held[0], held[twin]]];
        const third = side.findIndex((bundle) => !two.includes(bundle));
        const reached = into(results[third])!;
        const toGoal =
          side === sides[0]
            ? k.under([first], weakened(reached, [second]))
            : weakened(k.under([second], reached), [first]);
        const padded = k.under([two[1]], weakened(toGoal, held.slice(twin + 1)));
        return k.chain(
          k.thirdFails(side, two, pairs[third]),
          weakened(padded, held.slice(1, twin)),
        );
      };
      return assuming([]);
    });
  }

  /** `actives` are the antecedents of a member of each premise, and `results` share them all out. */
  protected mix(
    premises: readonly Disjunction[],
    actives: readonly Antecedents[],
    results: readonly Antecedents[],
  ): Disjunction {
    // Equal formulas can stand for each other, so the first premise may supply all that it can.
    let supply = actives[0];
    const pairs = results.map((result) => {
      const fromSecond = without(result, supply);
      supply = without(supply, result);
      return [without(result, fromSecond), fromSecond];
    });
    const sides = [0, 1].map((side) => pairs.map((pair) => pair[side]));
    const packed = premises.map((premise, i) => {
      const packing = this.pack(actives[i], sides[i]);
      return packing ? this.infer(packing, [premise]) : premise;
    });
    const law = this.dealing(sides.flat().map((part) => this.bundle(part)));
    const bundled = pairs.map((pair) => this.component(pair.map((part) => this.bundle(part))));
    const dealt = this.infer(law, packed, bundled);
    const unpackings = pairs.map((pair) => this.unpack(pair));
    const members = unpackings.map((change, i) => change?.formula.args[1] ?? bundled[i]);
    const others = premises.flatMap((premise, i) => {
      const active = this.component(actives[i]);
      return premise.members.filter((member) => member !== active);
    });
    const changes = unpackings.filter((change) => change !== undefined);
    return this.convert(dealt, [...new Set(members.concat(others))], changes);
  }
}
