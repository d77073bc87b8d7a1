import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { refutationText } from '../../server/src/cli/sat/proof-file';
import { cnfOf } from '../../server/src/sat/cnf';
import { coreRefutation, weakestSystemFor } from '../../server/src/systems/clauses/refutation';
import { clauses, isSatisfiable, literal } from './formulas';
import { check, encode, justify, propagate } from './proofs';

const SQUARE = [
  [1, 2],
  [1, -2],
  [-1, 2],
  [-1, -2],
];
/** `-1` is RAT but not RUP. */
const NEEDS_RAT = [
  [1, 2, -3],
  [-1, -2, 3],
  [2, 3, -4],
  [-2, -3, 4],
  [-1, -3, -4],
  [1, 3, 4],
  [-1, 2, 4],
  [1, -2, -4],
];
const both = (formula, proof) =>
  [false, true].map((forward) => check(formula, proof, { forward }).kind);

describe('DRAT', () => {
  test('ends at a conflict, with or without the empty clause', () => {
    for (const proof of ['1 0\n', '1 0\n0\n', '1 0\n0\nrubbish'])
      expect(both(SQUARE, proof)).toEqual(['verified', 'verified']);
    expect(both(SQUARE, '1 2 0\n')).toEqual(['no-refutation', 'no-refutation']);
    expect(both(SQUARE, '0\n')).toEqual(['refused', 'refused']);
  });

  test('takes RAT on the first literal or on another', () => {
    expect(check(NEEDS_RAT, '-1 0\n2 0\n')).toMatchObject({
      kind: 'verified',
      tally: { redundant: 1 },
    });
    const onlyStep = (proof) =>
      check(
        [
          [-1, 2],
          [-3, 4],
        ],
        proof,
        { forward: true },
      ).kind;
    expect([onlyStep('1 5 0'), onlyStep('1 3 0')]).toEqual(['no-refutation', 'refused']);
  });

  test('names the step, its line and the clause in the way', () => {
    const { reason } = check(SQUARE.slice(1), 'c a comment\r\n\r\nd 7 0\r\n2 0\r\n');
    expect(reason).toBe(
      'Step 2 (line 4) adds the clause `2 0`, but it does not follow by unit propagation, and is not RAT on 2: its resolvent with the clause `1 -2 0` does not follow.',
    );
  });

  test('skips a wrong lemma outside the core, unless it checks forward', () => {
    expect(both([...SQUARE, [3, 4]], '-3 0\n1 0\n')).toEqual(['verified', 'refused']);
  });

  test('honours a deletion, whatever the order of its literals, one copy at a time', () => {
    expect(both(SQUARE, 'd 2 1 2 0\n1 0\n')).toEqual(['refused', 'refused']);
    expect(both([...SQUARE, [2, 1]], 'd 2 1 0\n1 0\n')).toEqual(['verified', 'verified']);
  });

  test('ignores the deletion of a unit or of its reason, unless it checks forward', () => {
    const guarded = [[4], [-4, 3], ...SQUARE.map((clause) => [...clause, -3])];
    for (const deletion of ['d 4 0', 'd -4 3 0'])
      expect(both(guarded, `${deletion}\n1 0\n0\n`)).toEqual(['verified', 'refused']);
  });

  test('does not keep a deleted unit and also its RAT complement', () => {
    expect(both([[1]], 'd 1 0\n-1 0\n0\n')).toEqual(['refused', 'refused']);
  });

  test('takes the largest variables', () => {
    const huge = SQUARE.map((clause) => clause.map((l) => Math.sign(l) * (2 ** 31 - Math.abs(l))));
    for (const isBinary of [false, true])
      expect(both(huge, encode([{ clause: [1 - 2 ** 31] }], { isBinary }))).toEqual([
        'verified',
        'verified',
      ]);
  });
});

describe('DPR', () => {
  const twins = [
    [1, 2],
    [-1, -2],
    [3, 4],
    [-3, -4],
    [-1, -3],
    [-2, -4],
  ];
  const first = (proof) => check(twins, proof, { forward: true });

  test('takes a witness that swaps two pigeons, where RAT fails', () => {
    expect(first('-1 -1 2 3 -4 0\n')).toMatchObject({
      kind: 'no-refutation',
      tally: { redundant: 1 },
    });
    expect(first('-1 0\n').reason).toMatch(/is not RAT on -1/);
  });

  test('refuses a witness that falls short, or is inconsistent', () => {
    expect(first('-1 -1 2 3 0\n').reason).toMatch(/is not PR: what the witness `-1 2 3` leaves of/);
    expect(first('-1 -1 2 -2 0\n').reason).toMatch(/holds both 2 and -2/);
  });
});

