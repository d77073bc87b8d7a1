/** `expand` and `stats` for the clause systems. */
import type { Move, Step } from '../../kernel/moves';
import { componentsOf } from '../../logic/line';
import { resolveChain } from '../../systems/clauses/chain';
import { clauseOf, disjunctsOf, isTautology } from '../../systems/clauses/clause';
import { Orderliness, Regularity, type PathRule } from '../../systems/clauses/paths';
import { factorsOf } from '../../systems/clauses/sherali-adams';
import { RedundancyRewriter, ResolutionRewriter } from './clauses-resolution';
import { ClauseSetRewriter, CutRewriter } from './clauses-stars';
import type { Expander, Proven } from './expander';

const largest = (numbers: readonly number[]) => numbers.reduce((a, b) => Math.max(a, b), 0);

/** The most disjuncts in any line. */
const widthOf = (moves: readonly Move[]) =>
  largest(moves.map((move) => ('line' in move ? clauseOf(move.line).size : 0)));

const isRedundancySystem = ({ setting }: Proven) => setting.system.rules.has('bc');

const expandResolution = (proof: Proven) =>
  new (isRedundancySystem(proof) ? RedundancyRewriter : ResolutionRewriter)(proof.setting).run(
    proof.moves,
  );

function measureResolution(proof: Proven): Record<string, number | boolean> {
  const width = widthOf(proof.moves);
  if (isRedundancySystem(proof)) return { width };
  const { formulas, scope } = proof.setting;
  // The pivots of a `rup` show only once it is written out.
  const hasRup = proof.moves.some((move) => move.kind === 'step' && move.rule === 'rup');
  const steps = (hasRup ? expandResolution(proof) : proof.moves).filter(
    (move): move is Step => move.kind === 'step' && ['res', 'weaken'].includes(move.rule),
  );
  const obeys = (rule: PathRule) =>
    steps.every((step) => {
      const chain = resolveChain(step.premises, formulas);
      return !rule.follow(step, 'pivots' in chain ? chain.pivots : []);
    });
  return { width, regular: obeys(new Regularity()), ordered: obeys(new Orderliness(scope.order)) };
}

/** Unary size adds up the coefficients of every term, multiplied out and before any cancel. */
function measureSum({ moves, setting }: Proven) {
  let [degree, size] = [0, 0n];
  for (const move of moves) {
    if (move.kind !== 'add' || move.weight === 0n) continue;
    const factors = factorsOf(move, setting.formulas);
    if (isTautology(factors)) continue;
    const negated = [...factors].filter(({ op }) => op === 'not').length;
    degree = Math.max(degree, factors.size);
    size += (move.weight < 0n ? -move.weight : move.weight) << BigInt(negated);
  }
  const unarySize = size <= Number.MAX_SAFE_INTEGER ? Number(size) : String(size);
  return { width: widthOf(moves), degree, unarySize };
}

const resources: Expander = {
  expand: ({ moves, setting }) => new CutRewriter(setting).run(moves),
  measure: ({ moves }) => ({ width: widthOf(moves) }),
};

/** By `System.family`. */
export const clauseExpanders: Record<string, Expander> = {
  resolution: { expand: expandResolution, measure: measureResolution },
  'res-k': resources,
  blockwise: resources,
  'clause-sets': {
    expand: ({ moves, setting }) => new ClauseSetRewriter(setting).run(moves),
    measure: ({ moves }) => ({
      clauseWidth: largest(
        moves.flatMap((move) =>
          'line' in move ? componentsOf(move.line)[0].left.map((c) => disjunctsOf(c).size) : [],
        ),
      ),
    }),
  },
  'sherali-adams': { expand: ({ moves }) => [...moves], measure: measureSum },
};
