/** Search in sequent calculi with weakening and contraction: the LDT family, `LK`, and their like. */
import { getOrCreate } from '../../../collections';
import type { Work } from '../../../core/budget';
import { step, type Fact } from '../../../core/items';
import { formulasOf, sequentLine } from '../../../core/line';
import { axiomLines, extLeft } from '../../../core/rules/derived';
import { ProofBuilder, sequentIn } from '../../search/builder';
import { isCitableOnce } from '../../search/tactics';
import { foundSteps, type Attempt, type Request } from '../search/request';
import { analyticCalculus, instancesOn } from './analytic-rules';
import { deepen } from './deepen';
import type { Outcome } from './engine';
import { foldProof, lineOf, Signs } from './inference';
import type { RuleInstance, SequentProof, Signed } from './inference';
import { withinDepth, type MayUnfold } from './unfolding';

/** A rule's name, or the fact that states a hypothesis. */
export type SequentReason = string | Fact;

/** Not a rule's name: `e |- e` by a cut on the two extension axioms of `e`. */
const THROUGH_BODY = ' through body';

/** Searches with the system's own rules, as if it had weakening and contraction. */
export function* searchSequents(request: Request, signs: Signs): Work<Outcome<SequentReason>> {
  const { line, premises, context, system } = request;
  const calculus = analyticCalculus(system);
  const roots = [line, ...premises.map((premise) => premise.line)].flatMap(formulasOf);
  const unfolds = system.rules.get(extLeft.name)?.coded === extLeft;
  // Without cut, an extension axiom is only an initial sequent.
  const defined = unfolds ? [] : [...withinDepth(roots, 1).variables];
  const initial = defined.flatMap((e) => axiomLines(e, context)).map((axiom) => step(axiom, 'ext'));
  const hypotheses = [...premises, ...initial].map((fact) => ({
    reason: fact,
    isSingleUse: premises.includes(fact) && isCitableOnce(fact, system),
    members: signs.all(sequentIn(fact)),
  }));
  const instances = new Map<Signed, RuleInstance<SequentReason>[]>();
  const inferencesOn = (signed: Signed, mayUnfold: MayUnfold) => {
    const find = () => instancesOn(signed, calculus, signs, context);
    const inferences = [...getOrCreate(instances, signed, find)];
    const { body } = signed.formula;
    if (!unfolds || !body) return inferences;
    inferences.push({ reason: THROUGH_BODY, principal: [signed, signed.opposite], branches: [] });
    const reason = signed.side === 'left' ? 'ext-l' : 'ext-r';
    if (mayUnfold(signed.formula))
      inferences.push({ reason, principal: [signed], branches: [[signs.on(signed.side, body)]] });
    return inferences;
  };
  const [goal, hasCut] = [signs.all(sequentIn(request)), calculus.cut !== undefined];
  return yield* deepen({ goal, inferencesOn, hypotheses, hasCut }, request, roots, unfolds);
}

/** Writes a derivation as starred steps, one for each rule and each cut. */
function write(root: SequentProof<SequentReason>, request: Request, signs: Signs): Fact {
  const { context, system, budget } = request;
  const builder = new ProofBuilder(context.formulas, budget);
  const { cut } = analyticCalculus(system);
  return foldProof<SequentReason, Fact>(root, ({ core, inference, children }, cited) => {
    const { reason, branches } = inference;
    if (reason === THROUGH_BODY) {
      const { formula } = core[0];
      const axioms = axiomLines(formula, context).map((axiom) => builder.step(axiom, 'ext'));
      return builder.step(sequentLine([formula], [formula]), cut!, axioms, true);
    }
    if (typeof reason === 'string')
      return builder.step(lineOf(core), reason, cited, cited.length > 0);
    let fact = reason;
    const members = new Set(signs.all(sequentIn(fact)));
    branches.forEach(([added], i) => {
      members.delete(added.opposite);
      for (const member of children[i].core) if (member !== added) members.add(member);
      const pair = added.side === 'left' ? [fact, cited[i]] : [cited[i], fact];
      fact = builder.step(lineOf([...members]), cut!, pair, true);
    });
    return fact;
  });
}

export function* proveSequent(request: Request): Work<Attempt> {
  const { line, premises, system } = request;
  const signs = new Signs();
  const outcome = yield* searchSequents(request, signs);
  if (!outcome.derivation) {
    const { cut, isExhaustive } = analyticCalculus(system);
    return { kind: 'stuck', open: outcome.open, isCertain: isExhaustive && !cut };
  }
  const fact = write(outcome.derivation, request, signs);
  const isNew = fact.kind === 'step' && !premises.includes(fact);
  const last = isNew ? { ...fact, line, starred: true } : step(line, 'struct', [fact]);
  return foundSteps(last, request);
}
