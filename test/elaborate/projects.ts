/**
 * Sets of files for the random edits of `edits.test.ts`. A line that starts with `#> ` (in DIMACS,
 * `c `) is switched off. Edits switch lines on and off, and so reach the states of interest.
 */
const WEAK = `use Mendelson
#> import "left.ramus"
#> import "main.ramus"
def both := p -> q
#> def both := q
theorem weak: B -> A
  given 1: A
  2: A -> B -> A by K
  #> 2: A -> B -> A by sorry
  3: B -> A by mp 1, 2
qed`;

const side = (name, system) => `import "weak.ramus"
#> import "right.ramus"
#> import "missing.ramus"
use ${system}
#> ext e := p -> q
#> ext q := r
theorem ${name}: r -> A
  given 1: A
  2: r -> A by weak 1
qed`;

const diamond = {
  'main.ramus': `#> import "right.ramus"
import "left.ramus"
#> import "weak.ramus"
import "right.ramus"
#> use Frege with tree
use eFrege
#> ext p := s
theorem t: r -> r -> both
  given 1: p -> q
  2: r -> both by left 1
  3: r -> r -> both by right 2
qed
theorem u: e -> p -> q
  1: e -> p -> q by ext
qed`,
  'left.ramus': side('left', 'eFrege').replace('#> ext e', 'ext e'),
  'right.ramus': side('right', 'eFrege'),
  'weak.ramus': WEAK,
};

const dimacs = {
  'main.ramus': `#> use resolution with tree
#> use GER
#> use RAT-
use DRAT
#> def x[1] := y
theorem t: 0
  given "f.cnf"
  #> given "g.cnf"
  #> given extra: ~y
  #> delete 1
  a: y | x[1] by rat on y
  #> b: ~y | x[2] by rat
  5: x[1] by rup
  delete 1, 2
  #> delete 5
  #> 6: x[2] by res 5, 3
  6: x[2] by rup
  delete 3
  7: ~y | z by bc
  #> delete 4
  8: 0 by rup
qed`,
  'f.cnf': 'p cnf 2 4\n1 2 0\n1 -2 0\nc 1 0\n-1 2 0\n-1 -2 0\nc 0',
  'g.cnf': 'p cnf 3 1\n-3 0',
};

const systems = {
  'main.ramus': `import "calculus.ramus"
#> system Mine extends Small
system Mine extends Small, LK/basic
  #> lines multisets
  #> variables A
  contexts Λ
  #> rule wrong: Γ |- A ==> Γ |- B
  rule weaken: Γ |- Δ ==> Γ, A |- Δ
  rule weaken: Γ |- Δ ==> Γ |- Δ, A
end
use Mine
theorem t: a & b, c |- a & b
  1: a & b |- a & b by same
  #> 2: a & b, c |- a & b by same*
  2: a & b, c |- a & b by weaken 1
qed`,
  'calculus.ramus': `system Small
  lines sets
  connectives &
  #> connective nand(A, B) := ~(A & B)
  variables p
  rule atom: p |- p
  #> rule atom: A |- A
end
use Small
theorem same: q |- q
  1: q |- q by atom
qed`,
};

const boxes = `#> use Fitch with tree
use Fitch with ext
theorem twice: A & A
  given 1: A
  2: A & A by and-i 1, 1
qed
theorem t: p -> q -> p & p
  #> given g: r
  assume 1: p
    #> ext e := p
    assume 2: q
      #> 3: p by repeat 1
      3: p & p by twice 1
      #> b3: q by auto 2
      #> assume 9: r
      #> end
    end
    4: q -> p & p by imp-i 2-3
    #> b4: p & p by repeat 3
  end
  5: _ by imp-i 1-4
qed`;

const loops = `use LK with ext
param n = 3
let m = n + 1
#> let n = 2
for k in 1..2
  def d[k] := or(p[i] for i in 1..k)
  #> ext x[k] := d[k]
  theorem t[k]: d[k] |- d[k], (q[i] for i in 1..n)
    s[0]: d[k] |- d[k] by id
    for i in 1..n
      #> let i = 1
      if i == 2
        s[i]: d[k] |- d[k], (q[j] for j in 1..i) by struct s[i-1]
      else
        #> def z := q[i]
        s[i]: d[k] |- d[k], (q[j] for j in 1..i) by w-r s[i-1]
      end
    end
  qed
end
if m > 3
  theorem u: p[1] |- p[1], q[1], q[2], q[3]
    1: p[1] |- p[1], q[1], q[2], q[3] by t[1]
  qed
#> else
end
#> ext q[1] := r`;

const ordered = `#> order q, p
use o-eLDT
order p, q
#> ext e := 0 q 1
theorem lem: p, q |- p
  #> x: 0 p q |- 0 p q by id
  #> ext f := 0 p q
  #> w: 0 p q |- 0 p q by id
  #> v: _ by ext-l w
  #> def g := 0 p r
  #> y: g |- g by id
  1: p, q |- p by id*
qed
#> order q, p
#> ext r := q
theorem t: q, p |- q, 0
  1: q, p |- q, 0 by lem*
qed
theorem u: p, q |- p, 0
  1: p, q |- p, 0 by t*
qed`;

const tree = `use eLDT/m with tree
#> use eLDT/m with cut-free
ext e := 0 q 1
theorem refl: p |- p
  #> 0: 0 p 1 |- 0 p 1 by auto
  1: p |- p by id
qed
theorem t: e |- e, r
  1: e |- e by refl
  #> b1: e, r |- e by w-l 1
  2: e |- e, r by w-r 1
  #> 3: e |- e, r by auto 2
  3: e, r |- e, r by id*
  4: e |- e, r, r by w-r 2
  5: e |- e, r by cut 3, 4
qed`;

