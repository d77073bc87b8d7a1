/** Templates and lists from other files. */
import { describe, test } from 'vitest';
import { expectReport } from './support';

describe('an imported template', () => {
  test('has the same instances in every file', () => {
    const files = {
      'left.ramus': `use LK with ext
import "base.ramus"
def Left := e[1](p)
theorem unfold: e[1](p) |- ~p by ext`,
      'right.ramus': `use LK with ext
import "base.ramus"
def Right := e[1](p)
theorem fold: ~p |- e[1](p) by ext`,
      'base.ramus': `use LK with ext
def e[0](a) := a
ext e[k](a) := ~a`,
    };
    const text = `use LK with ext
import "left.ramus"
import "right.ramus"
theorem same: Left |- Right by id
theorem joined: e[1](p) |- e[1](p) by cut* unfold, fold`;
    expectReport(text, { files });
  });

  test('clashes with another of its name', () => {
    const files = {
      'p.ramus': `use LK with ext
ext e[k] := p`,
      'q.ramus': `use LK with ext
ext e[k] := q`,
    };
    const text = `use LK with ext
import "p.ramus"
import "q.ramus" #! import: is defined twice
ext e[k] := r #! defined-twice`;
    expectReport(text, { files });
  });

  test('has its errors and gaps on the line that asks, with the chain of instances', () => {
    const files = {
      'library.ramus': `use eLNDT
theorem s[k]: p |- p
  case k == 1 by id
  case k == 2 by sorry
  case k == 3 by one
  case k > 3 by s[k-1]
qed
check s[1]`,
    };
    const text = `use eLNDT
import "library.ramus"
check s[1]
check s[2] #? cites-unproved: \`s[2]\` is not proved.
check s[0] #! no-fit: No case of \`s\` fits \`s[0]\`.
theorem t: p |- p by s[4] #! rule-mismatch: This is in \`s[4]\`, which needs \`s[3]\`, on line 5 of library.ramus.
theorem u: p |- p by s[30] #! rule-mismatch: which needs 22 more, which needs \`s[5]\`
theorem own[k]: p |- p by struct s[k] #! rule-mismatch: At own[3] (1 instance fails).
check own[1], own[3]`;
    expectReport(text, { files });
  });

  test('is checked in the system of the file that asks, whatever its own file has checked', () => {
    const files = {
      'library.ramus': `use LK with ext
ext e[k] := p
def Made := e[1]
theorem without_cut[k]: p |- p by id
theorem with_cut[k]: p |- p by cut without_cut[k], without_cut[k]
check with_cut[1]`,
    };
    const text = `use LK with cut-free
import "library.ramus"
theorem t: p |- p by with_cut[1] #! unknown-rule: a \`cut-free\` proof may not use it
theorem u: e[1] |- e[1] by id #! wrong-move: This is in \`e[1]\`, on line 2 of library.ramus.
theorem v: Made |- Made by id #! foreign-extension: \`e[1]\` is an extension variable that this file could not have defined
theorem w: p |- p by without_cut[1]`;
    expectReport(text, { files });
  });

  test('sees the names of its own file, and reads files beside that', () => {
    const files = {
      'library/refute.ramus': `use resolution
def unit := x[1]
theorem refute[k]: unit
  given "f.cnf"
  3: unit by res 1, 2
qed`,
      'library/f.cnf': `p cnf 2 2
1 2 0
1 -2 0`,
    };
    const text = `use resolution
import "library/refute.ramus"
def x[1] := y
check refute[1]`;
    expectReport(text, { files });
  });
});

describe('a name never stands for both a plain and an extension variable', () => {
  test('in an imported template', () => {
    const files = {
      'library.ramus': `use LK with ext
def Q := q
ext x[k] := p
ext y[k] := q
ext z[k] := Q`,
    };
    const text = `use LK with ext
import "library.ramus"
ext p := ~x[1] #! not-fresh: \`p\` has already occurred
ext q := r
theorem t: y[1] |- q by ext #! not-fresh: \`q\` is a plain variable in this template
theorem u: z[1] |- q by ext #! not-fresh: \`q\` is a plain variable in this template`;
    expectReport(text, { files });
  });

  test('in an instance that an imported definition holds', () => {
    const files = {
      'library.ramus': `use LK with ext
ext wrap(a) := a
def A := wrap(p)
list L := wrap(wrap(q))
ext e := wrap(r)`,
    };
    const text = `use LK with ext
import "library.ramus"
ext p := ~A #! not-fresh: \`p\` has already occurred
ext q := ~or(L) #! not-fresh: \`q\` has already occurred
ext r := ~e #! not-fresh: \`r\` has already occurred`;
    expectReport(text, { files });
  });

  test('in an imported list, which stands for its text as an abbreviation does', () => {
    const files = {
      'library.ramus': `use LK with ext
list P := p
list Q := q`,
    };
    const text = `use LK with ext
import "library.ramus"
ext p := ~or(P) #! not-fresh: \`p\` cannot be defined in terms of itself.
ext q := r
theorem t: Q |- r by ext`;
    expectReport(text, { files });
  });

  test('in an imported abbreviation, if a template takes the name', () => {
    const files = {
      'library.ramus': `use LK with ext
def A := x[1]`,
    };
    const text = `use LK with ext
import "library.ramus"
ext x[k] := ~p
theorem t: A |- x[1] by id #! not-fresh: \`x[1]\` is a plain variable in the file that it comes from`;
    expectReport(text, { files });
  });

  test('nor for the extension variables of two files', () => {
    const files = {
      'plain.ramus': `use LK with ext
ext x[1] := p`,
      'template.ramus': `use LK with ext
ext x[k] := q
theorem unfold[k]: x[k] |- q by ext`,
    };
    const text = `use LK with ext
import "plain.ramus"
import "template.ramus"
check unfold[2]
check unfold[1] #! not-fresh: \`x[1]\` is already defined`;
    expectReport(text, { files });
  });
});

describe('the standard library', () => {
  test("is hidden by a file's own names, and keeps its own meaning of them", () => {
    expectReport(`use eLNDT+
import "std/threshold"
theorem before: t[2](a, b) |- t[1](a, b) by decreasing[1](a, b)
def t[k](...P) := 0
theorem pos_replace: p |- p by id
theorem mine: t[1](a) |- by zero
theorem hidden: q |- q by pos_replace
check decreasing[1](a, b, c)
theorem mixed: t[2](a) |- t[1](a) by decreasing[1](a) #! rule-mismatch`);
  });
});
