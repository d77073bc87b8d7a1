// Generated proofs. Each step has its own formulas and cites the steps just before it.

function steps(count) {
  const lines = ['s0: a0 |- a0  by id'];
  for (let i = 1; lines.length < count - 1; i++) {
    lines.push(
      `w${i}: a${i} |- a${i}  by id`,
      `x${i}: a${i}, b |- a${i}  by w-l w${i}`,
      `y${i}: 0 a${i} b |- a${i}  by dec-l* z, x${i}`,
      `s${i}: a0 |- a0  by cut* s${i - 1}, s${i - 1}`,
    );
  }
  return ['z: 0 |-  by zero', ...lines].map((line) => `  ${line}`);
}

const theorem = (name, count) => [`theorem ${name}: a0 |- a0`, ...steps(count), 'qed'];

export const longTheorem = (count) => ['use eLNDT', ...theorem('long', count)];

/** Each theorem cites the first. */
export function manyTheorems(count) {
  const cites = (i) =>
    theorem(`t${i}`, 6).toSpliced(-1, 0, `  last: a0 |- a0  by ${i > 0 ? 't0' : 'id'}`);
  return ['use eLNDT', ...Array.from({ length: count }, (_, i) => cites(i)).flat()];
}
