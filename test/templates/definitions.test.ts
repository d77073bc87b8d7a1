/** Lists, and templates of `def`, `ext` and `list`. */
import { describe, test } from 'vitest';
import { expectReport } from './support';

describe('a list', () => {
  test('splices itself into any comma-separated place', () => {
    expectReport(`use eLNDT
list None :=
list P := a, None, b
list Q := P, c
def third(x, y, z) := z
theorem side: None, Q |- c by id*
theorem folded: or(Q, None) |- a | b | c by id
theorem empty: or(None) |- 0 by id
theorem arguments: third(P, d) |- d by id
theorem operand: P | a |- a by id #! splice: This is a list, and a list fits only in a comma-separated list.
list P := c #! defined-twice: \`P\` is already a list.`);
  });

  test('can be run over, by a comprehension without brackets of its own', () => {
    expectReport(`use eLNDT
list P := a, b
def twice(x) := x | x
def second(x; ...Q) := or(Q)
list Doubled := twice(x) for x in P
theorem t: or(Doubled) |- (a | a) | (b | b) by id
theorem u: second(c; twice(x) for x in P) |- or(twice(x) for x in P) by id
list Crowded := c, twice(x) for x in P #! syntax
list Misspelt := x for x in Q #! list: A list is due here, and \`Q\` is one formula.
for x in P
  def x := c #! defined-twice: \`x\` is already a parameter or a counter. At x = a (2 instances fail).
end`);
  });
});

describe('the head of a template', () => {
  test('binds a bare name that is no integer in scope, and matches any other index', () => {
    expectReport(`use eLNDT
param n = 2
def f[k, n] := a
def f[k, k] := b
def f[k, k + 1] := x[k]
let k = 9
theorem t: or(f[7,2], f[3,3], f[4,5]) |- or(a, b, x[4]) by id
theorem u: f[1,7] |- a by id #! no-fit: No equation of \`f\` fits \`f[1,7]\`.`);
  });

  test('takes formulas, the rest of a group, and groups', () => {
    expectReport(`use eLNDT
def f(a, b) := b | a
def g(a, ...P; ...Q) := or(Q, P, a)
theorem t: g(x, y; f(a, b), z) |- or(b | a, z, y, x) by id
theorem few: f(a) |- a by id #! no-fit: \`f\` takes 2 arguments, but \`f(a)\` has 1.
theorem many: f(a, b, c) |- a by id #! no-fit: \`f\` takes 2 arguments, but \`f(a, b, c)\` has 3.
theorem none: g(; a) |- a by id #! no-fit: \`g\` takes at least 1 argument in group 1
theorem groups: g(a) |- a by id #! no-fit: \`g\` takes 2 groups of arguments, separated by \`;\`, but \`g(a)\` has 1.`);
  });

  test('may have a condition, even with no other parameter', () => {
    expectReport(`use eLNDT
param n = 3
def c if n > 3 := a
def c := b
def d if n > 3 := a
theorem t: c |- b by id
theorem u: d |- a by id #! no-fit: No equation of \`d\` fits \`d\`.
def plain := a
def plain if n > 3 := b #! defined-twice: \`plain\` is already defined.`);
  });

  test('stands at the top level, outside loops', () => {
    expectReport(`use eLNDT
for i in 1..2
  def f(a) := a #! misplaced: A template stands at the top level, outside loops and theorems.
  theorem s(a): a |- a by id #! misplaced
end
theorem t: p |- p
  list L(a) := a #! misplaced
  1: p |- p by id
qed
def _(a) := a #! syntax: Only a plain name can be defined.`);
  });
});

describe('equations', () => {
  test('may mix `def` and `ext`, and the first that fits is taken', () => {
    expectReport(`use eLNDT
def t[0] := a
ext t[k] if k < 3 := t[k-1] | b
def t[k] := c
theorem zero_is_a: t[0] |- a by id
theorem unfolds: t[1] |- a | b by ext
theorem is_a_variable: t[1] |- a | b by id #! rule-mismatch
theorem last: t[3] |- c by id`);
  });

  test('stand on adjacent lines, and are all lists or none', () => {
    expectReport(`use eLNDT
def f[k] if k == 0 := a
def other := b
def f[k] := c #! defined-twice: Its equations stand on adjacent lines.
def f[5] := c #! defined-twice: \`f\` is already a template.
list L[k] if k == 0 := a
def L[k] := a #! defined-twice: Either all equations of a template are lists, or none is.`);
  });

  test('see the names declared before them, and no later ones', () => {
    expectReport(`use eLNDT
def early := a
let n = 1
def f[k] := early | late | x[n]
def plain := late
def late := b
let n = 2
theorem t: f[0] |- a | plain | x[1] by id`);
  });

  test('capture no argument', () => {
    expectReport(`use eLNDT
list P := p, q
def swapped(a, b) := b | a
def with_b(a) := a | b
def each(a) := or(a | x for x in P)
def indexed(p) := p[1]
theorem t: swapped(b, a) |- a | b by id
theorem u: each(x) |- (x | p) | (x | q) by id
theorem v: indexed(q) |- p[1] by id
theorem w(b): with_b(b) |- b | b by id #! rule-mismatch: At w(c) (1 instance fails).
check w(b), w(c)`);
  });
});

