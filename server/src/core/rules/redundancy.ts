/** The rules that read every live clause: `bc`, `rat`, `sbc` and `pr`. */
import type { Fact, Step } from '../items';
import type { CheckError } from '../errors';
import type { ProofContext } from '../system';
import { Budget } from '../budget';
import { isLiteral, type Formula } from '../formula';
import { isTautology, type Clause } from './clause';
import type { LiveClauses } from '../../systems/clauses/live-clauses';

type WitnessFlaw =
  | 'missing'
  | 'several'
  | 'empty-line'
  | 'not-a-literal'
  | 'not-in-line'
  | 'inconsistent'
  | 'misses-line';

declare module '../errors' {
  interface ErrorDetails {
    'bad-witness': { why: WitnessFlaw };
    'not-redundant': { witness: readonly Formula[] };
  }
}

const VISITS_PER_MATCH = 40;

const takesOneLiteral = (rule: string) => rule === 'bc' || rule === 'rat';

function judgeWitness({ rule, args }: Step, line: Clause): CheckError | undefined {
  const refuse = (why: WitnessFlaw, formula?: Formula): CheckError => ({
    code: 'bad-witness',
    why,
    formula,
  });
  if (line.size === 0) return refuse('empty-line');
  if (takesOneLiteral(rule) ? args.length > 1 : args.length === 0)
    return refuse(args.length > 1 ? 'several' : 'missing');
  const witness = new Set(args);
  for (const literal of witness) {
    if (!isLiteral(literal)) return refuse('not-a-literal', literal);
    if (rule !== 'pr' && !line.has(literal)) return refuse('not-in-line', literal);
    if (literal.op === 'not' && witness.has(literal.args[0]))
      return refuse('inconsistent', literal);
  }
  return rule !== 'pr' || args.some((literal) => line.has(literal))
    ? undefined
    : refuse('misses-line');
}

export function judgeRedundancy(
  step: Step,
  line: Clause,
  live: LiveClauses<Fact>,
  { budgets }: ProofContext,
): CheckError | undefined {
  const { rule, args } = step;
  const literals = live.encode(line);
  const unsoundness = judgeWitness(step, line);
  if (unsoundness || isTautology(line)) return unsoundness;

  const witnesses = args.length > 0 ? [args] : [...line].map((literal) => [literal]);
  const budget = new Budget(
    VISITS_PER_MATCH * budgets.matching,
    'Checking this step against the live clauses',
  );
  /** Accepts if some witness has no obstacle, and otherwise blames that of the first. */
  const judgeBy = (obstacleTo: (witness: Set<number>) => Fact | undefined) => {
    let refusal: CheckError | undefined;
    for (const witness of witnesses) {
      const obstacle = obstacleTo(new Set(live.encode(witness)));
      if (!obstacle) return undefined;
      refusal ??= { code: 'not-redundant', witness, obstacle };
    }
    return refusal;
  };
  if (rule === 'bc' || rule === 'sbc') {
    const members = new Set(literals);
    return judgeBy((witness) => live.notBlocking(members, witness, budget));
  }
  // A RAT on l is PR with the witness l: each clause with ~l propagates it once the rest is false.
  return live.falsifying(literals, (isRefuted) =>
    isRefuted ? undefined : judgeBy((witness) => live.notImplied(witness, budget)),
  );
}
