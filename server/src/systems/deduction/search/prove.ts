/** Search in systems whose lines have one conclusion: a sequent derivation, read as natural deduction. */
import { step, type Fact, type Step } from '../../../core/items';
import type { Budget, Work } from '../../../core/budget';
import type { Formula } from '../../../core/formula';
import { componentsOf, sequentLine } from '../../../core/line';
import { asMoves, isCitableOnce, type Attempt, type Request } from '../../schematic/search/request';
import { deepen, withoutCut } from '../../schematic/sequents/deepen';
import { Signs, type Inference, type Signed } from '../../schematic/sequents/inference';
import { perform } from '../../search/task';
import type { Kit } from './kit';
import { reading, type Reading, type Readings } from './readings';
import type { Term } from './terms';
import { Translation } from './translate';
import { writeBoxes } from './write-boxes';
import { writeLines } from './write-lines';
import type { MayUnfold } from '../../schematic/sequents/survey';

const hasOneConclusion = ({ line }: Pick<Fact, 'line'>) => componentsOf(line)[0].right.length === 1;

function closedTerm(fact: Fact, kit: Kit, isScarce = false): Term {
  const [{ left, right }] = componentsOf(fact.line);
  const term = kit.terms.cite(fact, right[0], left, isScarce);
  return term.free.reduceRight((proof, assumption) => kit.discharge(assumption, proof), term);
}

function unfoldingOf(
  signed: Signed,
  body: Formula,
  kit: Kit,
  signs: Signs,
  { system }: Request,
): Inference<Reading> {
  const { terms } = kit;
  const { formula, side } = signed;
  const [from, to] = side === 'left' ? [formula, body] : [body, formula];
  const axiom = () =>
    system.shape === 'formula'
      ? terms.by('ext', terms.formulas.binary('imp', from, to))
      : closedTerm(step(sequentLine([from], [to]), 'ext'), kit);
  const make = (proof: Term) => kit.supply(axiom(), proof);
  return reading(signed, { kind: side === 'left' ? 'project' : 'inject', make }, [
    signs.on(side, body),
  ]);
}

/** The rules give only lines with one conclusion, so any other must be a premise, perhaps thinned. */
function proveOddLine(request: Request, isCertain: boolean): Attempt {
  const [{ left, right }] = componentsOf(request.line);
  const within = (part: readonly Formula[], whole: readonly Formula[]) =>
    part.every((f) => whole.includes(f));
  const premise = request.premises.find(({ line }) => {
    const [own] = componentsOf(line);
    return within(own.left, left) && within(own.right, right) && within(right, own.right);
  });
  return premise && request.system.rules.has('struct')
    ? { kind: 'found', items: [step(request.line, 'struct', [premise])] }
    : { kind: 'stuck', isCertain };
}

/** `isExact` says that the system has no rules but those that the kit knows. */
export function* proveByDeduction<K extends Kit>(
  request: Request,
  kit: K,
  readingsOf: (kit: K, signs: Signs) => Readings,
  isExact: boolean,
  budget: Budget,
): Work<Attempt> {
  const { line, premises, system, context } = request;
  if (!hasOneConclusion(request)) return proveOddLine(request, isExact);
  const { terms } = kit;
  const signs = new Signs();
  const isTree = system.options.has('tree');
  const [{ left, right }] = componentsOf(line);
  const known = new Map(
    left.map((formula) => [signs.on('left', formula), terms.hypothesis(formula)]),
  );
  // A step that may be cited only once is assumed throughout, and supplied at the end.
  const withheld: Term[] = [];
  for (const premise of premises.filter(hasOneConclusion)) {
    const isScarce = isCitableOnce(premise, system);
    const term = closedTerm(premise, kit, isScarce);
    if (isScarce) withheld.push(term);
    known.set(
      signs.on('left', term.formula),
      isScarce ? terms.hypothesis(term.formula) : terms.share(term),
    );
  }

  const readings = readingsOf(kit, signs);
  const inferencesOn = (signed: Signed, mayUnfold: MayUnfold): Inference<Reading>[] => {
    const { formula } = signed;
    const body = mayUnfold(formula) && formula.body;
    return [
      {
        reason: { kind: 'identity' },
        principal: signs.all({ left: [formula], right: [formula] }),
        branches: [],
      },
      ...(formula.op === 'var' || kit.connectives.has(formula.op) ? readings(signed) : []),
      ...(body ? [unfoldingOf(signed, body, kit, signs, request)] : []),
    ];
  };
  const conclusion = signs.on('right', right[0]);
  const goal = [conclusion, ...known.keys()];
  const outcome = yield* deepen<Reading>(
    {
      goal,
      roots: goal.map(({ formula }) => formula),
      rulesFor: withoutCut(inferencesOn),
    },
    budget,
    context.budgets.search,
  );
  if (!outcome.derivation) return { kind: 'stuck', open: outcome.open, isCertain: isExact };

  let proof = yield* perform(new Translation(outcome.derivation, known, kit).prove(conclusion));
  const needed = [...new Map(withheld.map((term) => [term.formula, term])).values()].filter(
    ({ formula }) => proof.free.includes(formula),
  );
  for (const { formula } of needed.toReversed()) proof = kit.discharge(formula, proof);
  for (const term of needed) proof = kit.supply(proof, term);

  if (system.options.has('nested'))
    return { kind: 'found', items: yield* writeBoxes(proof, isTree, budget) };
  const thins = system.loose.length > 0;
  for (const formula of thins ? [] : left)
    if (!proof.free.includes(formula)) proof = kit.restate(proof, formula);
  if (proof.fact && !thins) proof = kit.restate(proof);
  const last = writeLines(proof, request, budget);
  return asMoves(
    proof.fact ? step(line, 'struct', [last]) : { ...(last as Step), line, starred: thins },
    request,
    budget,
  );
}
