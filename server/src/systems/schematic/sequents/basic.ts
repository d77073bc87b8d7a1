/** Search in `LK/basic`. With no thinning, each line carries its whole context. */
import type { Fact, Step } from '../../../core/items';
import type { Budget, Work } from '../../../core/budget';
import { componentsOf, sameLine, type Line } from '../../../core/line';
import { axiomLines } from '../../../core/rules/derived';
import { ProofBuilder } from '../../search/builder';
import { explore, type Reduction } from '../search/blind';
import { asMoves, type Attempt, type Request } from '../search/request';
import { call, perform, type Task } from '../../search/task';
import { analyticCalculus, instancesOn } from './analytic-rules';
import { searchSequents, type Reason } from './gentzen';
import { foldDerivation, sequentOf, Signs, type Derivation, type Signed } from './inference';

const lineOf = (members: Iterable<Signed>): Line => ({
  shape: 'sequent',
  ...sequentOf([...new Set(members)]),
});

function* write(
  { inference, children }: Derivation<Reason>,
  sideFormulas: readonly Signed[],
  builder: ProofBuilder,
): Task<Fact> {
  const { reason, principal, branches } = inference;
  const known = builder.find(lineOf(sideFormulas));
  if (known) return known;
  const isKept = children.some(({ core }) => core.includes(principal[0]));
  const rest = isKept ? sideFormulas : sideFormulas.filter((member) => member !== principal[0]);
  const cited: Fact[] = [];
  for (const [i, child] of children.entries())
    cited.push(yield* call(write(child, [...new Set([...rest, ...branches[i]])], builder)));
  return builder.step(lineOf(sideFormulas), reason as string, cited);
}

const usesHypothesis = (root: Derivation<Reason>) =>
  foldDerivation<Reason, boolean>(
    root,
    ({ inference }, below) => typeof inference.reason !== 'string' || below.includes(true),
  );

export function* proveWithoutThinning(
  request: Request,
  isExact: boolean,
  budget: Budget,
): Work<Attempt> {
  const { line, system, context } = request;
  const signs = new Signs();
  const membersOf = (each: Line) => signs.all(componentsOf(each)[0]);
  const outcome = yield* searchSequents(request, signs, budget);
  if (!outcome.derivation) return { kind: 'stuck', open: outcome.open, isCertain: isExact };
  const { derivation } = usesHypothesis(outcome.derivation)
    ? yield* searchSequents({ ...request, premises: [] }, signs, budget)
    : outcome;
  if (derivation && !usesHypothesis(derivation)) {
    const fact = yield* perform(
      write(derivation, membersOf(line), new ProofBuilder(context.formulas, budget)),
    );
    return asMoves(fact as Step, request, budget);
  }

  // A premise fits only a line that equals it, so every order of the rules has to be tried.
  const calculus = analyticCalculus(system);
  function* reductionsOf(below: Line): Generator<Reduction> {
    const members = membersOf(below);
    for (const signed of members) {
      if (axiomLines(signed.formula, context).some((axiom) => sameLine(axiom, below, true)))
        yield ['ext', []];
      for (const { reason, principal, branches } of instancesOn(signed, calculus, signs, context)) {
        if (!principal.every((member) => members.includes(member))) continue;
        for (const rest of [members.filter((member) => member !== signed), members])
          yield [reason, branches.map((added) => lineOf([...rest, ...added]))];
      }
    }
  }
  const last = yield* explore(request, reductionsOf, budget);
  return last ? asMoves(last, request, budget) : { kind: 'stuck', isCertain: isExact };
}
