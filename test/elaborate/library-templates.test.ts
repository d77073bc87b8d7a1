/** The templates of the standard library, on more arguments than their own files ask for. */
import { describe, expect, test } from 'vitest';
import { readStandard, resolveStandard } from '../../server/src/systems/standard-library';
import { check, expectProved } from '../support/check';
import { isTrue } from '../support/oracle';

/** Asks for each use with k from -1 to 4, l from -1 to 2, and P and Q of up to two variables each. */
const checksOf = (uses: string[]) => `
list Left[m] := x[i] for i in 1..m
list Right[n] := y[i] for i in 1..n
for m in 0..2, n in 0..2, k in -1..4, l in -1..2
${uses.map((use) => `  check ${use.replaceAll('P', 'Left[m]').replaceAll('Q', 'Right[n]')}`).join('\n')}
end
`;

const LIBRARIES = {
  'std/threshold': {
    systems: ['eLNDT+', 'eLNDT+-'],
    uses: [
      'unfold[k](q, P), fold[k](q, P), at_least_none(P), decreasing[k](P, Q)',
      'too_many[m+n+l+2](P, Q), front[k](P; q; Q), back[k](P; q; Q)',
      'symmetry[k](P, q, Q; Q, q, P), symmetry[k](P, q, P; q, P, P)',
      'merging[k,l](P; Q), splitting[k,l](P; Q)',
      'threshold_test_elim[k](a, b | c; P), threshold_high_elim[k](a, b | c; P)',
      'threshold_low[k](a, b | c; P), threshold_high[k](a, b | c; P)',
      'with_variable[k](P; q; Q), without_variable[k](P; q; Q)',
    ],
  },
};

describe.each(Object.entries(LIBRARIES))('%s', (name, { systems, uses }) => {
  test('proves true instances of every template', () => {
    const text = readStandard(resolveStandard(name, '')!)!.replace(/^check .*\n/gm, '');
    const { file } = expectProved(text + checksOf(uses));
    const instances = file.headers.flatMap((header) => [...(header.instances ?? [])]);
    expect(instances.length).toBeGreaterThan(uses.length);
    expect(instances.filter((instance) => !isTrue(instance)).map(({ name }) => name)).toEqual([]);
  });

  test.each(systems)('serves %s', (system) => {
    const { diagnostics } = check(`use ${system}\nimport "${name}"\n${checksOf(uses)}`);
    expect(diagnostics.map(({ message }) => message)).toEqual([]);
  });
});
