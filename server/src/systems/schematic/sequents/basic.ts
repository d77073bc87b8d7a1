/** Search in `LK/basic`. With no thinning, each line carries its whole context. */
import type { Work } from '../../../core/budget';
import type { Fact, Step } from '../../../core/items';
import { componentsOf, sameLine, type Line } from '../../../core/line';
import { axiomLines } from '../../../core/rules/derived';
import { ProofBuilder } from '../../search/builder';
import { call, perform, type Task } from '../../search/task';
import { explore, type Reduction } from '../search/breadth-first';
import { foundSteps, type Attempt, type Request } from '../search/request';
import { analyticCalculus, instancesOn } from './analytic-rules';
import { searchSequents, type SequentReason } from './gentzen';
import { foldProof, lineOf, Signs, type SequentProof, type Signed } from './inference';

/** Writes a derivation of part of `members`. A principal formula leaves the sequent at its last use. */
export function* writeWithoutThinning(
  { inference, children }: SequentProof<SequentReason>,
  members: readonly Signed[],
  builder: ProofBuilder,
): Task<Fact> {
  const { reason, principal, branches } = inference;
  const known = builder.find(lineOf(members));
  if (known) return known;
  const isKept = children.some(({ core }) => core.includes(principal[0]));
  const rest = isKept ? members : members.filter((member) => member !== principal[0]);
  const cited: Fact[] = [];
  for (const [i, child] of children.entries()) {
    const above = [...new Set([...rest, ...branches[i]])];
    cited.push(yield* call(writeWithoutThinning(child, above, builder)));
  }
  return builder.step(lineOf(members), reason as string, cited);
}

const usesHypothesis = (root: SequentProof<SequentReason>): boolean =>
  foldProof(
    root,
    ({ inference }, below: boolean[]) =>
      typeof inference.reason !== 'string' || below.includes(true),
  );

export function* proveWithoutThinning(request: Request, isExact: boolean): Work<Attempt> {
  const { line, system, context, budget } = request;
  const signs = new Signs();
  const membersOf = (each: Line) => signs.all(componentsOf(each)[0]);
  const outcome = yield* searchSequents(request, signs);
  if (!outcome.derivation) return { kind: 'stuck', open: outcome.open, isCertain: isExact };
  const { derivation } = usesHypothesis(outcome.derivation)
    ? yield* searchSequents({ ...request, premises: [] }, signs)
    : outcome;
  if (derivation && !usesHypothesis(derivation)) {
    const builder = new ProofBuilder(context.formulas, budget);
    const fact = yield* perform(writeWithoutThinning(derivation, membersOf(line), builder));
    return foundSteps(fact as Step, request);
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
          yield [reason, branches.map((added) => lineOf([...new Set([...rest, ...added])]))];
      }
    }
  }
  const last = yield* explore(request, reductionsOf);
  return last ? foundSteps(last, request) : { kind: 'stuck', isCertain: isExact };
}
