/**
 * Search in `GLuk`. A component holds when the values of its members sum to at least 1, where a left
 * formula counts as its negation. A branch lists components that a countermodel would make fail. The
 * component `[x]` fails exactly when x is at most ½, and `[x, x]` exactly when x is 0. Weakening and
 * `mix` reduce every component to these two kinds, which the rules for connectives then take apart.
 */
import type { Budget, Work } from '../../../core/budget';
import { step } from '../../../core/items';
import { componentsOf, type Line } from '../../../core/line';
import { foundSteps, type Attempt, type Request } from '../../schematic/search/request';
import { deepen } from '../../schematic/sequents/deepen';
import { foldProof, Signs } from '../../schematic/sequents/inference';
import type { Hypothesis, RuleInstance, Signed } from '../../schematic/sequents/inference';
import { ProofBuilder } from '../../search/builder';
import { HypersequentBuilder, type Component, type Proved } from './components';

type WriteRule = (proofs: Proved[]) => Proved;

const pairsOf = (proofs: Proved[], actives: Component[]) =>
  proofs.map((proof, i) => [proof, actives[i]] as const);

function inferencesOn(
  whole: Component,
  parts: HypersequentBuilder,
  signs: Signs,
  budget: Budget,
): RuleInstance<WriteRule>[] {
  const { of } = parts;
  const { members } = whole;
  const inferences: RuleInstance<WriteRule>[] = [];
  const add = (reason: WriteRule, ...branches: Component[][]) =>
    inferences.push({ reason, principal: [whole], branches });
  const weakenFrom = (smaller: Component[]) =>
    add(
      ([proof]) => smaller.reduce((proved, part) => parts.weaken(proved, part, whole), proof),
      [...new Set(smaller)],
    );
  const binary = (rule: string, proofs: Proved[], actives: Component[], ...results: Component[]) =>
    parts.apply(rule, pairsOf(proofs, actives), ...results);
  const mix = (x: Signed, y: Signed, proofs: Proved[]) =>
    binary('mix', proofs, [of(x, x), of(y, y)], of(x, y), of(x, y), of());

  const [member, other] = members;
  budget.spend(members.length ** 2);
  if (members.length > 2)
    weakenFrom(members.flatMap((x, i) => members.slice(i + 1).map((y) => of(x, y))));
  if (members.length === 2) weakenFrom([of(member), of(other)]);
  if (members.length === 2 && member !== other)
    add((proofs) => mix(member, other, proofs), [of(member, member)], [of(other, other)]);
  if (members.length === 2 && member === other.opposite) add(() => parts.identity(member)[0]);
  if (members.length !== 1 && (members.length !== 2 || member !== other)) return inferences;

  const isDouble = members.length === 2;
  const [x0, x1] = isDouble ? [member, member.opposite] : [member.opposite, member];
  inferences.push({
    reason: () =>
      parts.apply('mix', [parts.identity(x0), parts.identity(x0)], of(x0, x0), of(x1), of(x1)),
    principal: [of(x0, x0), of(x1)],
    branches: [],
  });

  const { formula, side } = member;
  const { op } = formula;
  const rule = `${op}-${side[0]}`;
  const [x, y] = formula.args.map((arg, i) => {
    const signed = signs.on(side, arg);
    return op === 'not' || (op === 'imp' && i === 0) ? signed.opposite : signed;
  });
  const like = (part: Signed) => (isDouble ? of(part, part) : of(part));
  /** Applies a rule with one premise to each copy of `from`, which gives a copy of the member. */
  const raise = (proof: Proved, ...from: Signed[]) => {
    if (!isDouble) return parts.apply(rule, [[proof, of(...from)]], whole);
    if (!proof.components.includes(of(...from, ...from))) return proof;
    const half = parts.apply(rule, [[proof, of(...from, ...from)]], of(member, ...from));
    return parts.apply(rule, [[half, of(member, ...from)]], whole);
  };
  const join = (first: Proved, second: Proved, ...beside: Signed[]) =>
    binary(rule, [first, second], [of(x, ...beside), of(y, ...beside)], of(member, ...beside));

  if (op === 'not') add(([proof]) => raise(proof, x), [like(x)]);
  if (rule === 'or-r' || rule === 'and-l')
    add(([proof]) => raise(raise(proof, x), y), [like(x), like(y)]);
  if (rule === 'imp-r')
    add(([proof]) => raise(proof, x, y), [isDouble ? of(x, y, x, y) : of(x, y)]);
  if (rule !== 'and-r' && rule !== 'or-l' && rule !== 'imp-l') return inferences;
  if (!isDouble) {
    add(([first, second]) => join(first, second), [of(x)], [of(y)]);
  } else if (rule === 'imp-l') {
    for (const [i, once] of [x, y].entries()) {
      const twice = i === 0 ? y : x;
      const attach = (single: Proved, proof: Proved, beside: Signed) =>
        binary(rule, [single, proof], [of(once), of(twice, beside)], of(member, beside));
      add(
        ([single, double]) => attach(single, attach(single, double, twice), member),
        [of(once)],
        [of(twice, twice)],
      );
    }
  } else {
    const write: WriteRule = (proofs) => {
      const mixed = x === y ? proofs[0] : mix(x, y, proofs);
      return join(join(proofs[0], mixed, x), join(mixed, proofs[1], y), member);
    };
    add(write, [of(x, x)], [of(y, y)]);
  }
  return inferences;
}

export function* proveHypersequent(request: Request, isExact: boolean): Work<Attempt> {
  const { line, premises, context, budget } = request;
  const signs = new Signs();
  const parts = new HypersequentBuilder(new ProofBuilder(context.formulas, budget));
  const componentsIn = (each: Line) =>
    componentsOf(each).map((sequent) => parts.from(signs.each(sequent)));

  // Without cut, a premise closes only a branch on which it fails. A component fails when one member
  // is at most ½ and the others are 0, so each choice of those members gives one hypothesis.
  const hypotheses = premises.flatMap((premise) => {
    const components = componentsIn(premise.line);
    let ways: Hypothesis<WriteRule>[] = [
      { reason: () => parts.contracted(premise, components), members: [] },
    ];
    for (const component of new Set(components)) {
      if (component.members.length === 0) continue;
      budget.spend(ways.length * component.members.length ** 2);
      ways = ways.flatMap(({ reason, members }) =>
        component.members.map((spare, i) => ({
          reason: () => parts.splitByMix(reason([]), component, spare),
          members: [
            ...members,
            parts.of(spare),
            ...component.members.toSpliced(i, 1).map((x) => parts.of(x, x)),
          ],
        })),
      );
    }
    return ways;
  });

  const goal = [...new Set(componentsIn(line))];
  const on = (each: Signed) => inferencesOn(each as Component, parts, signs, budget);
  const { derivation } = yield* deepen({ goal, inferencesOn: on, hypotheses }, request);
  if (!derivation) return { kind: 'stuck', isCertain: isExact };
  const proved = foldProof<WriteRule, Proved>(derivation, ({ inference }, proofs) =>
    inference.reason(proofs),
  );
  // `mix` may leave an empty component behind.
  const { fact, components } = parts.weaken(proved, parts.of(), goal[0]);
  const isNew = fact.kind === 'step' && !premises.includes(fact);
  const isWhole = isNew && components.length === componentsOf(line).length;
  return foundSteps(isWhole ? { ...fact, line } : step(line, 'ew', [fact]), request);
}
