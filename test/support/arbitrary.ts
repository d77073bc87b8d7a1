/** Random formulas and sequents, as text. */
import fc from 'fast-check';

/** `connectives` may hold `~`, binary symbols, `decision` and `positive-decision`. `leaves` is a list or an arbitrary. */
export function formulaText(connectives, leaves = ['p', 'q', 'r'], depth = 3) {
  const leaf = Array.isArray(leaves) ? fc.constantFrom(...leaves) : leaves;
  if (depth === 0 || connectives.length === 0) return leaf;
  const part = formulaText(connectives, leaves, depth - 1);
  const compound = fc
    .tuple(fc.constantFrom(...connectives), part, part, fc.constantFrom('p', 'q'))
    .map(([connective, a, b, tested]) => {
      if (connective === '~') return `~${a}`;
      if (connective === 'decision') return `(${a} ${tested} ${b})`;
      if (connective === 'positive-decision') return `(${a} ${tested} (${a} | ${b}))`;
      return `(${a} ${connective} ${b})`;
    });
  return fc.oneof(leaf, compound, compound);
}

export function sequentText(formula, maxLength = 2) {
  const cedent = fc.array(formula, { maxLength }).map((formulas) => formulas.join(', '));
  return fc.tuple(cedent, cedent).map(([left, right]) => `${left} |- ${right}`);
}
