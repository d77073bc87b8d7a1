/** The templates of the standard library, on more arguments than their own files ask for. */
import { describe, expect, test } from 'vitest';
import { readStandard, resolveStandard } from '../../server/src/systems/standard-library';
import { check } from '../support/check';
import { isTrue } from '../support/oracle';

/** Asks for each use with k from -1 to 4, l from -1 to 2, and P and Q of up to two variables each. */
const checksOf = (uses: string[]) => `
list Left[m] := x[i] for i in 1..m
list Right[n] := y[i] for i in 1..n
for m in 0..2, n in 0..2, k in -1..4, l in -1..2
${uses.map((use) => `  check ${use.replaceAll('P', 'Left[m]').replaceAll('Q', 'Right[n]')}`).join('\n')}
end
`;

const THRESHOLDS = [
  'decreasing[k](P, Q), too_many[m+n+l+2](P, Q), merging[k,l](P; Q), splitting[k,l](P; Q)',
  'symmetry[k](P, q, Q; Q, q, P), symmetry[k](P, q, P; q, P, P)',
];
const PARITIES = ['parity_merging[k%2,l%2](P; Q), parity_symmetry[k%2](P, q, Q; Q, q, P)'];
const DISJUNCTIONS = [
  'or_member(a | b; P, a | b, Q), or_subset(P, Q, P; Q, a, P), or_splitting(P, Q; Q)',
];
const PROGRAMS = ['eLDT', 'eLNDT/m', 'eLNDT'];

const LIBRARIES = {
  'std/threshold': {
    systems: ['eLNDT+', 'eLNDT+-'],
    uses: [
      ...THRESHOLDS,
      'unfold[k](q, P), at_least_none(P), front[k](P; q; Q), back[k](P; q; Q)',
      'threshold_test_elim[k](a, b | c; P), threshold_high_elim[k](a, b | c; P)',
      'threshold_low[k](a, b | c; P), threshold_high[k](a, b | c; P)',
      'with_variable[k](P; q; Q), without_variable[k](P; q; Q)',
    ],
  },
  'std/lists': {
    systems: ['LNDT/m', 'LNDT', 'eLNDT'],
    uses: [
      ...DISJUNCTIONS,
      'or_elim(P, Q), all_intro(P, Q), all_subset(Q, a, P; P, Q, P), all_merging(P; Q)',
    ],
  },
  'std/counting': {
    systems: PROGRAMS,
    uses: [
      ...THRESHOLDS,
      'exclusive[k,k+l+2](P, Q), exclusive[k+l+2,k](P, Q), exhaustive(P, Q), some_count[k](P, Q)',
      'exact_merging[k,l](P; Q), exact_symmetry[k](P, q, Q; Q, q, P)',
      'exact_at_least[k](P, Q), exact_not_more[k](P, Q), exact_or_more[k](P, Q)',
    ],
  },
  'std/parity': {
    systems: PROGRAMS,
    uses: [...PARITIES, 'parity_exclusive(P, Q), parity_exhaustive(P, Q), exact_parity[k](P, Q)'],
  },
  'std/frege-lists': {
    systems: ['Frege', 'eFrege', 'sFrege'],
    uses: [
      ...DISJUNCTIONS,
      'or_tail(a, P), and_subset(Q, a & b, P; P, Q, P), and_merging(P, Q; Q), distribute(P, Q; a | b)',
      'not_any(P, Q), not_all(P, Q), none_holds(P, Q), one_fails(P, Q)',
    ],
  },
  'std/frege-counting': {
    systems: ['eFrege'],
    uses: [
      ...THRESHOLDS,
      'at_least_one(P, Q), some_member(P, Q), symmetry[k](a & b, ~a; ~a, a & b)',
    ],
  },
  'std/frege-parity': {
    systems: ['eFrege'],
    uses: [...PARITIES, 'parity_exclusive[k%2](P, a | b, Q), parity_exhaustive[k%2](P, a | b, Q)'],
  },
};

describe.each(Object.entries(LIBRARIES))('%s', (name, { systems, uses }) => {
  test('proves true instances of every template', () => {
    const text = readStandard(resolveStandard(name, '')!)!.replace(/^check .*\n/gm, '');
    const { file, diagnostics } = check(text + checksOf(uses));
    expect(diagnostics.map(({ message }) => message)).toEqual([]);
    const instances = file.headers.flatMap((header) => [...(header.instances ?? [])]);
    expect(instances.length).toBeGreaterThan(uses.length);
    expect(instances.filter((instance) => !isTrue(instance)).map(({ name }) => name)).toEqual([]);
  });

  test.each(systems)('serves %s', (system) => {
    const { diagnostics } = check(`use ${system}\nimport "${name}"\n${checksOf(uses)}`);
    expect(diagnostics.map(({ message }) => message)).toEqual([]);
  });
});
