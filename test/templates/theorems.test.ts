/** Theorem templates: their cases, their instances and their verdicts. */
import { describe, test } from 'vitest';
import { expectReport } from './support';

describe('cases', () => {
  test('the first whose tests all pass is the proof', () => {
    const text = `use eLNDT
theorem s[k](...P): p |- p
  case k > 0, P = () by id
  case k > 0
    1: p |- p by id
  case k == 0 by one #! rule-mismatch: At s[0]() (1 instance fails).
  case else by id
  case k < 0 by one
qed
check s[1](), s[1](a), s[0](), s[-1]()`;
    expectReport(text, { verdicts: { s: 'failed 4' } });
  });

  test('a bound name must be equal, and earlier `...` take as little as they can', () => {
    expectReport(`use eLNDT
theorem s(q; ...P): |- 1
  case P = (...A, q, ...B)
    1: or(A) |- a by id
    2: or(B) |- b | q by id
    3: |- 1 by one
qed
check s(c; a, c, b, c)
check s(d; a, c) #! no-fit: No case of \`s\` fits \`s(d; a, c)\`.
theorem pair(...P): |- 1
  case P = (a, a) by one
qed
check pair(p | q, p | q)
check pair(p, q) #! no-fit: No case of \`pair\` fits \`pair(p, q)\`.`);
  });

  test('share the givens, and cannot add to them', () => {
    expectReport(`use eLNDT
theorem s[k]: |- p
  given 1: |- p, p
  case k == 1 by struct 1
  case else
    given 2: |- p #! late-given
    3: |- p by struct 2
qed
check s[1], s[2]`);
  });

  test('stand directly in a template, in the place of steps', () => {
    expectReport(`use eLNDT
theorem plain: p |- p
  case else by id #! misplaced: \`case\` stands directly in a theorem that has parameters.
qed
theorem mixed[k]: p |- p
  1: p |- p by id
  case else by struct 1 #! misplaced: either steps or cases
qed
theorem nested[k]: p |- p
  if k == 1
    case else by id #! misplaced
  end
qed
check mixed[1], nested[1]
case else by id #! misplaced: This statement belongs inside a theorem.`);
  });

  test('have their mistakes named', () => {
    expectReport(`use eLNDT
theorem s[k](...P): p |- p
  case k == 1
  case k == 2, Q = () by id #! list: \`Q\` is one formula
  case 1 / (k - 3) == 7 by id #! arithmetic: This divides by zero. At s[3]()
  case k = 4 by id #! syntax: Integers are compared by \`==\`.
qed #! no-steps: At s[1]()
check s[1](), s[2](), s[3](), s[4]()`);
  });
});

