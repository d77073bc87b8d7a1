import { expect, test } from 'vitest';
import { Formulas } from '../../server/src/core/formula';
import { readFormula } from '../../server/src/notation/reader';
import { check } from '../support/check';

const formulas = new Formulas();
const read = (text: string) => readFormula(text, formulas);
const [MACRON, OVERLINE, ACUTE] = ['\u0304', '\u0305', '\u0301'];
const MARKS = [MACRON, OVERLINE, '¯', '‾'];

/** The message of each error, and the text that it underlines. */
function errorsOf(...lines: string[]) {
  return check(lines.join('\n')).diagnostics.map(({ message, range: { start, end } }) => [
    message,
    lines[start.line].slice(start.character, end.character),
  ]);
}

test('two overlines do not prove a false sequent', () => {
  const { diagnostics, statuses } = check(
    `use LDT\ntheorem t: p, p${MACRON}${MACRON} |-\n1: p, ~p |- by lem-l\nqed`,
  );
  expect(statuses).toEqual({ t: 'failed' });
  expect(diagnostics.map(({ message }) => message)).toEqual([
    'This name has two overlines, and may have only one. To negate it twice, write `~~p`.',
  ]);
});

test('any two overlines on one letter are an error, wherever the letter is', () => {
  const overlined = [...MARKS.map((mark) => `p${mark}`), 'ā', 'Ū', 'ᾱ', 'ǖ', 'ḗ', `𝑠${MACRON}`];
  for (const letter of overlined)
    for (const between of ['', ACUTE, '\u200b', MACRON])
      for (const mark of MARKS) {
        const name = letter + between + mark;
        for (const text of [name, `x${name}`, `${name}1'`, `${name}[1]`, `~${name}`, `a ${name} b`])
          expect(() => read(text), text).toThrow('two overlines');
      }
});

test.each(['āb¯', `x${OVERLINE}₁‾`, `p${MACRON}'¯`])(
  'a spacing overline after the overlined name %s is a second one',
  (text) => expect(() => read(text)).toThrow('two overlines'),
);

test.each([
  ...MARKS.map((mark) => [`a${mark}b${mark} | a${mark}b | ab${mark}`, '~ab | ~ab | ~ab']),
  [`āb${OVERLINE}1${MACRON}`, '~ab1'],
  ['ǖ | ḗ', '~ü | ~é'],
  ['ā[1] | a¯[1]', '~a[1] | ~a[1]'],
  ['~ā', '~~a'],
  ['p ā q', 'p ~a q'],
])('one overline is one negation: %s', (text, same) => {
  expect(read(text)).toBe(read(same));
});

test('a decision cannot test an overlined variable under `~`', () => {
  expect(() => read('p ~ā q')).toThrow('by `~` and by its overline');
  expect(() => read('p ~~a q')).toThrow('a variable in the middle');
});

test.each([
  'ext e := @',
  'def d := @',
  'order @',
  'system s extends LK\nrule r: @, a |-\nend',
  'system s extends LK\nconnective f(a) := @\nend',
  'theorem t: a |- a\n1: a |- a by id on @\nqed',
])('two overlines are an error in %j', (text) => {
  const name = `ā${MACRON}`;
  expect(errorsOf('use eLNDT', ...text.replace('@', name).split('\n'))).toContainEqual([
    expect.stringContaining('two overlines'),
    name,
  ]);
});

test.each(['variables ā', 'contexts ā', 'connective f(a, ā) := ā', 'connective f(ā) := (ā)'])(
  'a system cannot declare a name that its formulas would read as a negation: %s',
  (line) => {
    expect(errorsOf('use LK', 'system s extends LK', line, 'end')).toEqual([
      [expect.stringContaining('overline negates'), 'ā'],
    ]);
  },
);

test.each(['ext', 'def'])('`%s` cannot define an overlined name', (word) => {
  for (const name of ['ā', `ā${MACRON}`, 'a¯[1]'])
    expect(errorsOf('use eLNDT', `${word} ${name} := p`)).toEqual([
      ['Only a plain name can be defined.', name],
    ]);
});

test('where nothing can be negated, overlines tell names apart', () => {
  const [once, twice] = ['ā', `ā${MACRON}`];
  const { diagnostics, statuses } = check(`use LDT
    let ${once} = 1
    let ${twice} = 2
    theorem ${twice}: p[2] |- p[2], q
      ${once}: p[${once}] |- p[1] by id
      ${twice}: p[${twice}] |- p[2] by id
      a: p[2] |- p[2], q by w-r ${twice}
    qed`);
  expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  expect(statuses).toEqual({ [twice]: 'proved' });
});

test('an overlined name in an atom `x != 0` is not the name without it', () => {
  const proof = (name: string) => `use blockwise
    domain ${name}: 1
    theorem t: 0
      given 1: ā != 0
      2: 0 by cut 1
    qed`;
  expect(check(proof('ā')).statuses).toEqual({ t: 'proved' });
  expect(check(proof('a')).statuses).toEqual({ t: 'failed' });
});
