/** Edits after which an earlier result could be kept by mistake. */
import { expect, test } from 'vitest';
import { runToEnd } from '../../server/src/core/budget';
import { Document } from '../../server/src/elaborate/document';
import { check } from '../support/check';
import { memoryHost } from '../support/files';
import { PROJECTS } from './projects';

/** Returns a function that replaces a text in a file, checks again, and compares with a fresh check. */
function open(original, host = memoryHost) {
  const files = { ...original };
  const document = new Document('main.ramus', files['main.ramus'], { host: host(files) });
  runToEnd(document.check(true));
  return (old, text, name = 'main.ramus') => {
    const lines = files[name].slice(0, files[name].indexOf(old)).split('\n');
    const [line, character, parts] = [lines.length - 1, lines.at(-1).length, old.split('\n')];
    const end = {
      line: line + parts.length - 1,
      character: parts.at(-1).length + (parts.length > 1 ? 0 : character),
    };
    files[name] = files[name].replace(old, text);
    if (name === 'main.ramus') document.edit(text, { start: { line, character }, end });
    const { theorems } = runToEnd(document.check(true));
    expect(document.diagnostics()).toEqual(check(files['main.ramus'], { files }).diagnostics);
    return [
      ...theorems.map(({ status }) => status),
      ...document.diagnostics().map(({ code }) => code),
    ];
  };
}

const DIAMOND = PROJECTS['a diamond of imports'];

test('a step added to a lemma can make its citation fail', () => {
  const replace = open({
    'main.ramus': `use o-eLDT
order p, q
theorem lem: p, q |- p
  # HERE
  1: p, q |- p by id*
qed
theorem t: q, p |- q, 0
  1: q, p |- q, 0 by lem*
qed`,
  });
  const step = 'x: 0 p q |- 0 p q by id';
  expect(replace('# HERE', step)).toEqual(['proved', 'failed', 'instance-out-of-order']);
  expect(replace(step, '')).toEqual(['proved', 'proved']);
});

test.each(['if 1', 'if 0', 'for i in 1..2', 'for i in 1..0'])(
  'a syntax error under `%s` goes when it is mended',
  (header) => {
    const replace = open({
      'main.ramus': `use LK\nlet i = 0\n${header}\ntheorem t[i]: p |- p\n1: p |- p & by id\nqed\nend`,
    });
    expect(replace('&', '')).not.toContain('syntax');
    expect(replace('by', '& by')).toContain('syntax');
  },
);

test.each(Object.keys(DIAMOND))('a diamond of imports is whole once %s is restored', (name) => {
  const replace = open(DIAMOND);
  expect(replace('\nqed', '\nqed ?', name)).not.toEqual(['proved', 'proved']);
  expect(replace('\nqed ?', '\nqed', name)).toEqual(['proved', 'proved']);
});

test('an import can be changed to a file that its old file imported', () => {
  const replace = open(DIAMOND);
  replace('#> import "weak', 'import "weak');
  const [before, after] = ['left.ramus"\nimport "weak', 'weak.ramus"\nimport "left'];
  expect(replace(before, after)).toEqual(['proved', 'proved']);
  expect(replace(after, before)).toEqual(['proved', 'proved']);
});

test('a file that is saved broken while its importer is being checked is read again', () => {
  const replace = open(DIAMOND, (files) => ({
    ...memoryHost(files),
    read(name) {
      const text = files[name];
      if (name === 'weak.ramus') files[name] = text.replace('by K', 'by S');
      return text;
    },
  }));
  expect(replace('', '')).toEqual([
    'incomplete',
    'proved',
    'import',
    'import',
    'cites-unproved',
    'cites-unproved',
  ]);
});

test('an edit that exhausts the budget for loops runs no statement of the old text', () => {
  const proof = 'theorem t: p |- p\nif 1\nend\n1: p |- p by id\nqed';
  const budgets = { loops: 20 };
  const document = new Document('main.ramus', `use LK\nfor k in 1..1\nend\n${proof}`, { budgets });
  runToEnd(document.check());
  document.edit('', { start: { line: 4, character: 0 }, end: { line: 6, character: 0 } });
  document.edit('99', { start: { line: 1, character: 12 }, end: { line: 1, character: 13 } });
  runToEnd(document.check());
  const fresh = check(document.source.lines.join('\n'), { budgets });
  expect(document.diagnostics()).toEqual(fresh.diagnostics);
});

test.each([
  ['sFrege', '1: q by subst 1', 'duplicate-label'],
  ['GER', '2: p by weaken 1\n3: ~p by bc', 'not-redundant'],
  ['BC-', '2: q by weaken 9', 'unknown-label'],
  ['BC-', '2: q by weaken 1', 'new-variable'],
])('a step in `%s` that also breaks a global rule shows one error', (system, steps, code) => {
  const text = `use ${system}\ntheorem t: 0\ngiven 1: p\n${steps}\nqed`;
  expect(check(text).diagnostics[0].code).toBe(code);
});

test.each(['resolution', 'OBDD'])(
  'a theorem that `%s` cannot cite can still be edited',
  (system) => {
    const theorem = (name, by) => `theorem ${name}: p\ngiven 1: p\n2: p by ${by} 1\nqed\n`;
    const replace = open({
      'main.ramus': `use ${system}\n${theorem('l', 'weaken')}${theorem('t', 'l')}`,
    });
    expect(replace('weaken', 'sorry')).toEqual([
      'incomplete',
      'failed',
      'sorry',
      'foreign-theorem',
    ]);
  },
);

test('each theorem of a large family can define the same extension variable', () => {
  const proof = 'ext e := p\n1: p |- p by id\n2: _ by ext-l 1\n3: p |- p by id';
  const text = `use eLDT\nfor i in 1..5000\ntheorem t[i]: p |- p\n${proof}\nqed\nend`;
  expect(check(text).diagnostics).toEqual([]);
}, 20_000);
