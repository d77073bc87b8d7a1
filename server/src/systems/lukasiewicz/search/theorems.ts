/** Theorems and derived rules of `HLuk`. The denial `A -> ~A` has the value 1 exactly when `A` has not. */
import type { Formula } from '../../../core/formula';
import type { ProofTerm } from '../../deduction/search/terms';
import { lemma, type AffineLogic } from './affine';

export const denial = (k: AffineLogic, a: Formula): Formula => k.imp(a, k.not(a));

export const injection = (k: AffineLogic, disjunction: Formula, index: number): ProofTerm =>
  k.axiom(index ? 'ax9' : 'ax8', disjunction.args[index], disjunction);

export const projection = (k: AffineLogic, conjunction: Formula, index: number): ProofTerm =>
  k.axiom(index ? 'ax6' : 'ax5', conjunction, conjunction.args[index]);

/** `A | B -> C`, from `A -> C` and `B -> C`. */
export function either(k: AffineLogic, f: ProofTerm, g: ProofTerm): ProofTerm {
  const [[a, c], [b]] = [f.formula.args, g.formula.args];
  return k.modusPonens(k.axiom('ax10', f.formula, g.formula, k.or(a, b), c), f, g);
}

/** `A -> B & C`, from `A -> B` and `A -> C`. */
export function both(k: AffineLogic, f: ProofTerm, g: ProofTerm): ProofTerm {
  const [[a, b], [, c]] = [f.formula.args, g.formula.args];
  return k.modusPonens(k.axiom('ax7', f.formula, g.formula, a, k.terms.and(b, c)), f, g);
}

/** `A -> B`, from `~B -> ~A`. */
export function uncontrapose(k: AffineLogic, proof: ProofTerm): ProofTerm {
  const [b, a] = proof.formula.args.map(({ args }) => args[0]);
  return k.modusPonens(k.axiom('ax11', proof.formula, a, b), proof);
}

/** `~A -> (A -> B)`. */
export const vacuity = lemma((k, a, b) =>
  k.from([k.not(a)], (no) => uncontrapose(k, k.constant(no, k.not(b)))),
);

/** `~~A -> A`. */
export const unnegate = lemma((k, a) =>
  k.from([k.not(k.not(a))], (twice) => {
    const truth = k.weakening(a, a);
    const absurd = k.modusPonens(vacuity(k, k.not(a), k.not(truth.formula)), twice);
    return k.modusPonens(uncontrapose(k, absurd), truth);
  }),
);

/** `A -> ~~A`. */
export const negateTwice = (k: AffineLogic, a: Formula) => uncontrapose(k, unnegate(k, k.not(a)));

const contraposition = lemma((k, a, b) =>
  k.from([k.imp(a, b)], (f) =>
    uncontrapose(k, k.chain(k.chain(unnegate(k, a), f), negateTwice(k, b))),
  ),
);

/** `~B -> ~A`, from `A -> B`. */
export const contrapose = (k: AffineLogic, proof: ProofTerm): ProofTerm =>
  k.modusPonens(contraposition(k, ...proof.formula.args), proof);

export const modusTollens = (k: AffineLogic, f: ProofTerm, negation: ProofTerm): ProofTerm =>
  k.modusPonens(contrapose(k, f), negation);

/** Wajsberg's axiom `((A -> ~A) -> A) -> A`. All that is special to three values follows from it. */
export const wajsberg = lemma((k, a) => (k.hasBound ? wajsbergByBound(k, a) : wajsbergByAx4(k, a)));

function wajsbergByAx4(k: AffineLogic, a: Formula): ProofTerm {
  const truth = k.weakening(a, a);
  const law = k.imp(k.imp(denial(k, a), a), a);
  const other = k.imp(k.not(a), k.not(truth.formula));
  const implies = k.from([other], (f) =>
    k.constant(k.modusPonens(uncontrapose(k, f), truth), law.args[0]),
  );
  const commutation = k.commutation(law, other);
  return k.modusPonens(commutation, k.axiom('ax4', k.imp(law, other), other), implies);
}

function wajsbergByBound(k: AffineLogic, a: Formula): ProofTerm {
  const [once, twice] = [k.not(a), k.not(k.not(a))];
  const bound = k.axiom('bound', k.imp(twice, twice, once), twice, once);
  const contraction = k.from([k.imp(a, denial(k, a))], (f) => {
    const doubled = k.from([twice], (x) =>
      k.chain(unnegate(k, a), k.modusPonens(f, k.modusPonens(unnegate(k, a), x))),
    );
    return k.chain(negateTwice(k, a), k.modusPonens(bound, doubled));
  });
  return k.modusPonens(k.commutation(a, denial(k, a)), contraction);
}

