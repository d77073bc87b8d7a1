/** The rule `mix` of `GLuk`: each of its six parts is packed into one antecedent, and one lemma regroups those. */
import type { Formula } from '../../core/formula';
import { without } from '../../core/multiset';
import type { ProofTerm } from '../../systems/deduction/search/terms';
import { lemma, type AffineLogic } from '../../systems/lukasiewicz/search/affine';
import { component, permute, reordered, stability, type Antecedents } from './components';
import { convert, eliminate, infer, into, through, type Disjunction } from './disjunctions';
import { byOrder, compose, falsum, under, type Conversion } from './laws';

const PARTS = [0, 1, 2];

/** One antecedent that is equivalent to all of these together: their strong conjunction. */
function bundle(k: AffineLogic, part: Antecedents): Formula {
  return part.length === 1 ? part[0] : k.imp(component(k, part), falsum(k));
}

function pack(k: AffineLogic, antecedents: Antecedents, parts: readonly Antecedents[]): Conversion {
  let change: Conversion;
  for (const part of parts.filter(({ length }) => length !== 1)) {
    const others = without(antecedents, part);
    const packing = under(k, others, k.assertion(component(k, part), falsum(k)));
    const step = compose(k, permute(k, antecedents, others.concat(part)), packing);
    change = compose(k, change, step);
    antecedents = [...others, bundle(k, part)];
  }
  const bundles = parts.map((part) => bundle(k, part));
  return compose(k, change, permute(k, antecedents, bundles));
}

function unpack(k: AffineLogic, parts: readonly Antecedents[]): Conversion {
  let antecedents = parts.map((part) => bundle(k, part));
  let change: Conversion;
  for (const part of parts.filter(({ length }) => length !== 1).reverse()) {
    const others = without(antecedents, [bundle(k, part)]);
    const lowering = permute(k, antecedents, [...others, bundle(k, part)]);
    const unpacking = under(k, others, stability(k, component(k, part)));
    change = compose(k, change, compose(k, lowering, unpacking));
    antecedents = others.concat(part);
  }
  return change;
}

/** `(A -> (B -> falsum)) | A | B`. */
const trichotomy = lemma((k, a, b) => {
  const members = [component(k, [a, b]), a, b];
  const inject = into(k, members);
  return byOrder(k, inject(members[0])!, inject(a)!, k.chain(stability(k, b), inject(b)!));
});

/** `X -> (Y -> (premise -> result))`: if two bundles of a premise hold, the third refutes its result. */
function thirdFails(
  k: AffineLogic,
  bundles: Antecedents,
  held: Antecedents,
  result: Antecedents,
): ProofTerm {
  const [third] = without(bundles, held);
  const refuting = k.from([...held, component(k, bundles), third], (x, y, premise, z) =>
    k.modusPonens(premise, ...bundles.map((b) => [x, y, z].find((t) => t.formula === b)!)),
  );
  const weakened = k.weakening(component(k, [third]), without(result, [third])[0]);
  const toResult = under(k, [component(k, bundles)], reordered(k, weakened, result));
  return k.chain(refuting, under(k, [held[1]], toResult));
}

/**
 * `first -> (second -> R1 | R2 | R3)`, for premises of three bundles. Each result holds or has a bundle
 * that does. If no result holds, two of those three bundles come from one premise.
 */
const mixLemma = lemma((k, ...variables) => {
  const sides = [variables.slice(0, 3), variables.slice(3)];
  const [first, second] = sides.map((side) => component(k, side));
  const pairs = PARTS.map((i) => sides.map((side) => side[i]));
  const results = pairs.map((pair) => component(k, pair));
  const inject = into(k, results);
  const sideOf = (each: Formula) => sides.find((side) => side.includes(each))!;
  const weakened = (proof: ProofTerm, antecedents: Antecedents) =>
    antecedents.reduceRight((f, x) => k.chain(f, k.weakening(f.formula.args[1], x)), proof);

  /** The goal under the bundles that hold, the latest first. */
  const assuming = (held: Antecedents): ProofTerm => {
    const twin = held.findIndex((other, i) => i > 0 && sideOf(other) === sideOf(held[0]));
    if (twin < 0) {
      const [u, v] = pairs[held.length];
      const direct = weakened(inject(results[held.length])!, [...held, first, second]);
      const cases = [direct, assuming([u, ...held]), assuming([v, ...held])];
      const split = { members: [results[held.length], u, v], proof: trichotomy(k, u, v) };
      return eliminate(k, split, through(cases));
    }
    const [side, two] = [sideOf(held[0]), [held[0], held[twin]]];
    const third = side.findIndex((bundle) => !two.includes(bundle));
    const reached = inject(results[third])!;
    const toGoal =
      side === sides[0]
        ? under(k, [first], weakened(reached, [second]))
        : weakened(under(k, [second], reached), [first]);
    const padded = under(k, [two[1]], weakened(toGoal, held.slice(twin + 1)));
    return k.chain(thirdFails(k, side, two, pairs[third]), weakened(padded, held.slice(1, twin)));
  };
  return assuming([]);
});

/** `actives` are the antecedents of a member of each premise, and `results` partition them all. */
export function mix(
  k: AffineLogic,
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
    const packing = pack(k, actives[i], sides[i]);
    return packing ? infer(k, packing, [premise]) : premise;
  });
  const law = mixLemma(k, ...sides.flat().map((part) => bundle(k, part)));
  const bundles = pairs.map((pair) => pair.map((part) => bundle(k, part)));
  const bundled = bundles.map((pair) => component(k, pair));
  const mixed = infer(k, law, packed, bundled);
  const unpackings = pairs.map((pair) => unpack(k, pair));
  const members = unpackings.map((change, i) => change?.formula.args[1] ?? bundled[i]);
  const others = premises.flatMap((premise, i) => {
    const active = component(k, actives[i]);
    return premise.members.filter((member) => member !== active);
  });
  const changes = unpackings.filter((change) => change !== undefined);
  return convert(k, mixed, [...new Set(members.concat(others))], changes);
}
