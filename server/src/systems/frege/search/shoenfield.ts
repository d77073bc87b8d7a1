/** Search in `Shoenfield`: each sequent of a derivation becomes one disjunction. */
import type { Work } from '../../../core/budget';
import type { Formula } from '../../../core/formula';
import type { Fact, Step } from '../../../core/items';
import { foundSteps, type Attempt, type Request } from '../../schematic/search/request';
import { deepen } from '../../schematic/sequents/deepen';
import { foldProof, sequentOf, Signs } from '../../schematic/sequents/inference';
import type { RuleInstance, SequentProof, Signed } from '../../schematic/sequents/inference';
import type { MayUnfold } from '../../schematic/sequents/unfolding';
import { ProofBuilder, stated } from '../../search/builder';
import { ShoenfieldRules } from './shoenfield-rules';

type DisjunctionRule = 'id' | 'not' | 'or' | 'ext';

function write(
  { core, inference }: SequentProof<DisjunctionRule>,
  cited: Fact[],
  rules: ShoenfieldRules,
): Fact {
  const { or, not } = rules;
  const { reason, principal, branches } = inference;
  const [{ formula, side }] = principal;
  const memberOf = (signed: Signed) =>
    signed.side === 'left' ? not(signed.formula) : signed.formula;
  const members = [...new Set(core.map(memberOf))].sort((a, b) => b.id - a.id);
  const leading = (i: number) => rules.rearrange(cited[i], [memberOf(branches[i][0]), ...members]);
  const axiom = (a: Formula, b: Formula) => rules.builder.by('ext', or(not(a), b));
  switch (reason === 'id' ? reason : `${reason} ${side}`) {
    case 'id':
      return rules.axiom(formula);
    case 'not right':
      return cited[0];
    case 'not left':
      return rules.rearrange(cited[0], members, (parts) => {
        const [a] = formula.args;
        parts.set(a, () => rules.cut(rules.axiom(formula), parts.get(not(formula))!()));
      });
    case 'or right':
      return rules.rearrange(cited[0], members, undefined, new Set([formula]));
    case 'or left':
      return rules.rearrange(rules.either(leading(0), leading(1)), members);
    case 'ext left': {
      const unfolding = rules.swap(axiom(formula, formula.body!));
      return rules.rearrange(rules.cut(unfolding, leading(0)), members);
    }
    default: {
      const folded = rules.cut(leading(0), axiom(formula.body!, formula));
      return rules.rearrange(rules.swap(folded), members);
    }
  }
}

export function* proveByDisjunctions(request: Request): Work<Attempt> {
  const { premises, context, budget } = request;
  const signs = new Signs();
  const inferencesOn = (signed: Signed, mayUnfold: MayUnfold): RuleInstance<DisjunctionRule>[] => {
    const { formula, side, opposite } = signed;
    const body = mayUnfold(formula) && formula.body;
    const parts = (body ? [body] : formula.args).map((part) => signs.on(side, part));
    const inferences: RuleInstance<DisjunctionRule>[] = [
      { reason: 'id', principal: [signed, opposite], branches: [] },
    ];
    const add = (reason: DisjunctionRule, ...branches: Signed[][]) =>
      inferences.push({ reason, principal: [signed], branches });
    if (body) add('ext', parts);
    if (formula.op === 'not') add('not', [parts[0].opposite]);
    if (formula.op === 'or')
      add('or', ...(side === 'left' ? parts.map((part) => [part]) : [parts]));
    return inferences;
  };
  const conclusion = stated(request);
  const cited = new Map(premises.map((premise) => [stated(premise), premise]));
  const goal = signs.all({ left: [...cited.keys()], right: [conclusion] });
  const outcome = yield* deepen({ goal, inferencesOn }, request);
  const { derivation } = outcome;
  if (!derivation) return { kind: 'stuck', open: outcome.open, isCertain: false };
  const rules = new ShoenfieldRules(new ProofBuilder(context.formulas, budget));
  const root = foldProof<DisjunctionRule, Fact>(derivation, (node, facts) =>
    write(node, facts, rules),
  );
  const needed = sequentOf(derivation.core).left;
  const last = needed.reduce(
    (fact, formula) => rules.detach(cited.get(formula)!, fact),
    rules.rearrange(root, [...needed.map(rules.not), conclusion]),
  );
  return foundSteps(last as Step, request);
}