/** `A | (A -> ~A)`. */
export const excludedMiddle = lemma((k, a) => {
  const goal = k.or(a, denial(k, a));
  const back = k.from([k.imp(goal, a)], (f) =>
    k.modusPonens(wajsberg(k, a), k.chain(injection(k, goal, 1), f)),
  );
  return k.modusPonens(k.commutation(goal, a), back, injection(k, goal, 0));
});

/** `(A -> X) -> X`, given that the denial of `A` implies `X`. */
function absorption(k: AffineLogic, a: Formula, x: Formula, denied: ProofTerm): ProofTerm {
  const ifTrue = k.assertion(a, x);
  const ifNot = k.from([denial(k, a)], (d) => k.constant(k.modusPonens(denied, d), k.imp(a, x)));
  return k.modusPonens(either(k, ifTrue, ifNot), excludedMiddle(k, a));
}

/** `(A -> ~A) -> (A -> (A -> B))`. */
export const explosion = lemma((k, a, b) =>
  k.from([denial(k, a)], (d) => k.chain(d, vacuity(k, a, b))),
);

/** `(A -> (A -> (A -> B))) -> (A -> (A -> B))`. */
export const contraction = lemma((k, a, b) => absorption(k, a, k.imp(a, a, b), explosion(k, a, b)));

/** `(A -> (A -> ~A)) -> (A -> ~A)`. */
export const denialContraction = lemma((k, a) =>
  absorption(k, a, denial(k, a), k.identity(denial(k, a))),
);

/** `((A -> B) -> (B -> A)) -> (B -> A)`: one of the two implications holds. */
const linearity = lemma((k, a, b) =>
  k.from([k.imp(k.imp(a, b), b, a)], (f) => {
    const join = k.imp(k.imp(a, b), b);
    const lifted = k.from([k.imp(join, b), join], (g, proof) =>
      k.modusPonens(k.commutation(a, b), proof, k.modusPonens(f, k.chain(k.assertion(a, b), g))),
    );
    const backwards = k.from([k.not(a)], (no) => {
      const dual = k.from([k.imp(k.not(b), k.not(join))], (g) =>
        modusTollens(k, k.modusPonens(lifted, uncontrapose(k, g)), no),
      );
      const commutation = k.commutation(k.not(b), k.not(join));
      return k.modusPonens(commutation, dual, contrapose(k, k.axiom('ax1', b, join)));
    });
    return uncontrapose(k, backwards);
  }),
);

/** `A -> B`, from the denials of `A` and of `~B`: then `A` is at most ½, and `B` at least ½. */
export const throughHalf = lemma((k, a, b) =>
  k.from([denial(k, a), denial(k, k.not(b))], (low, high) => {
    const ifConverse = k.from([k.imp(b, a), a], (f, proof) =>
      k.modusPonens(
        unnegate(k, b),
        k.modusPonens(high, modusTollens(k, f, k.modusPonens(low, proof))),
      ),
    );
    return k.modusPonens(linearity(k, b, a), ifConverse);
  }),
);

/** `B -> ~A`, from `A -> ~B`. */
const swapNegated = (k: AffineLogic, proof: ProofTerm): ProofTerm =>
  k.chain(negateTwice(k, proof.formula.args[1].args[0]), contrapose(k, proof));

/** `~B -> A`, from `~A -> B`. */
const swapNegating = (k: AffineLogic, proof: ProofTerm): ProofTerm =>
  k.chain(contrapose(k, proof), unnegate(k, proof.formula.args[0].args[0]));

const twoOf = (make: (index: number) => ProofTerm) => [make(0), make(1)] as const;

const PUSHING = {
  or: lemma((k, a, b) => both(k, ...twoOf((i) => contrapose(k, injection(k, k.or(a, b), i))))),
  and: lemma((k, a, b) => {
    const halves = twoOf((i) => swapNegating(k, injection(k, k.or(k.not(a), k.not(b)), i)));
    return swapNegating(k, both(k, ...halves));
  }),
  imp: lemma((k, a, b) =>
    both(k, swapNegating(k, vacuity(k, a, b)), contrapose(k, k.weakening(b, a))),
  ),
};

const PULLING = {
  and: lemma((k, a, b) =>
    either(k, ...twoOf((i) => contrapose(k, projection(k, k.terms.and(a, b), i)))),
  ),
  or: lemma((k, a, b) => {
    const halves = twoOf((i) => swapNegated(k, projection(k, k.terms.and(k.not(a), k.not(b)), i)));
    return swapNegated(k, either(k, ...halves));
  }),
};

/** De Morgan's laws: `~(A | B) -> ~A & ~B`, `~(A & B) -> ~A | ~B` and `~(A -> B) -> A & ~B`. */
export const pushing = (k: AffineLogic, { op, args }: Formula): ProofTerm =>
  PUSHING[op as keyof typeof PUSHING](k, ...args);

/** The converses of the first two. */
export const pulling = (k: AffineLogic, { op, args }: Formula): ProofTerm =>
  PULLING[op as keyof typeof PULLING](k, ...args);
