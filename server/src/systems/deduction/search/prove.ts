/** Search in systems whose lines have one conclusion: a sequent derivation, read as natural deduction. */
import type { Work } from '../../../core/budget';
import { step, type Fact, type Step } from '../../../core/items';
import { componentsOf, sequentLine } from '../../../core/line';
import { isSubset } from '../../../core/multiset';
import { foundSteps, type Attempt, type Request } from '../../schematic/search/request';
import { deepen } from '../../schematic/sequents/deepen';
import { Signs, type RuleInstance, type Signed } from '../../schematic/sequents/inference';
import type { MayUnfold } from '../../schematic/sequents/unfolding';
import { ProofBuilder, sequentIn } from '../../search/builder';
import { isCitableOnce } from '../../search/tactics';
import { perform } from '../../search/task';
import { DerivationReader } from './from-sequents';
import { implying, inferenceOn, type Reading } from './readings';
import type { DeductionRules } from './rules';
import type { ProofTerm } from './terms';
import { writeBoxes } from './write-boxes';
import { lineWriter } from './write-lines';

const hasOneConclusion = (fact: Pick<Fact, 'line'>) => sequentIn(fact).right.length === 1;

/** A fact as a term, with all its assumptions discharged. */
function closedTerm(fact: Fact, rules: DeductionRules, isSingleUse = false): ProofTerm {
  const { left, right } = sequentIn(fact);
  const term = rules.terms.cite(fact, right[0], left, isSingleUse);
  return term.free.reduceRight((proof, assumption) => rules.discharge(assumption, proof), term);
}

/** The inference that replaces an extension variable by its definition. */
function unfoldingOf(signed: Signed, rules: DeductionRules, signs: Signs, { system }: Request) {
  const { terms } = rules;
  const { formula, side } = signed;
  const body = formula.body!;
  const [from, to] = side === 'left' ? [formula, body] : [body, formula];
  const axiom = () =>
    system.shape === 'formula'
      ? terms.by('ext', terms.imp(from, to))
      : closedTerm(step(sequentLine([from], [to]), 'ext'), rules);
  const make = (proof: ProofTerm) => rules.supply(axiom(), proof);
  const kind = side === 'left' ? 'project' : 'inject';
  return inferenceOn(signed, [{ kind, make }, [signs.on(side, body)]]);
}

/** The rules give only lines with one conclusion, so any other must be a premise, perhaps thinned. */
function proveByThinning(request: Request, isCertain: boolean): Attempt {
  const [{ left, right }] = componentsOf(request.line);
  const premise = request.premises.find(({ line }) => {
    const [own] = componentsOf(line);
    return isSubset(own.left, left) && isSubset(own.right, right) && isSubset(right, own.right);
  });
  return premise && request.system.loose.length > 0
    ? { kind: 'found', items: [step(request.line, 'struct', [premise])] }
    : { kind: 'stuck', isCertain };
}

/** `isExact` says that the system has no rules but those that `rules` uses. */
export function* proveByDeduction<K extends DeductionRules>(
  request: Request,
  rules: K,
  readingsOf: (signed: Signed, rules: K, signs: Signs) => RuleInstance<Reading>[],
  isExact: boolean,
): Work<Attempt> {
  const { line, premises, system, context, budget } = request;
  if (!hasOneConclusion(request)) return proveByThinning(request, isExact);
  const { terms } = rules;
  const signs = new Signs();
  const isTree = system.options.has('tree');
  const [{ left, right }] = componentsOf(line);
  const known = new Map(
    left.map((formula) => [signs.on('left', formula), terms.hypothesis(formula)]),
  );
  // A step that may be cited only once is assumed throughout, and supplied at the end.
  const withheld: ProofTerm[] = [];
  for (const premise of premises.filter(hasOneConclusion)) {
    const isSingleUse = isCitableOnce(premise, system);
    const term = closedTerm(premise, rules, isSingleUse);
    if (isSingleUse) withheld.push(term);
    const usable = isSingleUse ? terms.hypothesis(term.formula) : terms.share(term);
    known.set(signs.on('left', term.formula), usable);
  }

  const inferencesOn = (signed: Signed, mayUnfold: MayUnfold): RuleInstance<Reading>[] => {
    const { formula } = signed;
    const isKnown = formula.op === 'var' || rules.connectives.has(formula.op);
    return [
      { reason: { kind: 'identity' }, principal: implying(formula, formula, signs), branches: [] },
      ...(isKnown ? readingsOf(signed, rules, signs) : []),
      ...(mayUnfold(formula) ? [unfoldingOf(signed, rules, signs, request)] : []),
    ];
  };
  const conclusion = signs.on('right', right[0]);
  const goal = [conclusion, ...known.keys()];
  const outcome = yield* deepen({ goal, inferencesOn }, request);
  if (!outcome.derivation) return { kind: 'stuck', open: outcome.open, isCertain: isExact };

  const reader = new DerivationReader(outcome.derivation, known, rules);
  let proof = yield* perform(reader.prove(conclusion));
  const needed = [...new Map(withheld.map((term) => [term.formula, term])).values()].filter(
    ({ formula }) => proof.free.includes(formula),
  );
  for (const { formula } of needed.toReversed()) proof = rules.discharge(formula, proof);
  for (const term of needed) proof = rules.supply(proof, term);

  if (system.options.has('nested'))
    return { kind: 'found', items: yield* writeBoxes(proof, isTree, budget) };
  const thins = system.loose.length > 0;
  for (const formula of thins ? [] : left)
    if (!proof.free.includes(formula)) proof = rules.restate(proof, formula);
  if (proof.fact && !thins) proof = rules.restate(proof);
  const last = lineWriter(system, new ProofBuilder(context.formulas, budget))(proof);
  if (proof.fact) return foundSteps(step(line, 'struct', [last]), request);
  return foundSteps({ ...(last as Step), line, starred: thins }, request);
}
