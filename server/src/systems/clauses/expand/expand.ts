/** `expand` and `stats` for the clause systems. */
import { maxOf } from '../../../collections';
import type { ProofItem, Step } from '../../../core/items';
import { formulasOf } from '../../../core/line';
import { resolveChain } from '../../../core/rules/chain';
import { clauseOf, disjunctsOf, isTautology } from '../../../core/rules/clause';
import { Orderliness, Regularity, type PathRule } from '../../../core/rules/paths';
import { factorsOf } from '../../../core/rules/sherali-adams';
import type { Expander, Proven } from '../../expand/expander';
import { rewriteSteps } from '../../expand/rewrite-steps';
import { toBinaryResolution, withoutStar } from './resolution';
import { expandStars, unstarClauseSet, unstarCut } from './stars';

/** The most disjuncts in any line. */
const widthOf = (items: readonly ProofItem[]) =>
  maxOf(items, (item) => ('line' in item ? clauseOf(item.line).size : 0));

const isRedundancySystem = ({ context }: Proven) => context.system.rules.has('bc');

function expandResolution(proof: Proven): ProofItem[] {
  const { items, context } = proof;
  if (isRedundancySystem(proof)) return rewriteSteps(items, (step) => withoutStar(step, context));
  return rewriteSteps(items, toBinaryResolution(context));
}

function measureResolution(proof: Proven): Record<string, number | boolean> {
  const width = widthOf(proof.items);
  if (isRedundancySystem(proof)) return { width };
  const { formulas, order } = proof.context;
  // The pivots of a `rup` show only once it is written out.
  const hasRup = proof.items.some((item) => item.kind === 'step' && item.rule === 'rup');
  const steps = (hasRup ? expandResolution(proof) : proof.items).filter(
    (item): item is Step => item.kind === 'step' && ['res', 'weaken'].includes(item.rule),
  );
  const obeys = (rule: PathRule) =>
    steps.every((step) => {
      const chain = resolveChain(step.premises, formulas);
      return !rule.follow(step, 'pivots' in chain ? chain.pivots : []);
    });
  return { width, regular: obeys(new Regularity()), ordered: obeys(new Orderliness(order)) };
}

/** The unary size is the sum of the absolute coefficients of all terms, multiplied out but not cancelled. */
function measureSum({ items, context }: Proven) {
  let [degree, size] = [0, 0n];
  for (const item of items) {
    if (item.kind !== 'add' || item.weight === 0n) continue;
    const factors = factorsOf(item, context.formulas);
    if (isTautology(factors)) continue;
    const negated = [...factors].filter(({ op }) => op === 'not').length;
    degree = Math.max(degree, factors.size);
    size += (item.weight < 0n ? -item.weight : item.weight) << BigInt(negated);
  }
  const unarySize = size <= Number.MAX_SAFE_INTEGER ? Number(size) : String(size);
  return { width: widthOf(items), degree, unarySize };
}

const cutSystems: Expander = {
  expand: (proof) => expandStars(proof, unstarCut),
  measure: ({ items }) => ({ width: widthOf(items) }),
};

/** By `System.family`. */
export const clauseExpanders: Record<string, Expander> = {
  resolution: { expand: expandResolution, measure: measureResolution },
  'res-k': cutSystems,
  blockwise: cutSystems,
  'clause-sets': {
    expand: (proof) => expandStars(proof, unstarClauseSet),
    measure({ items }) {
      const clauses = items.flatMap((item) => ('line' in item ? formulasOf(item.line) : []));
      return { clauseWidth: maxOf(clauses, (clause) => disjunctsOf(clause).size) };
    },
  },
  'sherali-adams': { expand: ({ items }) => [...items], measure: measureSum },
};
