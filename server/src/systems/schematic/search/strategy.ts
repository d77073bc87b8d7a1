/** Chooses a search by a system's rules, never by its name. */
import type { Work } from '../../../core/budget';
import type { Formula } from '../../../core/formula';
import type { ProofItem } from '../../../core/items';
import { sameList } from '../../../core/multiset';
import type { Form } from '../../../core/rules/schema';
import type { SchematicSystem } from '../../../core/rules/schematic-system';
import { FregeRules } from '../../deduction/search/hilbert';
import { linearRules } from '../../deduction/search/linear';
import { NaturalRules } from '../../deduction/search/natural';
import { proveByDeduction } from '../../deduction/search/prove';
import { classicalReadings, lukasiewiczReadings } from '../../deduction/search/readings';
import { proveByTableau } from '../../deduction/search/tableau';
import { ProofTerms } from '../../deduction/search/terms';
import { proveByDisjunctions } from '../../frege/search/shoenfield';
import { AffineLogic } from '../../lukasiewicz/search/affine';
import { LukasiewiczHilbertRules } from '../../lukasiewicz/search/hilbert';
import { proveHypersequent } from '../../lukasiewicz/search/hypersequents';
import { LukasiewiczNaturalRules } from '../../lukasiewicz/search/natural';
import { schematicCatalogue } from '../built-in';
import { schemaFormulas } from '../patterns';
import { proveWithoutThinning } from '../sequents/basic';
import { proveSequent } from '../sequents/gentzen';
import { inOneStep } from './breadth-first';
import type { Attempt, Request } from './request';

const FREGE: Formula['op'][] = ['not', 'imp', 'and', 'or', 'iff', 'zero', 'one'];
const MENDELSON: Formula['op'][] = ['not', 'imp'];
const THREE_VALUED = [
  ['HLuk', 'Luk-cases'],
  ['HLuk(3)', 'Luk-cases(3)'],
];

export function* searchByRules(request: Request): Work<Attempt> {
  const { system, context, budget } = request;
  const { options, calculus } = system;
  const has = (name: string) => inheritance(system, name) !== undefined;
  const is = (...names: string[]) => names.some((name) => inheritance(system, name) === 'same');
  if (system.loose.length === 2) return yield* proveSequent(request);
  const single = inOneStep(request);
  if (single) return { kind: 'found', items: [single] };

  const terms = new ProofTerms(context.formulas, budget);
  const isNested = options.has('nested');
  const hasSets = calculus.lines === 'sets';
  // Sequents need a rule that discharges an assumption.
  const takesHilbert = (...names: string[]) =>
    system.shape === 'formula' || (hasSets && names.some(has));
  // In a tree even an assumption is cited only once, so boxes are of little use.
  const avoidsBoxes = isNested && options.has('tree');
  const uses = (name: string) => hasSets && has(name) && !avoidsBoxes;
  if (has('Mendelson') && takesHilbert('dF', 'oF')) {
    const variant = { deduction: uses('dF'), cases: uses('oF') };
    const rules = new FregeRules(terms, new Set(has('Frege') ? FREGE : MENDELSON), variant);
    return yield* proveByDeduction(request, rules, classicalReadings, is('dF', 'oF'));
  }
  if (system.shape === 'formula' && has('Shoenfield')) return yield* proveByDisjunctions(request);
  if (hasSets && has('ND')) {
    const rules = avoidsBoxes ? linearRules(terms) : new NaturalRules(terms);
    return yield* proveByDeduction(request, rules, classicalReadings, is('ND'));
  }
  if (isNested && has('tableau')) return yield* proveByTableau(request, is('tableau'));
  for (const [hilbert, cases] of THREE_VALUED) {
    if (!has(hilbert) || !takesHilbert(cases)) continue;
    const logic = new AffineLogic(terms, hilbert !== 'HLuk');
    const rules = new LukasiewiczHilbertRules(logic, uses(cases));
    return yield* proveByDeduction(request, rules, lukasiewiczReadings, is(cases));
  }
  const [hilbert, cases] = ['HLuk', 'Luk-cases'].map((name) => `${name}(${system.values})`);
  if (system.rules.has('bound') && has(hilbert) && takesHilbert(cases)) {
    // A three-valued derivation serves any number of values if it never needs `bound`.
    const rules = new LukasiewiczHilbertRules(new AffineLogic(terms, true), false);
    const result = yield* proveByDeduction(request, rules, lukasiewiczReadings, false);
    const isBound = (item: ProofItem) => item.kind === 'step' && item.rule === 'bound';
    if (result.kind === 'found' && !result.items.some(isBound)) return result;
    return { kind: 'stuck', isCertain: false };
  }
  if (hasSets && has('Luk-ND')) {
    const rules = new LukasiewiczNaturalRules(terms);
    return yield* proveByDeduction(request, rules, lukasiewiczReadings, is('Luk-ND'));
  }
  if (has('GLuk')) return yield* proveHypersequent(request, is('GLuk'));
  if (hasSets && has('LK/basic')) return yield* proveWithoutThinning(request, is('LK/basic'));
  return { kind: 'stuck', isCertain: false };
}

/** An inherited form keeps its name and the very formulas of the built-in table, which no rule that a user writes can share. */
const isInherited = (form: Form, original: Form) =>
  form.name === original.name && sameList(schemaFormulas(form), schemaFormulas(original));

/** Whether a system inherits every rule of a built-in one, and whether it has no others. */
function inheritance({ calculus }: SchematicSystem, name: string): 'same' | 'extends' | undefined {
  const { forms, values } = schematicCatalogue.find(name.toLowerCase())!.calculus!;
  const own = calculus.forms.filter((form) => !form.unsoundness);
  if (!forms.every((original) => own.some((form) => isInherited(form, original)))) return undefined;
  return own.length === forms.length && calculus.values === values ? 'same' : 'extends';
}