describe('LRAT', () => {
  const rest = '10 2 0 9 1 6 3 0\n2000000000 0 9 10 8 4 6 0\n';

  test('takes RAT hints, and sparse numbers', () => {
    expect(check(NEEDS_RAT, `9 -1 0 -1 5 7 -6 2 7 -8 5 2 0\n${rest}`).kind).toBe('verified');
  });

  test.each([
    ['9 -1 0 -1 5 7 -8 5 2 0', /no RAT hints for clause 6, which holds 1/],
    ['9 -1 0 -1 5 -6 2 7 -8 5 2 0', /RAT hints for clause 1 end without a conflict/],
    ['9 -1 0 0', /hints end without a conflict/],
    ['9 -1 0 2 0', /hint 2 is not a unit, since `-2 3` are not false/],
    ['9 -1 0 9 0', /hint 9 names a clause that is deleted or was never added/],
    ['8 d 5 0\n9 -1 0 -1 5 7 -6 2 7 -8 5 2 0', /Step 2 \(line 2\).*hint 5 names/],
    ['8 -1 0 -1 5 7 -6 2 7 -8 5 2 0', /not that of another clause/],
  ])('refuses %j', (step, reason) => {
    expect(check(NEEDS_RAT, `${step}\n${rest}`).reason).toMatch(reason);
  });

  test('finds its clauses after deleted ones are reclaimed', () => {
    const copies = Array.from(
      { length: 20_000 },
      (_, k) => `${k + 6} 1 0 ${k + 5} 0\n0 d ${k + 5} 0\n`,
    );
    const proof = `5 1 0 1 2 0\n${copies.join('')}`;
    expect(check(SQUARE, `${proof}30000 0 20005 3 4 0\n`).kind).toBe('verified');
    expect(check(SQUARE, `${proof}30000 -1 0 -1 0\n`).kind).toBe('refused');
  });
});

describe('random proofs', () => {
  const VARIABLES = 5;
  const some = (maxLength) =>
    fc.uniqueArray(literal(VARIABLES + 1), { maxLength, selector: Math.abs });
  const wish = fc.record({
    clause: some(3),
    extra: some(3),
    roll: fc.noBias(fc.nat(99)),
    pick: fc.nat(),
  });
  const wishes = fc.array(wish, { minLength: 30, maxLength: 80, size: 'max' });

  /** Follows the wishes that are valid, and with `faults` in a hundred the others too. */
  function proofFrom(formula, wished, { faults, hasWitnesses, deletions }) {
    const live = new Map(formula.map((clause, i) => [i + 1, clause]));
    const steps = [];
    let wrongStep;
    let id = formula.length;
    const add = (clause, witness, isForced) => {
      const { isValid, hints } = justify(live, clause, witness);
      const anyPivot = witness.length < 2 && clause.some((l) => justify(live, clause, [l]).isValid);
      if (!isValid && !isForced) return;
      steps.push({ id: ++id, clause, witness, hints });
      if (!isValid && !anyPivot) wrongStep ??= steps.length;
      live.set(id, clause);
    };
    for (const { clause, extra, roll, pick } of wished) {
      const victim = [...live][pick % live.size];
      if (roll >= 100 - deletions && victim) {
        live.delete(victim[0]);
        steps.push({ id: victim[0], clause: victim[1], isDeletion: true });
      } else if (clause.length > 0) {
        const more = hasWitnesses ? extra.filter((l) => l !== clause[0]) : [];
        add(clause, [clause[0], ...more], roll < faults);
        if (deletions === 0 && propagate(live, []).isRefuted) break;
      }
    }
    add([], [], true);
    return { steps, wrongStep };
  }

  const options = fc.record({
    faults: fc.constantFrom(0, 5, 50),
    deletions: fc.constantFrom(0, 10, 30),
    hasWitnesses: fc.boolean(),
    isBinary: fc.boolean(),
  });

  test('never refute a satisfiable formula, in any format or direction', () => {
    fc.assert(
      fc.property(
        clauses(VARIABLES, 16).filter(isSatisfiable),
        wishes,
        options,
        (formula, wished, how) => {
          const { steps } = proofFrom(formula, wished, how);
          const kinds = [false, true].flatMap((hasHints) =>
            both(formula, encode(steps, { ...how, hasHints })),
          );
          return !kinds.includes('verified');
        },
      ),
      { numRuns: 500 },
    );
  });

  test('are refused forward at the very step where a naive checker refuses them', () => {
    fc.assert(
      fc.property(clauses(VARIABLES, 30), wishes, options, (formula, wished, how) => {
        const { steps, wrongStep } = proofFrom(formula, wished, how);
        expect(check(formula, encode(steps, how), { forward: true }).step).toBe(wrongStep);
      }),
      { numRuns: 400 },
    );
  });

  test('are verified if right, and their cores are proofs in the language', () => {
    const systems = new Set();
    const hard = fc.array(
      fc.uniqueArray(literal(VARIABLES), { minLength: 3, maxLength: 3, selector: Math.abs }),
      { minLength: 25, maxLength: 35 },
    );
    fc.assert(
      fc.property(fc.noBias(hard), wishes, options, (formula, wished, how) => {
        const { steps, wrongStep } = proofFrom(formula, wished, {
          ...how,
          faults: 0,
          deletions: 0,
        });
        if (wrongStep) return;
        if (!how.hasWitnesses)
          expect(check(formula, encode(steps, { ...how, hasHints: true })).kind).toBe('verified');
        const core = [];
        expect(check(formula, encode(steps, how), { core }).kind).toBe('verified');
        const system = weakestSystemFor(core);
        systems.add(system);
        expect(refutationText(coreRefutation(cnfOf(formula), core, system), '')).toContain('qed');
      }),
      { numRuns: 200 },
    );
    expect(systems.size).toBe(3);
  });

  test('pass backward, faults and deletions notwithstanding, only with a core that checks as a Ramus proof', () => {
    let verified = 0;
    fc.assert(
      fc.property(clauses(VARIABLES, 30), wishes, options, (formula, wished, how) => {
        const core = [];
        const proof = encode(proofFrom(formula, wished, how).steps, how);
        if (check(formula, proof, { core }).kind !== 'verified') return;
        verified++;
        expect(check(formula, proof).kind).toBe('verified');
        expect(refutationText(coreRefutation(cnfOf(formula), core, 'DPR'), '')).toContain('qed');
      }),
      { numRuns: 200 },
    );
    expect(verified).toBeGreaterThan(10);
  });
});
