/** Search in `tableau`. Every formula is on the left, and every branch ends in 0. */
import type { Work } from '../../../core/budget';
import type { Formula } from '../../../core/formula';
import type { Attempt, Request } from '../../schematic/search/request';
import { deepen } from '../../schematic/sequents/deepen';
import { Signs } from '../../schematic/sequents/inference';
import type { RuleInstance, SequentProof, Signed } from '../../schematic/sequents/inference';
import type { MayUnfold } from '../../schematic/sequents/unfolding';
import { stated } from '../../search/builder';
import { call, perform, type Task } from '../../search/task';
import { clashesWith } from './readings';
import { ProofTerms, under, type ProofTerm } from './terms';
import { writeBoxes } from './write-boxes';

type TableauRule = 'zero' | 'close' | 'alpha' | 'beta' | 'ext';

/** Smullyan's uniform notation: the type of a formula, and its components. */
function components(
  formula: Formula,
  { not }: ProofTerms,
): ['alpha' | 'beta', Formula[]] | undefined {
  const isNegated = formula.op === 'not';
  const { op, args } = isNegated ? formula.args[0] : formula;
  if (op === 'not') return ['alpha', [args[0]]];
  if (op !== 'and' && op !== 'or' && op !== 'imp') return undefined;
  const parts = args.map((arg, i) => (isNegated !== (op === 'imp' && i === 0) ? not(arg) : arg));
  return [isNegated === (op === 'and') ? 'beta' : 'alpha', parts];
}

function* write(
  { inference, children }: SequentProof<TableauRule>,
  proofs: Map<Formula, ProofTerm>,
  terms: ProofTerms,
): Task<ProofTerm> {
  const { formulas } = terms;
  const { reason, principal, branches } = inference;
  const cited = principal.map(({ formula }) => proofs.get(formula)!);
  const close = (a: ProofTerm, b: ProofTerm) => terms.by('close', formulas.zero, a, b);
  terms.budget.spend();
  if (reason === 'zero') return cited[0];
  if (reason === 'close') return close(cited[0], cited[1]);
  const ends: ProofTerm[] = [];
  for (const [i, members] of branches.entries()) {
    const added = members.map(({ formula }) => formula).filter((formula) => !proofs.has(formula));
    const prove = (part: Formula) =>
      reason === 'alpha' ? terms.by('alpha', part, cited[0]) : terms.hypothesis(part);
    for (const formula of added) proofs.set(formula, prove(formula));
    ends.push(yield* call(write(children[i], proofs, terms)));
    for (const formula of added) proofs.delete(formula);
  }
  if (reason === 'alpha') return ends[0];
  const parts = branches.map(([{ formula }], i) => under(formula, ends[i]));
  if (reason === 'beta') return terms.by('beta', formulas.zero, cited[0], ...parts);
  // One branch of the extension axiom closes at once.
  const [{ formula }] = principal;
  const body = branches[0][0].formula;
  const other = terms.hypothesis(formulas.complement(formula));
  const closed = under(other.formula, close(cited[0], other));
  const [from, to] = formula.op === 'not' ? [body.args[0], other.formula] : [formula, body];
  return terms.by('beta', formulas.zero, terms.by('ext', terms.imp(from, to)), closed, parts[0]);
}

export function* proveByTableau(request: Request, isExact: boolean): Work<Attempt> {
  const { premises, context, system, budget } = request;
  const { formulas } = context;
  const terms = new ProofTerms(formulas, budget);
  const signs = new Signs();
  const left = (formula: Formula) => signs.on('left', formula);
  const proofs = new Map(
    premises.map((fact) => [stated(fact), terms.cite(fact, stated(fact), [])]),
  );
  function* found(term: ProofTerm): Work<Attempt> {
    return { kind: 'found', items: yield* writeBoxes(term, system.options.has('tree'), budget) };
  }

  // Only `alpha` gives a formula other than 0.
  const goal = stated(request);
  if (goal !== formulas.zero) {
    for (const [formula, proof] of proofs) {
      const [kind, parts] = components(formula, terms) ?? [];
      for (const part of kind === 'alpha' ? parts! : [])
        if (!proofs.has(part)) proofs.set(part, terms.by('alpha', part, proof));
    }
    return proofs.has(goal)
      ? yield* found(proofs.get(goal)!)
      : { kind: 'stuck', isCertain: isExact };
  }

  const inferencesOn = (signed: Signed, mayUnfold: MayUnfold): RuleInstance<TableauRule>[] => {
    const { formula } = signed;
    const isNegated = formula.op === 'not';
    const inferences = clashesWith<TableauRule>(formula, 'close', terms.not, signs);
    const add = (reason: TableauRule, branches: Signed[][]) =>
      inferences.push({ reason, principal: [signed], branches });
    const [kind, parts] = components(formula, terms) ?? [];
    const atom = isNegated ? formula.args[0] : formula;
    const body = mayUnfold(atom) && atom.body;
    if (formula === formulas.zero) add('zero', []);
    if (kind) add(kind, kind === 'alpha' ? [parts!.map(left)] : parts!.map((part) => [left(part)]));
    if (body) add('ext', [[left(isNegated ? formulas.not(body) : body)]]);
    return inferences;
  };
  const outcome = yield* deepen({ goal: [...proofs.keys()].map(left), inferencesOn }, request);
  if (!outcome.derivation) return { kind: 'stuck', open: outcome.open, isCertain: false };
  return yield* found(yield* perform(write(outcome.derivation, proofs, terms)));
}
