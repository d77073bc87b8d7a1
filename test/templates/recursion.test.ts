/** Recursion is bounded by the budget for loops, and never by the stack. */
import { describe, test } from 'vitest';
import { expectReport } from './support';

describe('endless descent meets the budget', () => {
  test('in a `def`', () => {
    const text = `use eLNDT
def f[k] := f[k+1] #! limit: Running these loops needs more than 3,000 steps
check f[0]`;
    expectReport(text, { budgets: { loops: 3000 } });
  });

  test('in an `ext` that branches', () => {
    const text = `use eLNDT
ext e[k,l] := e[k+1,0] | e[k+1,1] #! limit
check e[0,0]`;
    expectReport(text, { budgets: { loops: 3000 } });
  });

  test('in a list that doubles', () => {
    const text = `use eLNDT
list L(...P) := L(P, P) #! limit
check L(a)`;
    expectReport(text, { budgets: { loops: 3000 } });
  });

  test('in a theorem, which leaves a later one alone', () => {
    const text = `use eLNDT
theorem s[k]: |- 0 by s[k+1] #! limit
theorem t: |- 0 by s[0] #? cites-unproved
theorem u: p |- p by id`;
    expectReport(text, { budgets: { loops: 3000 } });
  });

  test('in a theorem whose loops count towards it', () => {
    const text = `use eLNDT
theorem s[k]: |- 0
  for i in 1..500 #! limit
    a[i]: p |- p by id
  end
  1: |- 0 by s[k+1] #? cites-unproved
qed
check s[0]`;
    expectReport(text, { budgets: { loops: 3000 }, verdicts: { s: 'failed 3' } });
  });

  test('in a theorem that spends before each of two descents', () => {
    const text = `use eLNDT
theorem s[k,l]: (x[i] for i in 1..3) |- 0 #! limit
  1: (x[i] for i in 1..3) |- 0 by struct s[k+1,0] #! limit
  2: (x[i] for i in 1..3) |- 0 by struct s[k+1,1] #! limit
qed
check s[0,0]`;
    expectReport(text, { budgets: { loops: 3000 } });
  });
});

describe('so does other endless work', () => {
  test('a loop around `check`', () => {
    const text = `use eLNDT
theorem s[k]: p |- p by id
for i in 1..500
  check s[i] #! limit
end`;
    expectReport(text, { budgets: { loops: 3000 } });
  });

  test('one `check` of many instances', () => {
    const text = `use eLNDT
theorem s[k]: p |- p by id
check (s[i] for i in 1..1000) #! limit`;
    expectReport(text, { budgets: { loops: 3000 }, verdicts: { s: 'proved 51' } });
  });

  test('a pattern with many ways to split a list', () => {
    const text = `use eLNDT
def f(...A, ...B, ...C, ...D, ...E, x, x) := x #! limit
check f(x[i] for i in 1..200)`;
    expectReport(text, { budgets: { loops: 3000 } });
  });

  test('a formula that doubles', () => {
    expectReport(`use eLNDT
def f(a) := f(a | a) #! limit: more than 10,000,000 symbols
check f(a)`);
  });
});

describe('recursion deeper than the stack', () => {
  test('in `def`, `ext` and `list`', () => {
    const text = `use eLNDT
def d[0] := p
def d[k] := d[k-1]
ext e[0] := p
ext e[k] := e[k-1] | q
list L[0] :=
list L[k] := p, L[k-1]
theorem t: d[12000] |- p by id
theorem u: e[12000] |- e[11999] | q by ext
theorem v: x[len(L[12000])] |- x[12000] by id`;
    expectReport(text, { isLarge: true, isOneOff: true });
  });

  test('in a theorem', () => {
    const text = `use eLNDT
theorem s[k]: p |- p
  case k == 0 by id
  case else by s[k-1]
qed
check s[12000]`;
    expectReport(text, { isLarge: true, verdicts: { s: 'proved 12001' } });
  });

  test('in a circle', () => {
    const text = `use eLNDT
def d[k] := d[(k+1) % 12000] #! circular: \`d[0]\` is defined in terms of itself.
check d[0]`;
    expectReport(text, { isLarge: true, isOneOff: true });
  });
});

test('an instance of a definition is made once, even while a theorem that needs it waits', () => {
  const text = `use eLNDT
def e[0] := p
ext e[k] := e[k-1] | e[k-1]
theorem s[k]: e[k] |- e[k] by id
theorem same(a): a |- a by id
check s[30], same(e[30])`;
  expectReport(text, { budgets: { loops: 3000 } });
});
