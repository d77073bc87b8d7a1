/** Each short step, with the near misses that must be refused. */
import { describe, test } from 'vitest';
import { expectReport } from './support';

describe('a theorem on one line', () => {
  test('has that one step, and no `qed`', () => {
    expectReport(`use eLNDT
theorem right: p |- p by id
qed #! nesting: This \`qed\` closes no theorem.
theorem wrong: p |- q by id #! rule-mismatch: false when p = 1, q = 0
theorem open: p |- q by sorry #? sorry
theorem found: p | q |- q, p by auto`);
  });

  test('cannot cite itself', () => {
    expectReport(`use eLNDT
theorem a: |- 0 by a #! unknown-rule: \`a\` is neither a rule
theorem b: |- 0 by struct b #! unknown-label: No earlier step is labelled \`b\`.`);
  });
});

describe('a theorem as a premise', () => {
  test('means its claim, as written', () => {
    expectReport(`use eLNDT
theorem same: p |- p by id
theorem right: p |- p, r by w-r same
theorem renamed: q |- q, r by w-r same #! rule-mismatch: \`q\` is new on the left
theorem searched: p |- p | r by auto same`);
  });

  test('yields to an earlier label', () => {
    expectReport(`use eLNDT
theorem x: p |- p by id
theorem t: q |- q, r
  1: p |- p, r by w-r x
  x: q |- q by id
  2: p |- p, r by w-r x #! rule-mismatch
  3: q |- q, r by w-r x
qed`);
  });

  test('has no givens', () => {
    expectReport(`use eLNDT
theorem owing(a): |- a
  given 1: |- a
  2: |- a by struct 1
qed
theorem t: |- 0 by struct owing(0) #! owes-givens: \`owing(0)\` has givens, so it cannot stand as a premise.
theorem u: |- 0 by owing(0) #! premise-count: takes 1 premise, but this step cites none`);
  });

  test('passes on a gap or an error', () => {
    expectReport(`use eLNDT
theorem open: |- 0 by sorry #? sorry
theorem wrong: |- 0 by one #! rule-mismatch
theorem a: |- 0, p by w-r open #? cites-unproved: \`open\` is not proved
theorem b: |- p by cut* wrong, wrong, wrong #! premise-count
theorem c: |- 0, p by struct wrong #? cites-unproved: \`wrong\` is not proved`);
  });

  test('may be cited twice in a tree-like proof, which a step may not', () => {
    expectReport(`use LK with tree
theorem same(a): a |- a by id
theorem twice: p |- p & p by and-r same(p), same(p)
theorem t: p |- p
  1: p |- p by id
  2: p |- p by cut* 1, 1, 1 #! cited-twice
qed`);
  });

  test('works in a nested system', () => {
    expectReport(`use Fitch
theorem same(a): a -> a
  assume 1: a
  end
  2: a -> a by imp-i 1-1
qed
theorem t: (p -> p) & (q -> q) by and-i same(p), same(q)`);
  });

  test('is refused where no theorem can be cited', () => {
    expectReport(`use resolution with ext
ext e[k] := a & b
theorem t: ~e[1] | a by ext
theorem u: ~e[1] | a | c by weaken t #! unknown-label`);
  });
});

describe('`*` sees through extension variables', () => {
  test('in the stated line, one level deep, and never inside a formula', () => {
    expectReport(`use eLNDT
ext e := a | b
ext f := a | b
ext g := e
theorem left: a |- a, b by id*
theorem folds: a |- e by or-r* left
theorem both: e |- f by id*
theorem one_level: g |- e by id*
theorem two_levels: g |- a | b by id* #! rule-mismatch
theorem no_star: a |- e by or-r left #! rule-mismatch
theorem inside: e | c |- (a | b) | c by id* #! rule-mismatch
theorem other_side: |- e, a | b by id* #! rule-mismatch`);
  });

  test('in a premise, also for `struct` but not for `_`', () => {
    expectReport(`use eLNDT
ext e := a | b
ext g := e
theorem t: e |- z
  given 1: e |- z
  given 2: g |- z
  given 3: a | b |- z
  4: a | b |- z by struct 1
  5: a | b |- z by struct 2 #! rule-mismatch
  6: g |- z by struct 3 #! rule-mismatch
  7: a |- z by struct 1 #! rule-mismatch
  8: _ by w-r* 1 #! hole
  9: e |- z by struct 3
qed`);
  });

  test('in many members at once', () => {
    expectReport(`use eLNDT
ext e[k] := x
theorem t: x |- z
  given 1: (e[i] for i in 1..50) |- z
  2: x |- z by struct 1
qed`);
  });

  test('but not in a cut-free proof', () => {
    expectReport(`use eLNDT with cut-free
ext e := a | b
theorem t: e |- a | b by id* #! rule-mismatch`);
  });
});

