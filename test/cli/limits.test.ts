/** Large input works, and input past a limit is refused. Each runs under a cap on memory, and a cap on time that only a hang reaches. */
import { expect, test } from 'vitest';
import { ramus } from '../support/command';

function checkCapped(input) {
  const env = { ...process.env, NODE_OPTIONS: '--max-old-space-size=1024' };
  const { status, stdout, stderr } = ramus(['check', '--json', '-'], {
    input,
    env,
    timeout: 200_000,
  });
  expect(stderr).toBe('');
  const [{ theorems, diagnostics }] = JSON.parse(stdout).files;
  return {
    status,
    statuses: theorems.map((theorem) => theorem.status),
    errors: diagnostics
      .filter(({ severity }) => severity === 'error')
      .map(({ message }) => message),
  };
}

const theorem = (claim, by, name = 't') => `theorem ${name}: ${claim}\n1: ${claim} by ${by}\nqed\n`;
const nested = (depth) => `${'('.repeat(depth)}p${')'.repeat(depth)}`;
const wide = Array.from({ length: 50_000 }, (_, i) => `p${i}`).join(' | ');
const chain = 'ext e[0] := p\nfor i in 1..50000\next e[i] := e[i-1] q[i] 1\nend\n';
const edges = (count, name, isJoined) =>
  Array.from({ length: count * count }, (_, n) => [Math.floor(n / count), n % count])
    .filter(([i, j]) => isJoined(i, j))
    .map(([i, j]) => `${name}${i} | ${name}${j}`)
    .join(', ');

test.each([
  ['10,000 nested parentheses', theorem(`${nested(10_000)} |- p`, 'id')],
  [
    'a disjunction of 50,000 terms, in a cited theorem too',
    theorem(`${wide} |- ${wide}`, 'id') + theorem(`${wide} |- ${wide}`, 't', 'u'),
  ],
  [
    'a chain of 50,000 extension axioms',
    chain +
      theorem('e[50000], x |- e[50000]', 'id*') +
      theorem('e[50000], y |- e[50000]', 't', 'u'),
  ],
  [
    'a cedent of 50,000 formulas',
    theorem('(p[i] for i in 1..50000) |- p[1]', 'id*') +
      theorem('(p[i] for i in 1..50000) |- p[1]', 't', 'u'),
  ],
])('%s', (_, text) => {
  expect(checkCapped(`use eLNDT\n${text}`)).toMatchObject({ status: 0, errors: [] });
});

test.each([
  ['a disjunction of 50,000 terms', theorem(`${wide} |- p1`, 'id')],
  ['a chain of 50,000 extension axioms', chain + theorem('e[50000] |- p', 'id')],
])('a mistake about %s gets its countermodel', (_, text) => {
  expect(checkCapped(`use eLNDT\n${text}`)).toMatchObject({
    status: 1,
    errors: [expect.stringContaining('This line is false when')],
  });
});

test.each([
  ['a million parentheses', `ext e := ${nested(1_000_000)}`, 'Parentheses may nest'],
  ['an endless loop', 'for i in 1..10**15\nend', 'Running these loops'],
  [
    'endless nested loops',
    'for k in 1..9999\ntheorem t[k]: |- 1\nfor i in 1..999999, j in 1..999999\nend\nqed\nend',
    'Running these loops',
  ],
  [
    'endless theorems',
    'for i in 1..4500000\ntheorem t[i]: |- 1\n1: |- 1 by one\nqed\nend',
    'Running these loops',
  ],
  [
    'abbreviations that double 80 times',
    `def d[0] := p\nfor i in 1..80\ndef d[i] := d[i-1] | d[i-1]\nend\n${theorem('d[80] |- d[80]', 'id')}`,
    'more than 10,000,000 symbols',
  ],
  [
    'a clique hidden in a sequent',
    theorem(`${edges(12, 'a', (i, j) => i !== j)} |-`, 'sorry') +
      theorem(`${edges(33, 'b', (i, j) => i % 11 !== j % 11)} |-`, 't*', 'u'),
    'Matching this step',
  ],
  ['an integer too large to be exact', 'let n = 9**9**9', 'too large'],
])('%s is refused', (name, text, message) => {
  const { status, errors, statuses } = checkCapped(`use eLNDT\n${text}`);
  expect(status).toBe(2);
  expect(errors[0]).toContain(message);
  if (name !== 'endless theorems') expect(statuses).not.toContain('proved');
});
