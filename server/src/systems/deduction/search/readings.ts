/** Sequent rules for the connectives, each with its reading in natural deduction. */
import type { Formula, Formulas } from '../../../core/formula';
import type { Inference, Signed, Signs } from '../../schematic/sequents/inference';
import type { ClassicalKit, Kit, LukasiewiczKit } from './kit';
import type { Term } from './terms';

export type Reading =
  | { readonly kind: 'identity' }
  /** The principal formulas, all on the left, give anything. */
  | { readonly kind: 'absurd'; make(proofs: Term[], target: Formula): Term }
  /** The principal formula gives each member of the branch. */
  | { readonly kind: 'project'; make(proof: Term, index: number): Term }
  /** Each member of the branch gives the principal formula. */
  | { readonly kind: 'inject'; make(proof: Term): Term }
  /** The principal formula is the denial of the branch's. */
  | { readonly kind: 'denial' }
  | { readonly kind: 'cases' }
  /** With the formula of the first branch, the principal formula gives that of the second. */
  | { readonly kind: 'modus'; make(principal: Term, minor: Term): Term }
  /** From a proof for each branch: of its right formula, or else of the principal one, under its left formula. */
  | { readonly kind: 'build'; make(proofs: Term[]): Term };

export type Readings = (signed: Signed) => Inference<Reading>[];

export const reading = (
  signed: Signed,
  reason: Reading,
  ...branches: Signed[][]
): Inference<Reading> => ({
  reason,
  principal: [signed],
  branches,
});

function lattice(signed: Signed, kit: Kit, signs: Signs): Inference<Reading>[] {
  const { formula, side } = signed;
  const parts = formula.args.map((arg) => signs.on(side, arg));
  const [a, b] = parts;
  if (formula.op === 'and')
    return side === 'left'
      ? [reading(signed, { kind: 'project', make: (proof, i) => kit.project(proof, i) }, parts)]
      : [reading(signed, { kind: 'build', make: ([x, y]) => kit.pair(x, y) }, [a], [b])];
  if (formula.op !== 'or') return [];
  return side === 'left'
    ? [reading(signed, { kind: 'cases' }, [a], [b])]
    : [reading(signed, { kind: 'inject', make: (proof) => kit.inject(proof, formula) }, parts)];
}

function detachment(signed: Signed, kit: Kit, signs: Signs): Inference<Reading> {
  const [a, b] = signed.formula.args;
  const make = (major: Term, minor: Term) => kit.modusPonens(major, minor);
  return reading(signed, { kind: 'modus', make }, [signs.on('right', a)], [signs.on('left', b)]);
}

export const classicalReadings =
  (kit: ClassicalKit, signs: Signs): Readings =>
  (signed) => {
    const { terms } = kit;
    const { formula, side } = signed;
    const [a, b] = formula.args;
    const imp = (x: Formula, y: Formula) => terms.formulas.binary('imp', x, y);
    const build = (make: (proofs: Term[]) => Term, ...branches: Signed[][]) => [
      reading(signed, { kind: 'build', make }, ...branches),
    ];
    switch (`${formula.op} ${side}`) {
      case 'zero left': {
        const make = ([zero]: Term[], target: Formula) =>
          kit.modusPonens(terms.by('zero', imp(formula, target)), zero);
        return [reading(signed, { kind: 'absurd', make })];
      }
      case 'one right':
        return build(() => terms.by('one', formula));
      case 'not left':
        return [reading(signed, { kind: 'denial' }, [signs.on('right', a)])];
      case 'not right':
        return build(([proof]) => kit.deny(a, proof), [signs.on('left', a)]);
      case 'imp left':
        return [detachment(signed, kit, signs)];
      case 'imp right':
        return build(([proof]) => kit.discharge(a, proof), signs.all({ left: [a], right: [b] }));
      case 'iff left': {
        const directions = [imp(a, b), imp(b, a)].map((direction) => signs.on(side, direction));
        return [
          reading(
            signed,
            { kind: 'project', make: (proof, i) => kit.direction(proof, i) },
            directions,
          ),
        ];
      }
      case 'iff right':
        return build(
          ([x, y]) => kit.equate(x, y),
          [signs.on(side, imp(a, b))],
          [signs.on(side, imp(b, a))],
        );
      default:
        return lattice(signed, kit, signs);
    }
  };

/** A formula that holds exactly when `~compound` does, in three values as in two. */
export function pushNegation(
  { op, args: [a, b] }: Formula,
  formulas: Formulas,
): Formula | undefined {
  if (op === 'not') return a;
  if (op === 'imp') return formulas.binary('and', a, formulas.not(b));
  if (op !== 'and' && op !== 'or') return undefined;
  return formulas.binary(op === 'and' ? 'or' : 'and', formulas.not(a), formulas.not(b));
}

/** On the left a formula has the value 1, and on the right it has not. So `~A` on the left says that `A` is 0. */
export const lukasiewiczReadings =
  (kit: LukasiewiczKit, signs: Signs): Readings =>
  (signed) => {
    const { formulas } = kit.terms;
    const { formula, side } = signed;
    const [a, b] = formula.args;
    const inferences = lattice(signed, kit, signs);
    const pushed = formula.op === 'not' && pushNegation(a, formulas);
    if (pushed) {
      const reason: Reading =
        side === 'left'
          ? { kind: 'project', make: (proof) => kit.push(proof, pushed) }
          : { kind: 'inject', make: (proof) => kit.pull(proof, formula) };
      inferences.push(reading(signed, reason, [signs.on(side, pushed)]));
    }
    if (formula.op === 'imp') {
      const [forward, backward] = [
        [a, b],
        [formulas.not(b), formulas.not(a)],
      ].map(([from, to]) => [signs.on('left', from), signs.on('right', to)]);
      if (side === 'right')
        inferences.push(
          reading(
            signed,
            { kind: 'build', make: ([x, y]) => kit.imply(x, y, formula) },
            forward,
            backward,
          ),
        );
      else
        inferences.push(
          detachment(signed, kit, signs),
          reading(
            signed,
            { kind: 'modus', make: (major, minor) => kit.modusTollens(major, minor) },
            ...backward.map(({ opposite }) => [opposite]),
          ),
        );
    }
    if (side === 'right') return inferences;
    const reason: Reading = { kind: 'absurd', make: ([x, y], target) => kit.clash(x, y, target) };
    for (const positive of formula.op === 'not' ? [formula, a] : [formula])
      inferences.push({
        reason,
        principal: signs.all({ left: [positive, formulas.not(positive)], right: [] }),
        branches: [],
      });
    return inferences;
  };
