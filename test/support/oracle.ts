/** A truth-table evaluator that shares no code with the product's semantics. Values run from 0 to k − 1. */

export function evaluate(formula, assignment, { values = 2 } = {}) {
  const top = values - 1;
  const memo = new Map();
  const value = (f) => {
    if (!memo.has(f)) memo.set(f, compute(f));
    return memo.get(f);
  };
  const compute = (f) => {
    if (f.op === 'var') return f.body ? value(f.body) : assignment.get(f.name);
    const [a, b, c] = f.args.map(value);
    const table = {
      zero: () => 0,
      one: () => top,
      not: () => top - a,
      and: () => Math.min(a, b),
      or: () => Math.max(a, b),
      imp: () => Math.min(top, top - a + b),
      iff: () => top - Math.abs(a - b),
      xor: () => Math.abs(a - b),
      decision: () => Math.max(Math.min(top - b, a), Math.min(b, c)),
      differs: () => Number(a !== f.value),
      call: () => {
        const { parameters, body } = f.call.connective;
        return evaluate(body, new Map(parameters.map(({ name }, i) => [name, value(f.args[i])])), {
          values,
        });
      },
    };
    return table[f.op]();
  };
  return value(formula);
}

export function holds(line, assignment, meaning = {}) {
  const top = (meaning.values ?? 2) - 1;
  const value = (formula) => evaluate(formula, assignment, meaning);
  const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);
  if (line.shape === 'formula') return value(line.formula) === top;
  if (line.shape === 'list') return line.members.some((f) => value(f) === top);
  if (line.shape === 'sequent')
    return line.left.some((f) => value(f) < top) || line.right.some((f) => value(f) === top);
  return line.components.some(
    ({ left, right }) => sum(left.map((f) => top - value(f))) + sum(right.map(value)) >= top,
  );
}

function inputs(lines) {
  const seen = new Set();
  const walk = (f) => {
    if (seen.has(f)) return;
    seen.add(f);
    (f.op === 'var' && f.body ? [f.body] : f.args).forEach(walk);
  };
  for (const line of lines) {
    const parts = line.components ?? [line];
    parts
      .flatMap((part) =>
        [part.formula ?? [], part.members ?? [], part.left ?? [], part.right ?? []].flat(),
      )
      .forEach(walk);
  }
  return [...seen].filter((f) => f.op === 'var' && !f.body);
}

/** Every assignment, by name, to the variables that the lines depend on. */
export function* assignments(lines, { values = 2 } = {}) {
  const variables = inputs(lines);
  const sizes = variables.map((variable) => variable.value || values);
  for (let row = 0; row < sizes.reduce((a, b) => a * b, 1); row++) {
    let rest = row;
    yield new Map(
      variables.map(({ name }, i) => {
        const value = rest % sizes[i];
        rest = (rest - value) / sizes[i];
        return [name, value];
      }),
    );
  }
}

export function entails(premises, line, meaning) {
  for (const assignment of assignments([line, ...premises], meaning)) {
    if (
      premises.every((premise) => holds(premise, assignment, meaning)) &&
      !holds(line, assignment, meaning)
    )
      return false;
  }
  return true;
}

/** Whether a checked theorem's claim follows from its givens. */
export function isTrue({ theorem, environment }) {
  return entails(theorem.givens, theorem.claim, {
    values: environment.system.values,
  });
}
