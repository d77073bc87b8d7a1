import { expect, test } from 'vitest';
import { Document } from '../../server/src/elaborate/document';
import { runToEnd } from '../../server/src/core/budget';
import { check, expectMarked, expectProved } from '../support/check';
import { memoryHost } from '../support/files';

const files = {
  'k.ramus':
    'use Mendelson\ndef both := p -> q\ntheorem weak: B -> A\ngiven 1: A\n2: A -> B -> A by K\n3: B -> A by mp 1, 2\nqed',
  'left.ramus': 'import "k.ramus"\nuse Mendelson',
  'right.ramus': 'import "k.ramus"\nuse Frege\ntheorem top: 1\n1: 1 by one\nqed',
  'e.ramus': 'use eFrege\next e := p & q\ntheorem unfold: e -> p & q\n1: e -> p & q by ext\nqed',
  'p.ramus': 'use eFrege\next p := ~e',
  'nicod.ramus':
    'system Nicod\nconnective nand(A, B) := ~(A & B)\nrule mp: A ; nand(A, nand(B, C)) ==> C\nend',
  'cycle.ramus': 'import "main.ramus"',
  'secret.txt': 'password: hunter2 $',
  'gap.ramus': 'use Frege\ntheorem anything: A\n1: A by sorry\nqed',
};
const cites = (system, ...imports) =>
  `${imports.map((name) => `import "${name}"\n`).join('')}use ${system}\ntheorem t: r -> both\ngiven 1: p -> q\n2: r -> both by weak 1`;

test("a weaker system's theorems and abbreviations serve, through a diamond too", () => {
  expectProved(`${cites('eFrege', 'left.ramus', 'right.ramus')}\nqed`, { files });
});

test('a system that allows less cannot cite them', () => {
  expectMarked(
    'import "right.ramus"\nuse Mendelson\ntheorem t: p -> p\n1: p -> p by top  #! error: does not allow all\nqed',
    { files },
  );
  expectMarked(`${cites('HLuk', 'k.ramus')}  #! error: does not allow all\nqed`, { files });
  expectMarked(`${cites('Frege with tree', 'k.ramus')}  #! error: does not allow all\nqed`, {
    files,
  });
});

test('imported extension axioms hold, and stay final', () => {
  expectMarked(
    'import "e.ramus"\nuse eFrege\next e := 0  #! error: already defined\next p := 0  #! error: already occurred\ntheorem t: e -> p & q\n1: e -> p & q by unfold\nqed',
    { files },
  );
});

test("no file may define a variable that another's axioms depend on", () => {
  expectMarked('import "e.ramus"\nimport "p.ramus"  #! error: depends on\nuse eFrege', { files });
  expectMarked(
    'import "p.ramus"\nimport "e.ramus"  #! error: depends on\nuse eFrege\ntheorem t: e -> p & q\n1: e -> p & q by unfold  #! error: not in force\nqed',
    { files },
  );
});

test('systems can be imported', () => {
  expectProved(
    'import "nicod.ramus"\nuse nicod\ntheorem t: r\ngiven 1: p\ngiven 2: nand(p, nand(q, r))\n3: r by mp 1, 2\nqed',
    { files },
  );
});

test('a gap in an imported theorem carries over', () => {
  expectMarked('import "gap.ramus"\nuse Frege\ntheorem t: 0\n1: 0 by anything  #! warning\nqed', {
    files,
  });
});

test('a missing, cyclic, late or doubly defining import is an error', () => {
  expectMarked(
    'import "none.ramus"  #! error: no such file\nimport "cycle.ramus"  #! error: cycle\nimport "main.ramus"  #! error: cycle',
    { files },
  );
  expectMarked('use Frege\ndef a := 0\nimport "k.ramus"  #! error: Imports come before', { files });
  expectMarked('import "k.ramus"\nimport "copy.ramus"  #! error: defined twice', {
    files: { ...files, 'copy.ramus': files['k.ramus'] },
  });
});

test('a file that is no proof is never quoted', () => {
  const [{ message }] = check('import "secret.txt"', { files }).diagnostics;
  expect(message).toBe('"secret.txt" has an error on its line 1.');
});

test('a change to a file imported at second hand reaches the importer', () => {
  const disk = { ...files };
  const document = new Document('main.ramus', `${cites('Frege', 'left.ramus')}\nqed`, {
    host: memoryHost(disk),
  });
  const status = () => runToEnd(document.check(true)).theorems[0].status;
  expect(status()).toBe('proved');
  expect([...document.checked.dependencies]).toEqual(['left.ramus', 'k.ramus']);
  disk['k.ramus'] = files['k.ramus'].replace('by K', 'by sorry');
  expect(status()).toBe('incomplete');
});