describe('`THEOREM*` carries side formulas', () => {
  test('if they stand in the claim too', () => {
    expectReport(`use eLNDT+
import "std/positive"
theorem t: g, h, a p (a | b) |- c p (c | d), i
  given 1: g, a |- c, i
  given 2: h, b |- d
  3: h, a p (a | b) |- c p (c | d), i by pos_replace* 1, 2 #! rule-mismatch: This line is false
  4: g, h, a p (a | b) |- c p (c | d) by pos_replace* 1, 2 #! rule-mismatch: This line is false
  5: g, h, a p (a | b) |- c p (c | d), i by pos_replace 1, 2 #! rule-mismatch
  6: g, h, a p (a | b) |- c p (c | d), i by pos_replace* 1, 2
qed`);
  });

  test('only on a side where every rule has a context', () => {
    expectReport(`system OneSided
  lines sets
  connectives ~
  contexts G D
  rule id: G, A |- A, D
  rule w-l: G |- D ==> G, A |- D
  rule w-r: G |- D ==> G |- A, D
  rule not-r: G, A |- ==> G |- ~A
end
use OneSided
theorem negate: |- ~a
  given 1: a |-
  2: |- ~a by not-r 1
qed
theorem left: g |- ~a
  given 1: g, a |-
  2: g |- ~a by negate* 1
qed
theorem right: |- ~a, d
  given 1: a |- d
  2: |- ~a, d by negate* 1 #! rule-mismatch: needs a premise within \`a |-\`
qed`);
  });

  test('past a local `ext` of the same name', () => {
    expectReport(`use eLNDT
theorem detour: a |- b
  given 1: a |- b
  ext e := a
  2: e |- a by ext
  3: e |- b by cut* 2, 1
  4: a |- e by ext
  5: a |- b by cut* 4, 3
qed
theorem t: e, a |- b
  given 1: e, a |- b
  2: e, a |- b by detour* 1
qed`);
  });

  test('and the gaps and errors of the theorem with them', () => {
    expectReport(`use eLNDT
theorem wrong: a |- c
  given 1: a |- b
  2: a |- c by struct 1 #! rule-mismatch
qed
theorem open: a |- b
  given 1: a |- b
  2: z |- y by sorry #? sorry
  3: a |- b by struct 1
qed
theorem t: g, p |- q
  given 1: g, p |- r
  2: g, p |- q by wrong* 1 #? cites-unproved: \`wrong\` is not proved
qed
theorem u: g, p |- q
  given 1: g, p |- q
  2: g, p |- q by open* 1 #? cites-unproved: \`open\` is not proved
qed`);
  });
});

describe('`cut*`', () => {
  test('cuts from left to right', () => {
    expectReport(`use eLNDT
theorem t: x |- z
  given 1: x |- y
  given 2: y |- w
  given 3: w |- z
  4: x |- z by cut* 1, 3, 2 #! premise-count: given 3 has no formula to cut against \`x |- y\`.
  5: x |- w by cut* 1, 2, 3 #! premise-count: the cuts give \`x |- z\`, which is not within this line.
  6: x |- z by cut 1, 2, 3 #! premise-count: \`cut\` takes 2 premises
  7: x, v |- z by cut* 3, 2, 1
  8: x |- z by cut* 1, 2, 3
qed`);
  });

  test('cuts each premise on one formula', () => {
    expectReport(`use eLNDT
theorem t: |- 0
  given 1: p |- p
  given 2: |- p, q
  given 3: p, q |-
  4: |- 0 by cut* 1, 2, 3 #! premise-count: This line is false
qed`);
  });

  test('sees through extension variables on either side of a cut, or on both', () => {
    expectReport(`use eLNDT
ext e := a | b
ext f := a | b
theorem t: x |- z
  given 1: x |- y
  given 2: y |- e
  given 3: f |- z
  given 4: a | b |- z
  given 5: y |- a | b
  given 6: a |- z
  7: x |- z by cut* 1, 2, 6 #! premise-count: given 6 has no formula to cut against \`x |- e\`.
  8: x |- z by cut* 1, 2, 4
  9: x |- z by cut* 1, 5, 3
  10: x |- z by cut* 1, 2, 3
qed`);
  });

  test('is no way round `cut-free`', () => {
    expectReport(`use LK with cut-free
theorem same: p |- p by id
theorem t: p |- p by cut* same, same, same #! unknown-rule: a \`cut-free\` proof may not use it`);
  });
});

describe('integers and conditions', () => {
  test('`else if` continues an `if`, with one `end`', () => {
    expectReport(`use eLNDT
for i in 1..3
  if i == 1
    def d[i] := a
  else if i <= 2
    def d[i] := b
  else
    def d[i] := c
  end
end
theorem t: or(d[1], d[2], d[3]) |- or(a, b, c) by id
if 1 == 1
else
else if 2 == 2 #! nesting: This \`else\` belongs to no \`if\`.
end`);
  });

  test('`min`, `max` and `len`', () => {
    expectReport(`use eLNDT
list P := a, b, c
theorem t: x[len(P), len(P, a, P), min(3, 1, 2), max(-4)] |- x[3, 7, 1, -4] by id
let none = min() #! syntax
let misspelt = len(Q) #! list: A list is due here, and \`Q\` is one formula.`);
  });

  test('the new words are not reserved', () => {
    expectReport(`use eLNDT
let len = 2
let min = len + 1
theorem check: list, x[min] |- list
  case: list |- list by id
  list: list, x[3] |- list by w-l case
qed`);
  });

  test('an index that is not defined gets a warning, and the verdict stands', () => {
    const text = `use eLNDT
for k in 0..2
  ext e[k] := p[k]
end
theorem slip: e[3] |- e[3] by id #? undefined-index: \`e[3]\` is not defined, although others of its kind are
theorem more_indices: e[3,1] |- e[3,1] by id
theorem none: e |- e by id`;
    expectReport(text, { verdicts: { slip: 'proved' } });
  });
});

test('the premise that is blamed is the one with a formula that is no side formula', () => {
  expectReport(`use eLNDT+
import "std/positive"
theorem t: g, a p (a | b) |- c p (c | d)
  given low: g, a |- c
  given high: h, b |- d
  1: g, a p (a | b) |- c p (c | d) by pos_replace* low, high #! rule-mismatch: given high is
qed`);
});