describe('a use', () => {
  test('belongs to the template with as many indices, and with brackets or without', () => {
    expectReport(`use eLNDT
def f[k] := a
def f[k, l] := b
def f[k]() := c
def f() := d
theorem t: or(f[1], f[1,1], f[1](), f()) |- or(a, b, c, d) by id
theorem plain: f |- d by id #! rule-mismatch: f = 1
theorem u: f[1,1]() |- a by id #! grammar: nor a template with 2 indices`);
  });

  test('does not take over a decision', () => {
    expectReport(`use eLNDT
def p(x) := 0
theorem t: a p(b | c) |- a p (b | c) by id
theorem u: p(b | c) |- 0 by id`);
  });

  test('is the same instance for the same arguments, however they are written', () => {
    expectReport(`use eLNDT
ext e[k](...P) := or(P)
list P := a, b
def B := b
theorem same: e[1+1](P) |- e[2](a, B) by id
theorem reordered: e[2](b, a) |- e[2](P) by id #! rule-mismatch
theorem other_index: e[1](P) |- e[2](P) by id #! rule-mismatch`);
  });

  test('is shown as it is written, and shortened in the middle', () => {
    expectReport(`use eLNDT
ext e[k](...P; ...Q) := 0
theorem t: e[2](a, b; c) |- p by ext #! rule-mismatch: \`e[2](a, b; c)\` is defined as \`0\`
theorem u: e[2](x[i] for i in 1..99; c) |- p by ext #! rule-mismatch: \`e[2](x[1], x[2], x[3], …, x[98], x[99]; c)\``);
  });
});

describe('a mistake in a definition', () => {
  test('is reported once, with no further errors at its uses', () => {
    const text = `use eLNDT
list P := a, b
def plain := P #! splice
def broken(a) := a | #! syntax
def test(a) := 0 a 1 #! grammar: A decision tests a variable, and this stands for \`a | b\`, which is not one. At test(a | b) (2 instances fail).
theorem t: plain |- plain by id
theorem u: broken(p) |- broken(p) by id
theorem v: test(a | b) |- a by id
theorem w: test(0) |- a by id
theorem fine: test(p) |- 0 p 1 by id`;
    expectReport(text, { verdicts: { t: 'failed', u: 'failed', v: 'failed', w: 'failed' } });
  });

  test('is an instance that needs itself', () => {
    const text = `use LK with ext
def f(a) := f(a) #! circular: \`f(p)\` is defined in terms of itself.
ext liar[k] := ~liar[k] #! circular: \`liar[1]\` is defined in terms of itself.
list L[k] := a, L[k] #! circular
def m[k] := m[1-k] #! circular: \`m[0]\` is defined in terms of itself. At m[1]
theorem t: |- liar[1] by ext
theorem u: m[0] |- m[1] by id
check f(p), L[1]`;
    expectReport(text, { verdicts: { t: 'failed', u: 'failed' } });
  });
});

describe('an `ext` instance', () => {
  test('needs a system with `ext`', () => {
    const text = `use LK
ext e[k] := p #! wrong-move: \`LK\` has no extension axioms.
theorem t: e[1] |- e[1] by id`;
    expectReport(text, { verdicts: { t: 'failed' } });
  });

  test('keeps to the order', () => {
    const text = `use o-eLDT
order p, q
ext e(a, b) := 0 a (0 b 1) #! out-of-order: At e(q, p) (1 instance fails).
theorem t: e(p, q) |- e(p, q) by id
theorem u: e(q, p) |- e(q, p) by id
order q, p
theorem v: e(p, q) |- e(p, q) by id #! out-of-order: the path e(p, q) → p = 1 → q`;
    expectReport(text, { verdicts: { u: 'failed' } });
  });

  test('cannot have the name of a variable that has occurred', () => {
    const text = `use LK with ext
def old := x[1]
ext x[k] := ~old #! not-fresh: \`x[1]\` has already occurred
theorem t: x[1] |- ~old by ext
theorem u: x[2] |- ~old by ext`;
    expectReport(text, { verdicts: { t: 'failed' } });
  });

  test('cannot close a circle through a later definition', () => {
    const text = `use LK with ext
ext a[k] := ~b[k] #! not-fresh: \`b[1]\` is a plain variable in this template
ext b[k] := a[k]
theorem t: b[1] |- a[1] by ext
ext c[k] := ~d
ext d := c[1] #! not-fresh: \`d\` has already occurred
ext e[k] := ~f #! not-fresh: \`f\` is a plain variable in this template
ext f := p
theorem u: e[1] |- ~f by ext`;
    expectReport(text, { verdicts: { t: 'failed', u: 'failed' } });
  });

  test('is no variable of a DIMACS file', () => {
    const files = {
      'f.cnf': `p cnf 1 2
1 0
-1 0`,
    };
    const text = `use resolution with ext
ext x[k] := a & b
theorem t: 0
  given "f.cnf" #! not-fresh: \`x[1]\` is a plain variable in the file that it comes from
  3: 0 by res 1, 2
qed`;
    expectReport(text, { files });
  });

  test('fixes the variables that it depends on', () => {
    expectReport(`use LK with ext
ext e(a) := a
theorem unfold: e(p) |- p by ext
theorem t: e(p) |- q by unfold #! rule-mismatch: This line is false
theorem u: e(q) |- q by unfold #! rule-mismatch`);
  });
});
