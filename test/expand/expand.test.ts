import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { expandTheorems } from '../../server/src/service/transform/expand';
import { expandedText } from '../../server/src/service/transform/expand-text';
import { check } from '../support/check';
import { expectExpands, proofOf } from './support';

const CASES = process.env.EXPAND_CASES ?? 'test/cases';

test('expands what is sound in every marked case', () => {
  let expanded = 0;
  for (const name of readdirSync(CASES, { recursive: true })) {
    if (!name.endsWith('.ramus')) continue;
    const text = readFileSync(`${CASES}/${name}`, 'utf8')
      .replace(/^\s*theorem [^]*?^\s*qed.*/gm, (block) => (block.includes('#! error') ? '' : block))
      .replace(/.*#! error.*/g, '');
    const { diagnostics, file } = check(text);
    if (!file.system || diagnostics.some(({ severity }) => severity === 'error')) continue;
    expect(() => expectExpands(text), name).not.toThrow();
    expanded++;
  }
  expect(expanded).toBeGreaterThan(20);
});

describe('structure', () => {
  test('contracts before it weakens, and keeps the labels of givens', () => {
    const output = expectExpands(`use LNDT
      theorem t: a, c |- b
        given h: a, a |- b
        1: a, c |- b by struct h
      qed`);
    expect(proofOf(output, 't')).toEqual([
      'given h: a, a |- b',
      '1: a |- b by c-l h',
      '2: a, c |- b by w-l 1',
    ]);
  });

  test.each([
    ['LNDT', 'a |- b'],
    ['LNDT', '|-'],
    ['LK', '|- b'],
    ['ND', 'a |- b'],
    ['ND', '|- b'],
    ['ND with tree', '|- b'],
  ])('%s ends in a step when the claim is the given `%s`', (system, line) => {
    expectExpands(
      `use ${system}\ntheorem t: ${line}\ngiven h: ${line}\n1: ${line} by struct h\nqed`,
    );
  });

  test('stops at the budget within one very wide step', () => {
    const wide = '(p[i] for i in 1..50000) |- p[1]';
    const { file } = check(`use LNDT\ntheorem t: ${wide}\n1: ${wide} by id*\nqed`);
    expect(() => expandTheorems(file, { maxSteps: 5000 })).toThrow('more than 5,000 steps');
  });

  test('thins on the left alone in natural deduction', () => {
    const output = expectExpands(`use ND
      theorem t: a, b, c |- a & b
        1: a |- a by hyp
        2: b |- b by hyp
        3: a, b, c |- a & b by and-i* 1, 2
      qed`);
    expect(output.match(/by thin/g)).toHaveLength(3);
  });

  test('states each line once, unless the system is tree-like', () => {
    const text = (options) => `use LNDT${options}
      theorem t: p | p |- p
        1: p |- p by id
        2: p |- p by id
        3: p | p |- p by or-l 1, 2
      qed`;
    expect(proofOf(expectExpands(text('')), 't')).toHaveLength(2);
    expect(proofOf(expectExpands(text(' with tree')), 't')).toHaveLength(3);
  });

  test('ends at the claim when that was derived earlier', () => {
    const output = expectExpands(`use LNDT
      theorem t: p |- p
        1: p |- p by id
        2: p, p |- p by w-l 1
        3: p |- p by c-l 2
      qed`);
    expect(proofOf(output, 't')).toEqual(['1: p |- p by id']);
  });
});

describe('cited theorems', () => {
  test('get an extension variable for each different instance', () => {
    const output = expectExpands(`use eLNDT
      theorem through: a |- c
        given g: a |- b
        given h: b |- c
        ext e := b
        1: a |- e by ext-r g
        2: e |- c by ext-l h
        3: a |- c by cut* 1, 2
      qed
      theorem t: w |- z
        given f: w |- x | x
        given g: x | x |- y
        given h: y |- z
        ext e := d
        1: w |- y by through f, g
        2: w |- z by through 1, h
      qed`);
    expect(proofOf(output, 't').filter((line) => line.startsWith('ext'))).toEqual([
      'ext e := d',
      'ext e_1 := x | x',
      'ext e_2 := y',
    ]);
  });

  test("get a copy of a file's extension variable whose inputs they replace", () => {
    const output = expectExpands(`use eFrege
      import "std/mendelson"
      ext e := a & a
      theorem lemma: a & a -> a & a
        1: a & a -> e by ext
        2: e -> a & a by ext
        3: a & a -> a & a by syllogism 1, 2
      qed
      theorem t: ~b & ~b -> ~b & ~b
        1: ~b & ~b -> ~b & ~b by lemma
      qed`);
    expect(output).toContain('ext e_1 := ~b & ~b');
  });

  const DECIDES = `use eLNDT
    theorem inner: |- 1
      1: |- q, ~q by lem-r
      2: q |- 1 by one*
      3: ~q |- 1 by one*
      4: |- ~q, 1 by cut* 1, 2
      5: |- 1 by cut* 4, 3
    qed`;

  test('do not capture a variable that the citing theorem lets become a formula', () => {
    expectExpands(`${DECIDES}
      theorem middle: q |- 1
        1: q |- 1 by inner*
      qed
      theorem outer: a | b |- 1
        1: a | b |- 1 by middle
      qed`);
  });

  test.each([
    'ext q := a\ntheorem t: q |- 1\n1: q |- 1 by inner*\nqed',
    'theorem t: |- 1\n1: |- 1 by inner\nqed\next q := a',
    'theorem t: |- 1\n1: |- 1 by inner\nqed\ntheorem u: |- 1\next q := a\n1: |- 1 by one\nqed',
  ])('keep imported variables apart from extension variables: %#', (rest) => {
    expectExpands(`use eLNDT\nimport "lib.ramus"\n${rest}`, { files: { 'lib.ramus': DECIDES } });
  });

  test('prove general identity where `id` is atomic', () => {
    const output = expectExpands(`use eLNDT+
      import "std/positive"
      ext e := a p (a | 1)
      theorem t: e | (0 q (0 | e)) |- e | (0 q (0 | e))
        1: e | (0 q (0 | e)) |- e | (0 q (0 | e)) by identity
      qed`);
    expect(output).toContain('q |- q');
  });

  test('are refused when the system has no general identity', () => {
    const { document, diagnostics } = check(`use eLNDT+ with cut-free
      import "std/positive"
      ext e := a
      theorem t: e |- e
        1: e |- e by identity
      qed`);
    expect(diagnostics.map(({ message }) => message)).toEqual([
      expect.stringMatching(/`identity`.*only variables.*`e \|- e`/),
    ]);
    expect(() => expandedText(document)).toThrow(/`t`.*cannot be expanded/);
  });

  test('have a premise derived again for each use in a tree', () => {
    const output = expectExpands(`use Fitch with tree
      theorem twice: a & a
        given h: a
        1: a & a by and-i h, h
      qed
      theorem t: (b -> b) & (b -> b)
        assume 1: b
        end
        2: b -> b by imp-i 1-1
        3: (b -> b) & (b -> b) by twice 2
      qed`);
    expect(proofOf(output, 't').filter((line) => line.startsWith('assume'))).toHaveLength(2);
  });

  test('share no line out of a closed box, and end each box in its own step', () => {
    expectExpands(`use Fitch
      theorem same: a -> a
        assume 1: a
        end
        2: a -> a by imp-i 1-1
      qed
      theorem t: (c -> (b -> b)) & (d -> (b -> b))
        assume 1: c
          2: b -> b by same
        end
        3: c -> (b -> b) by imp-i 1-2
        4: b -> b by same
        assume 5: d
          6: b -> b by same
        end
        7: d -> (b -> b) by imp-i 5-6
        8: (c -> (b -> b)) & (d -> (b -> b)) by and-i 3, 7
      qed`);
  });

  test.each(['sFrege', 'sFrege with tree'])('keep `subst` valid in %s', (system) => {
    expectExpands(`use ${system}
      theorem swapped: b -> (a -> b)
        1: a -> (b -> a) by K
        2: b -> (a -> b) by subst 1
      qed
      theorem t: ~c -> (0 -> ~c)
        1: ~c -> (0 -> ~c) by swapped
      qed
      theorem u: b -> (b -> b)
        given g: 1 -> (a -> (a -> a))
        1: 1 by one
        2: a -> (a -> a) by mp 1, g
        3: a -> (a -> a) by K
        4: b -> (b -> b) by subst 3
      qed`);
  });

  test('keep their gaps, used or not', () => {
    const output = expectExpands(`use Fitch
      theorem open: a -> a
        assume 1: b
          2: c by sorry
        end
        assume 3: a
        end
        4: a -> a by imp-i 3-3
      qed
      theorem t: d -> d
        assume 1: d
        end
        2: d -> d by imp-i 1-1
        3: d -> d by open
      qed`);
    expect(proofOf(output, 't')).toContain('1: c by sorry');
  });

  test('may form a chain of any length', () => {
    const { file } = check(`use Frege
      theorem t[0]: 1
        1: 1 by one
      qed
      for i in 1..10000
        theorem t[i]: 1
          1: 1 by t[i-1]
        qed
      end`);
    expect(expandTheorems(file, { wanted: file.theorems.slice(-1) })[0].items).toHaveLength(1);
  });

  test('stop at the budget when copies multiply', () => {
    const { file } = check(`use Frege with tree
      theorem again: a
        given h: a
        1: a -> (a -> a) by K
        2: a -> a by mp h, 1
        3: a by mp h, 2
      qed
      theorem t: 1
        s[0]: 1 by one
        for i in 1..60
          s[i]: 1 by again s[i-1]
        end
      qed`);
    expect(() => expandTheorems(file, { maxSteps: 5000 })).toThrow('more than 5,000 steps');
  });
});

describe('the output stands alone', () => {
  test('with imported systems, and only the imported extension axioms that it needs', () => {
    const files = {
      'base.ramus': `system Small extends Mendelson\n  rule same: A -> A\nend
        use Small with ext\next used := ~a\next unused := ~b`,
    };
    const output = expectExpands(
      `import "base.ramus"
      system Larger extends Small
        connective nor(A, B) := ~(~A -> B)
      end
      use Larger with ext
      theorem t: nor(used, c) -> nor(used, c)
        1: nor(used, c) -> nor(used, c) by same
      qed`,
      { files },
    );
    expect(output).toContain('ext used');
    expect(output).not.toContain('unused');
  });

  test('with an `ext` that reuses the name of an earlier local one', () => {
    expectExpands(`use eFrege
      theorem t: 1
        ext e := a
        1: 1 by one
      qed
      ext e := b
      theorem u: e -> b
        1: e -> b by ext
      qed`);
  });

  test('with each `order` where it was', () => {
    const theorem = (name, formula) =>
      `theorem ${name}: ${formula} |- ${formula}\n1: ${formula} |- ${formula} by id\nqed`;
    const output = expectExpands(
      `use o-eLDT\norder q, p\n${theorem('t', '0 q p')}\norder p, q\n${theorem('u', '0 p q')}`,
    );
    expect(output.match(/^(order .*|theorem .)/gm)).toEqual([
      'order q, p',
      'theorem t',
      'order p, q',
      'theorem u',
    ]);
  });

  test('with its domains, and the clauses of a DIMACS file', () => {
    const blockwise = `use blockwise\ndomain x: 2
      theorem t: 0\ngiven a: x != 0\ngiven b: x != 1\n1: 0 by cut a, b\nqed`;
    expect(expectExpands(blockwise)).toContain('domain x: 2');
    const files = { 'f.cnf': 'p cnf 1 2\n1 0\n-1 0\n' };
    const text = 'use resolution\ntheorem t: 0\ngiven "f.cnf"\n3: 0 by res 1, 2\nqed';
    expect(expectExpands(text, { files })).toContain('given 2: ~x[1]');
  });
});
