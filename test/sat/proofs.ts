/** SAT solvers’ proofs for tests: a naive checker, writers for each format, and the product in memory. */
import { ProofReader } from '../../server/src/sat/formats/proof-reader';
import { whyNotVerified } from '../../server/src/sat/explain';
import { cnfOf } from '../../server/src/sat/cnf';
import { BackwardChecker } from '../../server/src/sat/checkers/backward';
import { ForwardChecker } from '../../server/src/sat/checkers/forward';
import { LratChecker } from '../../server/src/sat/checkers/lrat';

/** Propagates over a map from numbers to clauses, with the literals of `clause` false. */
export function propagate(live, clause, holding = new Set()) {
  const hints = [];
  for (const literal of clause) {
    if (holding.has(literal)) return { isRefuted: true, hints, holding };
    holding.add(-literal);
  }
  for (let before = -1; before < hints.length;) {
    before = hints.length;
    for (const [id, literals] of live) {
      const open = [...new Set(literals.filter((l) => !holding.has(-l)))];
      if (open.length > 1 || holding.has(open[0])) continue;
      hints.push(id);
      if (open.length === 0) return { isRefuted: true, hints, holding };
      holding.add(open[0]);
    }
  }
  return { isRefuted: false, hints, holding };
}

/** Whether the clause is RUP, or PR with this witness, and the hints that LRAT would give. */
export function justify(live, clause, witness) {
  const { isRefuted, hints, holding } = propagate(live, clause);
  if (isRefuted || clause.length === 0) return { isValid: isRefuted, hints };
  let isValid = !witness.some((l) => witness.includes(-l));
  for (const [id, literals] of live) {
    const rest = literals.filter((l) => !witness.includes(-l));
    if (rest.length === literals.length || literals.some((l) => witness.includes(l))) continue;
    const group = propagate(live, rest, new Set(holding));
    hints.push(-id, ...group.hints);
    isValid &&= group.isRefuted;
  }
  return { isValid, hints };
}

function varint(number) {
  const bytes = [];
  let rest = 2 * Math.abs(number) + Number(number < 0);
  for (; rest > 127; rest = Math.floor(rest / 128)) bytes.push((rest % 128) + 128);
  return [...bytes, rest];
}

/** A step is `{ id, clause, witness, hints }`, or `{ id, clause, isDeletion }`. */
export function encode(steps, { hasHints = false, isBinary = false } = {}) {
  const numbersOf = ({ id, clause, witness = [], hints, isDeletion }) => {
    if (hasHints) return isDeletion ? [id, 0] : [id, ...clause, 0, ...hints, 0];
    return [...clause, ...(witness.length > 1 ? witness : []), 0];
  };
  if (isBinary)
    return Buffer.from(
      steps.flatMap((s) => [s.isDeletion ? 100 : 97, ...numbersOf(s).flatMap(varint)]),
    );
  const prefix = (s) => (s.isDeletion ? `${hasHints ? `${s.id} ` : ''}d ` : '');
  return Buffer.from(steps.map((s) => `${prefix(s)}${numbersOf(s).join(' ')}\n`).join(''));
}

/** The steps of a solver's lemmas, with hints. */
export const stepsOf = (formula, lemmas) =>
  lemmas.map(({ literals, chain }, k) => ({
    id: formula.length + k + 1,
    clause: literals,
    hints: chain.map((index) => index + 1).reverse(),
  }));

export function check(formula, content, { forward = false, pieceSize = Infinity, core } = {}) {
  const cnf = cnfOf(formula);
  const Drat = forward ? ForwardChecker : BackwardChecker;
  const reader = new ProofReader(formula.length, ({ hasHints }) =>
    hasHints ? new LratChecker(cnf) : new Drat(cnf, { readsWitnesses: true, trims: !!core }),
  );
  const bytes = new Uint8Array(Buffer.from(content));
  for (let at = 0; at < bytes.length; at += pieceSize) reader.feed(bytes.slice(at, at + pieceSize));
  const proof = reader.finish();
  const verdict = proof.checker.finish();
  core?.push(...(proof.checker.core ?? []));
  const { format, checker } = proof;
  return { ...verdict, format, tally: checker.tally, reason: whyNotVerified(proof, verdict) };
}
