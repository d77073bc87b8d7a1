/** Chooses a search by a system's rules, never by its name. */
import type { Move } from '../../kernel/moves';
import type { Budget, Work } from '../../logic/budget';
import type { Formula } from '../../logic/formula';
import { HilbertKit } from '../deduction/hilbert';
import type { ClassicalKit } from '../deduction/kit';
import { LinearKit } from '../deduction/linear';
import { NaturalKit } from '../deduction/natural';
import { proveByDeduction } from '../deduction/prove';
import { classicalReadings, lukasiewiczReadings } from '../deduction/readings';
import { proveByTableau } from '../deduction/tableau';
import { Terms } from '../deduction/terms';
import { LukasiewiczHilbertKit } from '../lukasiewicz/hilbert';
import { proveHypersequent } from '../lukasiewicz/hypersequents';
import { LukasiewiczNaturalKit } from '../lukasiewicz/natural';
import { proveWithoutThinning } from '../sequents/basic';
import { proveSequent } from '../sequents/gentzen';
import { proveByDisjunctions } from '../sequents/shoenfield';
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
  const { system, setting } = request;
  const { options, calculus } = system;
  const has = (name: string) => lineage(system, name) !== undefined;
  const is = (...names: string[]) => names.some((name) => lineage(system, name) === 'same');
  if (system.loose.length === 2) return yield* proveSequent(request, budget);
  const single = inOneStep(request);
  if (single) return { kind: 'found', moves: [single] };

  const terms = new Terms(setting.formulas, budget);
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
    const isBound = (move: Move) => move.kind === 'step' && move.rule === 'bound';
    if (result.kind === 'found' && !result.moves.some(isBound)) return result;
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