const reorder = `use OBDD with reorder
order p, q
theorem t: 0
  given 1: p & q
  given 2: ~p | ~q
  #> 3: p & q by weaken 1
  3: p & q by reorder 1 on q, p
  #> 4: ~p | ~q by reorder 2 on p, q
  4: ~p | ~q by reorder 2 on q, p
  5: p & q by weaken 3
  6: _ by join 4, 4
  b6: ~p | ~q by weaken 6
  7: 0 by join 5, b6
qed
theorem u: 0
  1: 0 by t
qed`;

const game = `use DB
ext e := 0 p q
theorem t: a & b |- a
  ask b
  answer 0
    #> ask e
    win
  #> answer 0
  answer 1
    for i in 1..1
      win
    end
  end
qed`;

const substitution = `use sFrege
theorem t: q -> q -> q
  #> given 1: p -> p -> p
  1: p -> p -> p by K
  2: p -> p -> p by auto 1
  3: q -> q -> q by subst 2
qed`;

const templates = `use eLNDT
#> let k = 1
list P := a, b
#> def x[1] := c
def t[k](...Q) if k <= 0 := 1
#> def t[k](p) := p
def t[k]() := 0
#> def between := a
ext t[k](p, ...Q) := t[k](Q) | t[k-1](Q)
#> ext x[k] := x[k]
ext x[k] := t[k](P) | late
#> ext late := a
#> check s[1](b)
theorem same(p): p |- p by id
theorem s[k](...Q): t[k](Q) |- 1
  #> given g: a |- a
  #> case k == 1 by sorry
  case k <= 0 by one*
  #> case Q = (p) by s[k](p)
  case Q = () by zero*
  case Q = (p, ...R)
    #> ext own := p
    1: t[k](R) | t[k-1](R) |- 1 by or-l s[k](R), s[k-1](R)
    #> b1: own |- own by same(own)
    2: t[k](Q) |- 1 by struct 1
  #> case else by id
qed
#> check s[2](P), same(x[2])
for i in 1..len(P)
  #> check s[i](c, P)
  check same(x[i])
end
theorem u: x[1] |- 1, late
  #> ext b := c
  1: late |- late by same(late)
  2: x[1] |- 1, late by or-l* s[1](P), 1
qed
#> check s[1](a, b; c), s[3](a)
theorem v: t[2](P), c |- 1 by cut* same(t[2](P)), s[2](P), same(1)`;

const library = {
  'main.ramus': `#> use eLNDT with cut-free
use eLNDT
#> import "std/threshold"
import "side.ramus"
import "library.ramus"
#> ext q := a
#> def e[k](p) := p
#> check down[3](b)
theorem own[k]: e[k](a) |- a, q by down[k](a)
#> check own[0]
theorem t: Made, c |- a, q by own[2]*
theorem u: g, r | r |- e[0](b)
  given 1: g, r |- b
  2: g, r | r |- e[0](b) by join(b)* 1, 1
qed`,
  'side.ramus': `use eLNDT
import "library.ramus"
#> ext q := b
#> def Made := a
def Made := e[2](a)
#> check down[2](a)`,
  'library.ramus': `use eLNDT
#> def q := 0
ext e[k](p) if k == 0 := p
#> ext e[k](p) := e[k](p)
ext e[k](p) := e[k-1](p) | q
theorem same(p): p |- p by id
theorem down[k](p): e[k](p) |- p, q
  #> case k == 1 by sorry
  #> case k == 0 by one
  case k == 0 by id*
  #> case k > 1 by down[k](p)
  case k > 0 by or-l* down[k-1](p), same(q)
qed
theorem join(p): x | y |- e[0](p)
  given 1: x |- p
  given 2: y |- p
  #> 3: x |- p by sorry
  4: x | y |- e[0](p) by or-l* 1, 2
qed
check down[1](a), join(a)`,
};

/** Its verdict is postponed, as it has more than 200 entries. */
const padded = (text, before, line) =>
  text.replace(before, `for pad in 1..210\npad[pad]: ${line}\nend\n$&`);

const citers = `use eLDT/m
theorem lem: p |- p, q
  #> x: 0 q 1 |- 0 q 1 by sorry
  #> y: q |- q by id
  #> z: q |- p by id
  1: p |- p, q by id*
qed
theorem many: a |- a, 0
  for i in 1..1001
    s[i]: a |- a, 0 by lem
  end
qed
theorem last: b |- b, 0
  1: b |- b, 0 by many
qed`;

const alone = (text) => ({ 'main.ramus': text });

export const PROJECTS = {
  'a diamond of imports': diamond,
  'a DIMACS file, with deletions': dimacs,
  'system blocks': systems,
  boxes: alone(boxes),
  'loops, conditions and integers': alone(loops),
  'orders, `def` and `ext`': alone(ordered),
  '`tree` and atomic rules': alone(tree),
  '`reorder`': alone(reorder),
  'a game': alone(game),
  '`subst`': alone(substitution),
  templates: alone(templates),
  'imported templates': library,
};

export const LARGE_PROJECTS = {
  'a long imported theorem': {
    ...diamond,
    'weak.ramus': padded(WEAK, '  2: A', 'A -> A -> A by K'),
  },
  'a long DRAT proof': {
    ...dimacs,
    'main.ramus': padded(dimacs['main.ramus'], '  5: x', 'x[1] | w[pad] by rup'),
  },
  'a long proof with boxes': alone(padded(boxes, '  assume 1', 'r | ~r by sorry')),
  'a long tree-like proof': alone(padded(tree, '  1: e', 'r |- r by id')),
  'a lemma with over 1,000 citers': alone(citers),
};
