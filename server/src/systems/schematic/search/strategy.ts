/** Chooses a search by a system's rules, never by its name. */
import type { ProofItem } from '../../../core/items';
import type { Budget, Work } from '../../../core/budget';
import type { Formula } from '../../../core/formula';
import { HilbertKit } from '../../deduction/search/hilbert';
import type { ClassicalKit } from '../../deduction/search/kit';
import { LinearKit } from '../../deduction/search/linear';
import { NaturalKit } from '../../deduction/search/natural';
import { proveByDeduction } from '../../deduction/search/prove';
import { classicalReadings, lukasiewiczReadings } from '../../deduction/search/readings';
import { proveByTableau } from '../../deduction/search/tableau';
import { Terms } from '../../deduction/search/terms';
import { LukasiewiczHilbertKit } from '../../lukasiewicz/search/hilbert';
import { proveHypersequent } from '../../lukasiewicz/search/hypersequents';
import { LukasiewiczNaturalKit } from '../../lukasiewicz/search/natural';
import { proveWithoutThinning } from '../sequents/basic';
import { proveSequent } from '../sequents/gentzen';
import { proveByDisjunctions } from '../../frege/search/shoenfield';
import { lineage } from './lineage';
import { inOneStep } from './one-step';
import type { Attempt, Request } from './request';

const FREGE: Formula['op'][] = ['not', 'imp', 'and', 'or', 'iff', 'zero', 'one'];
const MENDELSON: Formula['op'][] = ['not', 'imp'];
const THREE_VALUED = [
  ['HLuk', 'Luk-cases'],
  ['HLuk(3)', 'Luk-cases(3)'],
];

export function* attempt(request: Request, budget: Budget): Work<Attempt> {
  const { system, context } = request;
  const { options, calculus } = system;
  const has = (name: string) => lineage(system, name) !== undefined;
  const is = (...names: string[]) => names.some((name) => lineage(system, name) === 'same');
  if (system.loose.length === 2) return yield* proveSequent(request, budget);
  const single = inOneStep(request);
  if (single) return { kind: 'found', items: [single] };

  const terms = new Terms(context.formulas, budget);
  const isNested = options.has('nested');
  const hasSets = calculus.lines === 'sets';
  // Sequents need a rule that discharges an assumption.
  const takesHilbert = (...heirs: string[]) =>
    system.shape === 'formula' || (hasSets && heirs.some(has));
  // In a tree even an assumption is cited only once, so boxes are of little use.
  const avoidsBoxes = isNested && options.has('tree');
  const uses = (name: string) => hasSets && has(name) && !avoidsBoxes;
  if (has('Mendelson') && takesHilbert('dF', 'oF')) {
    const native = { deduction: uses('dF'), cases: uses('oF') };
    const kit = new HilbertKit(terms, new Set(has('Frege') ? FREGE : MENDELSON), native);
    return yield* proveByDeduction(request, kit, classicalReadings, is('dF', 'oF'), budget);
  }
  if (system.shape === 'formula' && has('Shoenfield'))
    return yield* proveByDisjunctions(request, budget);
  if (hasSets && has('ND')) {
    const kit = avoidsBoxes ? new LinearKit(terms) : new NaturalKit(terms);
    return yield* proveByDeduction<ClassicalKit>(request, kit, classicalReadings, is('ND'), budget);
  }
  if (isNested && has('tableau')) return yield* proveByTableau(request, is('tableau'), budget);
  for (const [hilbert, cases] of THREE_VALUED) {
    if (!has(hilbert) || !takesHilbert(cases)) continue;
    const kit = new LukasiewiczHilbertKit(terms, uses(cases), hilbert !== 'HLuk');
    return yield* proveByDeduction(request, kit, lukasiewiczReadings, is(cases), budget);
  }
  const [hilbert, cases] = ['HLuk', 'Luk-cases'].map((name) => `${name}(${system.values})`);
  if (system.rules.has('bound') && has(hilbert) && takesHilbert(cases)) {
    // A three-valued derivation serves any number of values if it never needs `bound`.
    const kit = new LukasiewiczHilbertKit(terms, false, true);
    const result = yield* proveByDeduction(request, kit, lukasiewiczReadings, false, budget);
    const isBound = (item: ProofItem) => item.kind === 'step' && item.rule === 'bound';
    if (result.kind === 'found' && !result.items.some(isBound)) return result;
    return { kind: 'stuck', isCertain: false };
  }
  if (hasSets && has('Luk-ND'))
    return yield* proveByDeduction(
      request,
      new LukasiewiczNaturalKit(terms),
      lukasiewiczReadings,
      is('Luk-ND'),
      budget,
    );
  if (has('GLuk')) return yield* proveHypersequent(request, is('GLuk'), budget);
  if (hasSets && has('LK/basic'))
    return yield* proveWithoutThinning(request, is('LK/basic'), budget);
  return { kind: 'stuck', isCertain: false };
}
