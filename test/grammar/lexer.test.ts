import { expect, test } from 'vitest';
import { tokenize } from '../../grammar/lexer';
import { keywords, Name, symbols } from '../../grammar/tokens';

const typesOf = (text: string) => tokenize(text).tokens.map(({ tokenType }) => tokenType);

test('each spelling is one token, even where another begins it', () => {
  for (const [spelling, type] of symbols) expect(typesOf(spelling), spelling).toEqual([type]);
});

test('a keyword is reserved only as a whole name', () => {
  for (const type of keywords) {
    expect(typesOf(type.name)).toEqual([type]);
    for (const rest of ['s', '1', "'", 'é']) expect(typesOf(type.name + rest)).toEqual([Name]);
  }
});

test.each([
  ['p<->q|-r||s<-1', 'p <-> q |- r || s < - 1'],
  ['a-b by and-l a-b', 'a - b by and-l a - b'],
  ['use Res(2) with cut-free,tree # x', 'use Res(2) with cut-free , tree'],
  ['p \\/ q \\ # more\n /\\ r', 'p \\/ q /\\ r'],
  ['import “a # b”', 'import “a # b”'],
])('%j has the tokens %j', (text, images) => {
  const { tokens, stuckAt } = tokenize(text);
  expect(tokens.map(({ image }) => image).join(' ')).toBe(images);
  expect(stuckAt).toBeUndefined();
});

test.each([
  ['p \\ q', 2],
  ['p\u200b $', 3],
  ["by 'x", 3],
  ['by , x', 3],
  ['use LK (', 7],
  ['import "a', 7],
])('the lexer stops in %j at %i', (text, offset) => {
  expect(tokenize(text).stuckAt).toBe(offset);
});
