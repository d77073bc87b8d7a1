/** Expansion, translation, export and statistics of files with templates, lists and short steps. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { exportClauses } from '../../server/src/service/export/clauses';
import { expandTheorems } from '../../server/src/service/transform/expand';
import { systemNamed } from '../../server/src/systems/catalogue';
import { reachableFrom } from '../../server/src/translate/route';
import { check, expectProved } from '../support/check';
import { ramus } from '../support/command';
import { translated } from '../support/translate';
import { expectExpands, proofOf } from './support';

const cwd = 'test/expand/templates';
const read = (name) => readFileSync(join(cwd, `${name}.ramus`), 'utf8');
const files = { 'lib/threshold.ramus': read('lib/threshold') };
const withN = (n) => ({ files, parameters: new Map([['n', n]]) });
const namesIn = (output) => [...output.matchAll(/^theorem (\S+):/gm)].map(([, name]) => name);
const lengthOfLast = (text, options) => {
  const { file } = expectProved(text, options);
  return expandTheorems(file, { wanted: file.stated.slice(-1) })[0].items.length;
};

describe('whole files', () => {
  test.each(['lib/threshold', 'instances', 'short-steps', 'keywords-stay-names'])('%s', (name) => {
    expectExpands(read(name), { files });
  });

  test('the pigeonhole principle keeps only its plain theorems', () => {
    expect(namesIn(expectExpands(read('pigeonhole'), withN(2)))).toEqual(['truth', 'pigeonhole']);
  });
});

describe('names', () => {
  const AND = 'use LK with ext\next e[k](a, b) := a & b\n';

  test('an instance keeps its indices, and a comment says how it was written', () => {
    const output = expectExpands(`${AND}
      theorem t[k](a): e[k](a, q) |- e[k](a, q)  by auto
      check t[1](p), t[-2](p), t[1](q), t[1](p)`);
    expect(namesIn(output)).toEqual(['t_1[1]', 't_1[-2]', 't_2[1]']);
    expect(output).toContain('ext e_1[-2] := p & q  # e[-2](p, q)\n');
    expect(output).toContain('# t[1](q)\ntheorem t_2[1]: e_2[1] |- e_2[1]\n');
  });

  test('a made name differs from those of the file', () => {
    const output = expectExpands(`${AND}
      theorem t(a): e[1](a, q), e_1[1] |- a  by auto
      theorem t_1: |- p, ~p  by auto
      check t(p)
      ext e_2[1] := e[1](q, q)`);
    expect(namesIn(output)).toEqual(['t_1', 't_2']);
    expect(output).toContain('ext e_3[1] := p & q');
  });

  test('an instance without brackets keeps its name, unless a variable has it', () => {
    const output = expectExpands(`use LK with ext
      theorem before: q |- q
        ext e[2] := q
        1: q |- q  by id
      qed
      ext e[k] := p & x[k]
      theorem t[k]: e[k] |- p  by auto
      check t[1], t[2]`);
    expect(namesIn(output)).toEqual(['before', 't[1]', 't[2]']);
    expect(output).toContain('ext e[1] := p & x[1]\n');
    expect(output).toContain('ext e_1[2] := p & x[2]  # e[2]\n');
  });

  test('two templates of one name give different variables', () => {
    expectExpands(`use eLNDT+
      import "std/threshold"
      theorem theirs: t[2](a, b) |- t[1](a, b)  by struct decreasing[1](a, b)
      ext t[k](a, b) := a | b
      theorem decreasing[k](a, b): a |- t[k](a, b)  by auto
      theorem mine: a |- t[1](a, b)  by struct decreasing[1](a, b)`);
  });

  test('a library theorem that the file hides is still written out', () => {
    expectExpands(`use Mendelson
      import "std/mendelson"
      theorem imp_refl: a -> (b -> a)  by K
      theorem t: a
        given h: a
        1: a  by restate h
      qed`);
  });

  test("an instance's local variable differs from the file's later names", () => {
    const output = expectExpands(`use LK with ext
      theorem t(a): a |- a
        ext e := a & h
        1: a |- a  by auto
        2: e, a |- a  by struct 1
        3: a |- a  by auto
      qed
      ext e := p | q
      theorem cites: e |- e  by struct t(e)
      check t(p), t(q)`);
    expect(proofOf(output, 't_1')[0]).toMatch(/^ext e_\d := p & h$/);
  });

  test("a variable that only an instance's proof has may be in the claim that cites it", () => {
    expectExpands(`use LNDT
      theorem t[k]: a |- a
        1: 0 h 0 |- a  by auto
        2: a |- a, 0 h 0  by id*
        3: a |- a  by cut* 2, 1
      qed
      theorem general: h, a |- a  by t[1]*
      theorem special: p | q, a |- a  by general*`);
  });

  test('an order may list instances', () => {
    const output = expectExpands(`${AND}order q, e[1](p, q), e[2](p, q), p
      theorem t: e[1](p, q) |- p  by auto`);
    expect(output).toContain('order q, e_1[1], p\n');
  });
});

describe.each(['', ' with tree'])('short steps in eLNDT+%s', (option) => {
  const expands = (text) => expectExpands(`use eLNDT+${option}\nimport "std/positive"\n${text}`);

  test('a star that sees through definitions', () => {
    expands(`ext either(a, b) := a | b
      theorem left: a |- a, b  by id*
      theorem folds: a |- either(a, b)  by or-r* left
      theorem unfolds: a |- a | b  by struct folds`);
  });

  test('side formulas through lemmas, one inside another', () => {
    expands(`theorem twice[k]: a | a |- y
        given h: a |- y
        case k == 0  by or-l h, h
        case else  by twice[k-1] h
      qed
      theorem t: g, c | c, a p (a | b) |- c p (c | d), i
        given 1: g, a |- c, i
        given 2: c, b |- d
        3: g, c, a p (a | b) |- c p (c | d), i  by pos_replace* 1, 2
        4: g, c | c, a p (a | b) |- c p (c | d), i  by twice[2]* 3
      qed`);
  });

  test('a chain of cuts on theorems as premises', () => {
    expands(`theorem grow[k](a): a |- a | x[k]  by auto
      theorem t: p |- ((p | x[1]) | x[2]) | x[1] \\
        by cut* grow[1](p), grow[2](p | x[1]), grow[1]((p | x[1]) | x[2])
      theorem twice: p | p |- p | x[1]  by or-l grow[1](p), grow[1](p)`);
  });

  test('gaps in instances stay', () => {
    const output = expands(`theorem open[k]: x[0] |- x[k]
        case k == 0  by id
        case k == 1  by sorry
        case else
          1: x[k-1] |- x[k]  by sorry
          2: x[0] |- x[k]  by cut* open[k-1], 1
      qed
      theorem t: x[0] | x[0] |- x[2]  by or-l open[2], open[2]
      check open[0], open[3]`);
    expect(check(output).statuses).toEqual({
      t: 'incomplete',
      'open[0]': 'proved',
      'open[3]': 'incomplete',
    });
  });
});

describe('other systems', () => {
  const FREGE = `import "std/mendelson"
    def Imp(z) := z
    def Imp(z, p, ...P) := p -> Imp(z, P)
    theorem weakened(z; ...P): z -> Imp(z, P)
      case P = ()  by imp_refl
      case P = (p, ...R)
        1: Imp(z, R) -> Imp(z, P)  by K
        2: z -> Imp(z, P)  by syllogism weakened(z; R), 1
    qed
    check weakened(q; a, b -> q, c)`;
  test.each(['Mendelson', 'Frege with tree', 'sFrege'])('a theorem as a premise in %s', (name) => {
    expectExpands(`use ${name}\n${FREGE}`);
  });

  test.each([
    ['formula-game', 'theorem t(a): a & q |- a\nwin by auto\nqed'],
    ['NB', 'ext e(a) := a | q\ntheorem t(a): a |- e(a)\nwin by auto\nqed'],
    [
      'ER',
      'ext e(a) := a & q\ntheorem t(a): 0\ngiven 1: e(a)\ngiven 2: ~a\n3: ~e(a) | a by ext\n4: 0 by res 1, 3, 2\nqed',
    ],
    [
      'OBDD',
      'ext e(a) := a & q\ntheorem t(a): 0\ngiven 1: e(a)\ngiven 2: ~a\n3: 0 by auto 1, 2\nqed',
    ],
    ['eFrege', 'ext e(a) := a & q\ntheorem t(a): e(a) -> a by auto'],
  ])('instances in %s', (system, text) => {
    expect(namesIn(expectExpands(`use ${system}\n${text}\ncheck t(p), t(r)`))).toEqual([
      't_1',
      't_2',
    ]);
  });
});

describe('cost', () => {
  test('deep recursion needs no stack', () => {
    const text = `use LK
      theorem chain[k]: p |- p
        given h: p |- p
        case k == 0  by struct h
        case else  by chain[k-1] h
      qed
      check chain[10000]`;
    expect(lengthOfLast(text)).toBeLessThan(10);
  });

  test('nor does a chain of lemmas that each replace a variable', () => {
    const text = `use LK
      theorem chain[k]: x[k] |- x[k]
        case k == 0  by id
        case else  by chain[k-1]
      qed
      check chain[10000]`;
    expect(lengthOfLast(text)).toBe(1);
  });

  test('an instance that is cited twice is derived once', () => {
    const text = `use LK with ext
      def e[0] := p
      ext e[k] := e[k-1] & e[k-1]
      theorem t[k]: p |- e[k]
        case k == 0  by id
        case else  by and-r* t[k-1], t[k-1]
      qed
      check t[n]`;
    const [a, b, c] = [20, 40, 60].map((n) => lengthOfLast(`let n = ${n}\n${text}`));
    expect(c - b).toBe(b - a);
  });

  test('also from two boxes', () => {
    const text = `use Fitch
      theorem t[k]: x[k] -> x[k]
        case k == 0  by auto
        case else
          def A := x[k-1] -> x[k-1]
          assume 1: a[k]
            2: A  by t[k-1]
          end
          3: a[k] -> A  by imp-i 1-2
          assume 4: ~a[k]
            5: A  by t[k-1]
          end
          6: ~a[k] -> A  by imp-i 4-5
          7: x[k] -> x[k]  by auto
      qed
      check t[30]`;
    expect(lengthOfLast(text)).toBeLessThan(1000);
  });
});

describe('translation', () => {
  const text = `use eLNDT+
    import "lib/threshold.ramus"
    ext both := t[2](a, b)
    theorem plain: both |- t[1](a, b)  by struct decreasing[1](a, b)
    check swap[1](a, b)`;

  test.each(reachableFrom(systemNamed('eLNDT+')))('of eLNDT+ to %s', (to) => {
    const { text: output } = translated(text, to, { files });
    expect(output).toContain('# swap[1](a, b)\ntheorem swap_1[1]:');
  });

  test('of eFrege to sFrege and ER', () => {
    for (const to of ['sFrege', 'ER'])
      translated('use eFrege\next e(a) := a & q\ntheorem t(a): e(a) -> a by auto\ncheck t(p)', to);
  });
});

describe('export', () => {
  const text = `use ER
    ext e(a) := a & q
    theorem t(a): 0
      given 1: e(a)
      given 2: ~a
      3: ~e(a) | a  by ext
      4: 0  by res 1, 3, 2
    qed
    check t(p), t(r)`;

  test('to DIMACS and LRAT takes an instance by its name', () => {
    const { file } = check(text);
    expect(exportClauses(file, 'dimacs', 't( r )')).toContain('c 1 is e(r)\n');
    expect(exportClauses(file, 'lrat', 't(p)')).toMatch(/^\d+ 0 [\d ]+ 0\n$/m);
    expect(() => exportClauses(file, 'dimacs')).toThrow('name one of `t(p)`, `t(r)`');
  });

  test('to DOT has a frame for each checked instance', () => {
    const { status, stdout } = ramus(['export', '-', '--to', 'dot'], { input: text });
    expect([status, stdout.match(/t\(.\): 0 \(proved\)/g)]).toEqual([
      0,
      ['t(p): 0 (proved)', 't(r): 0 (proved)'],
    ]);
  });
});

describe('stats', () => {
  const stats = (...args) => ramus(['stats', 'pigeonhole.ramus', ...args], { cwd });
  const report = (...args) => JSON.parse(stats('-D', 'n=2', '--json', ...args).stdout);

  test('counts the instances of a template, and expands them within what cites them', () => {
    const { theorems, total } = report();
    expect(theorems.find(({ name }) => name === 'by_rows')).toEqual({
      name: 'by_rows',
      status: 'proved',
      instances: 4,
      written: expect.objectContaining({ steps: 4 }),
    });
    expect(total.expanded.steps).toBe(theorems.at(-1).expanded.steps + 1);
    expect(stats('-D', 'n=2').stdout).toMatch(/^by_rows \(4 cited instances\) +written +4 /m);
  });

  test('--theorem takes a template or one instance', () => {
    const names = (name) => report('--theorem', name).theorems.map((row) => row.name);
    expect(names('by_columns')).toEqual(['by_columns[1]', 'by_columns[2]', 'by_columns[3]']);
    expect(names('some(p[1,1], p[1,2])')).toEqual(['some(p[1,1], p[1,2])']);
  });

  test('--theorem takes a long instance in full, and explains a template without any', () => {
    const input =
      'use LK\ntheorem t(...P): p |- p by id\ntheorem u(a): a |- a by id\ncheck t(a, b, c, d, e, f, g, h, i, j)';
    const run = (name) => ramus(['stats', '-', '--theorem', name], { input });
    expect(run('t(a,b,c,d,e,f,g,h,i,j)').stdout).toContain('t(a, b, c, …, i, j)');
    expect(run('t(a,b,c,d,e,e,g,h,i,j)').stderr).toContain('there is no theorem');
    expect(run('u').stderr).toContain('`u` has no instance');
  });

  test('--vary finds the pigeonhole principle polynomial', () => {
    const { growth } = JSON.parse(stats('--vary', 'n=1..3', '--json').stdout);
    expect(growth.expanded.steps.kind).toBe('polynomial');
    expect(growth.written.steps.kind).toBe('polynomial');
  });
});
