import fc from 'fast-check';

export const NAMES = ['a', 'b', 'c', 'd', 'e', 'f'];
export const variableName = fc.constantFrom(...NAMES);
export const literalText = fc.constantFrom(...NAMES.flatMap((name) => [name, `~${name}`]));

const ofDepth = (depth) => {
  if (depth === 0)
    return fc.oneof(
      { weight: 12, arbitrary: literalText },
      { weight: 1, arbitrary: fc.constantFrom('0', '1') },
    );
  const part = ofDepth(depth - 1);
  const middle = fc.oneof(fc.constantFrom('&', '|', '^', '->', '<->'), literalText);
  const compound = fc.tuple(part, middle, part).map((parts) => `(${parts.join(' ')})`);
  return fc.oneof({ weight: 1, arbitrary: part }, { weight: 4, arbitrary: compound });
};

export const formulaText = ofDepth(3);
export const smallFormulaText = ofDepth(1);