describe('an instance', () => {
  test('is made once, and counted', () => {
    const text = `use eLNDT
theorem s[k]: p |- p
  case k == 0 by id
  case else by cut* s[k-1], s[k-1]
qed
for k in 1..3
  check s[k], (s[j] for j in 0..k)
end
theorem t: q |- q by s[3]`;
    expectReport(text, { verdicts: { s: 'proved 4' } });
  });

  test('has its error reported once, with the first that fails and how many do', () => {
    const text = `use eLNDT
theorem s[k]: x[k] |- x[k % 5] by id #! rule-mismatch: At s[5] (3 instances fail).
check (s[k] for k in 1..7)
theorem t: x[4] |- x[4] by s[4]
theorem u: x[5] |- x[0] by s[5] #? cites-unproved: \`s[5]\` is not proved`;
    expectReport(text, { verdicts: { s: 'failed 7' } });
  });

  test('passes its gap on, and only its own', () => {
    const text = `use eLNDT
theorem s[k]: x[k] |- x[1]
  case k == 1 by id
  case k == 2 by sorry #? sorry: At s[2] (1 instance in all).
  case else by sorry
qed
theorem t: x[1] |- x[1] by s[1]
theorem u: x[2], y |- x[1] by s[2]* #? cites-unproved: \`s[2]\` is not proved`;
    expectReport(text, { verdicts: { s: 'incomplete 2' } });
  });

  test('is asked for even if another on its line does not fit', () => {
    const text = `use eLNDT
theorem s[k]: p |- p
  case k > 0 by id
qed
check s[0], s[1] #! no-fit
theorem t: p |- p by cut* s[-1], s[2], s[3] #! no-fit: No case of \`s\` fits \`s[-1]\`.`;
    expectReport(text, { verdicts: { s: 'proved 3' } });
  });

  test('is named with all its arguments', () => {
    const text = `use eLNDT
theorem s(a): a |- a by id
theorem t: p |- p by s(p)
theorem rule_: p |- p by s #! unknown-template: \`s\` is a template, and needs its arguments in round brackets.
theorem premise: p |- p by struct s #! unknown-template: needs its arguments
theorem many: p |- p by s(p, q) #! no-fit: \`s\` takes 1 argument, but \`s(p, q)\` has 2.
theorem indexed: p |- p by s[1](p) #! unknown-template: with as many indices as here
check s #! unknown-template: needs its arguments
check other[1] #! unknown-template: No earlier template has this name`;
    expectReport(text, { verdicts: { s: 'proved 1' } });
  });

  test('cannot have the name and shape of another', () => {
    const text = `use eLNDT
theorem s(a): a |- a by id
check s(p)
theorem s(b, c): b |- b by id #! name-clash: An earlier theorem is already called \`s\`.`;
    expectReport(text, { verdicts: { s: 'failed 0' } });
  });

  test("takes any arguments, also those that could be a rule's number or premises", () => {
    expectReport(`use eLNDT
list P := a, b
theorem s(...P): or(P) |- or(P) by id
theorem g(...P): or(P) |- c
  given 1: or(P) |- c
  2: or(P) |- c by struct 1
qed
theorem t: 1 |- c
  given 1: 1 |- c
  given 2: a | b |- c
  3: 0 |- 0 by s(0)
  4: 1, p |- 1 by s(1)*
  5: 0 |- 0 by s(1) #! rule-mismatch: \`s(1)\`
  6: 0 | 1 |- 0 | 1 by s(0, 1)
  7: 0 |- 0, p by w-r s(0)
  8: a | b |- a | b by s(x for x in P)
  9: a | b, p |- a | b by s(x for x in P)*
  10: a | b |- c by g(x for x in P) 2
  11: a | b, p |- c by g(x for x in P)* 2
  12: a | b |- a | b, p by w-r s(x for x in P)
  13: 0 |- 0 by s()
  14: 1 |- c by g(1) 1
qed`);
  });

  test('cannot need itself', () => {
    expectReport(`use eLNDT
theorem direct[k]: |- 0 by struct direct[k] #! circular: The proof of \`direct[1]\` needs that same instance.
theorem round[k]: |- 0
  case k < 2 by round[k+1] #? cites-unproved
  case else by round[0] #! circular: The proof of \`round[0]\` needs that same instance. At round[2]
qed
check direct[1], round[0], round[1]
theorem t: |- 0 by round[1] #? cites-unproved
theorem u: |- 0 by round[2] #? cites-unproved`);
  });

  test('cannot cite a later theorem', () => {
    expectReport(`use eLNDT
theorem a[k]: |- 0 by b[k] #! unknown-rule
theorem b[k]: |- 0 by a[k] #? cites-unproved
check b[1]
theorem c[k]: |- 0 by d #! unknown-rule
theorem d: |- 0 by c[1] #? cites-unproved`);
  });

  test('sees neither the steps nor the names of the theorem that asks', () => {
    expectReport(`use eLNDT
theorem axiom[k]: e |- q by ext #! rule-mismatch: this line has no extension variable
theorem step[k]: p |- q by struct 1 #! unknown-label
theorem t: p |- q
  given 1: p |- q
  ext e := q
  2: e |- q by axiom[1] #? cites-unproved
  3: p |- q by step[1] #? cites-unproved
qed`);
  });

  test('cannot mention a local extension variable', () => {
    expectReport(`use eLNDT
theorem same(a): a |- a by id
ext wrap(a) := a
theorem t: r |- r
  ext e := q
  def hidden := p | e
  def harmless := r
  1: e |- e by same(e) #! local-in-instance: \`e\` is local to this theorem
  2: wrap(e) |- wrap(e) by id #! local-in-instance
  3: hidden |- hidden by same(hidden) #! local-in-instance
  4: r |- r by same(harmless)
qed`);
  });

  test('keeps its own `ext` apart from an argument of the same name', () => {
    expectReport(`use eLNDT
theorem s(a): a |- q
  ext e := q
  1: a |- q by ext #! rule-mismatch: At s(e)
qed
theorem redefines(a): a |- a
  ext a := q #! defined-twice: \`a\` is already a parameter
  1: a |- a by id
qed
check s(e), redefines(p)`);
  });
});

describe('a template', () => {
  test('with no instance is incomplete', () => {
    const text = `use eLNDT
theorem s(a): a |- 0 by id #? no-instance: Nothing asks for an instance of \`s\``;
    expectReport(text, { verdicts: { s: 'incomplete 0' } });
  });

  test('has syntax errors reported in cases that no instance takes', () => {
    expectReport(`use eLNDT
theorem s[k]: p |- p
  case k == 1 by id
  case else
    1: p |- | by id #! syntax
qed
check s[1]`);
  });

  test('without its `qed` fails', () => {
    expectReport(`use eLNDT
theorem s[k]: p |- p #! nesting
  case else by id
theorem t: p |- p by s[1] #? cites-unproved`);
  });

  test('serves systems whose theorems cannot be cited', () => {
    const text = `use OBDD
theorem s(x): 0
  given 1: x
  given 2: ~x
  3: 0 by join 1, 2
qed
check s(a), s(a & b)`;
    expectReport(text, { verdicts: { s: 'proved 2' } });
  });
});
