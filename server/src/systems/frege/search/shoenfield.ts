/** Search in `Shoenfield`: each sequent of a derivation becomes one disjunction. */
import type { Fact, Step } from '../../../core/items';
import type { Budget, Work } from '../../../core/budget';
import type { Formula } from '../../../core/formula';
import { formulaLine, formulasOf } from '../../../core/line';
import { ProofBuilder } from '../../search/builder';
import { asMoves, type Attempt, type Request } from '../../schematic/search/request';
import { deepen, withoutCut } from '../../schematic/sequents/deepen';
import {
  foldDerivation,
  Signs,
  type Derivation,
  type Inference,
  type Signed,
} from '../../schematic/sequents/inference';
import type { MayUnfold } from '../../schematic/sequents/survey';

const formulaOf = ({ line }: Fact) => formulasOf(line)[0];

/** Derived rules. Read `~A | T` as "A implies T". */
class Disjunctions {
  constructor(private readonly builder: ProofBuilder) {}

  or = (a: Formula, b: Formula): Formula => this.builder.formulas.binary('or', a, b);
  not = (a: Formula): Formula => this.builder.formulas.not(a);

  by(rule: string, formula: Formula, ...premises: Fact[]): Fact {
    return this.builder.step(formulaLine(formula), rule, premises);
  }

  axiom(a: Formula): Fact {
    return this.by('axiom', this.or(this.not(a), a));
  }

  cut(first: Fact, second: Fact): Fact {
    return this.by(
      'cut',
      this.or(formulaOf(first).args[1], formulaOf(second).args[1]),
      first,
      second,
    );
  }

  swap(fact: Fact): Fact {
    return this.cut(fact, this.axiom(formulaOf(fact).args[0]));
  }

  expand(extra: Formula, fact: Fact): Fact {
    return this.by('expansion', this.or(extra, formulaOf(fact)), fact);
  }

  contract(fact: Fact): Fact {
    return this.by('contraction', formulaOf(fact).args[0], fact);
  }

  toRight(fact: Fact): Fact {
    const [{ args }, c] = formulaOf(fact).args;
    return this.by('associative', this.or(args[0], this.or(args[1], c)), fact);
  }

  toLeft(fact: Fact): Fact {
    return this.swap(this.toRight(this.swap(this.toRight(this.swap(fact)))));
  }

  /** `B`, from `A` and `~A | B`. */
  detach(fact: Fact, implication: Fact): Fact {
    return this.contract(
      this.cut(this.swap(this.expand(formulaOf(implication).args[1], fact)), implication),
    );
  }

  /** `~(A | B) | T`, from `~A | T` and `~B | T`. */
  either(first: Fact, second: Fact): Fact {
    const [a, b] = [first, second].map((fact) => formulaOf(fact).args[0].args[0]);
    const start = this.toRight(this.swap(this.axiom(this.or(a, b))));
    const twice = this.cut(this.toRight(this.cut(start, first)), second);
    return this.contract(this.toLeft(this.expand(this.not(this.or(a, b)), this.swap(twice))));
  }

  /** `~part | whole`, for each part that is reached from `whole` through the disjunctions in `opened`. */
  partsOf(whole: Formula, opened: ReadonlySet<Formula>): Map<Formula, () => Fact> {
    const facts = new Map([[whole, this.axiom(whole)]]);
    const parts = new Map([[whole, () => facts.get(whole)!]]);
    for (const [formula, fact] of facts) {
      if (!opened.has(formula)) continue;
      const [a, b] = formula.args;
      const lift = (within: Fact) =>
        formula === whole ? this.swap(within) : this.cut(within, fact);
      const left = () => lift(this.swap(this.toRight(this.swap(this.expand(b, this.axiom(a))))));
      const right = () => lift(this.toLeft(this.expand(a, this.swap(this.axiom(b)))));
      for (const [part, make] of [
        [a, left],
        [b, right],
      ] as const) {
        if (parts.has(part)) continue;
        if (opened.has(part)) facts.set(part, make());
        parts.set(part, opened.has(part) ? () => facts.get(part)! : make);
      }
    }
    return parts;
  }

  /** `target`, from a disjunction grouped to the right whose members all imply it. */
  absorb(fact: Fact, target: Formula, parts: ReadonlyMap<Formula, () => Fact>): Fact {
    let rest = formulaOf(fact);
    if (rest === target) return fact;
    if (target.op === 'or' && target.args[1] === rest) return this.expand(target.args[0], fact);
    if (target.op === 'or' && rest.op === 'or' && this.or(rest.args[1], rest.args[0]) === target)
      return this.swap(fact);
    let current = this.swap(this.expand(target, fact));
    let twice: Fact | undefined;
    for (; !parts.has(rest); rest = rest.args[1]) {
      twice ??= this.either(this.axiom(target), this.axiom(target));
      const replaced = this.cut(this.toRight(current), parts.get(rest.args[0])!());
      current = this.cut(this.swap(this.toRight(replaced)), twice);
    }
    return this.contract(this.cut(current, parts.get(rest)!()));
  }

  /** The disjunction of `members`, from a disjunction of some of them. */
  rearrange(
    fact: Fact,
    members: readonly Formula[],
    more?: (parts: Map<Formula, () => Fact>) => void,
    opened = new Set<Formula>(),
  ): Fact {
    const target = members.reduceRight((rest, member) => {
      opened.add(this.or(member, rest));
      return this.or(member, rest);
    });
    if (target === formulaOf(fact)) return fact;
    const parts = this.partsOf(target, opened);
    more?.(parts);
    return this.absorb(fact, target, parts);
  }
}

type Reason = 'id' | 'not' | 'or' | 'ext';

function write({ core, inference }: Derivation<Reason>, cited: Fact[], rules: Disjunctions): Fact {
  const { or, not } = rules;
  const { reason, principal, branches } = inference;
  const [{ formula, side }] = principal;
  const memberOf = (signed: Signed) =>
    signed.side === 'left' ? not(signed.formula) : signed.formula;
  const members = [...new Set(core.map(memberOf))].sort((a, b) => b.id - a.id);
  const leading = (i: number) => rules.rearrange(cited[i], [memberOf(branches[i][0]), ...members]);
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
    case 'ext left':
      return rules.rearrange(
        rules.cut(
          rules.swap(rules.by('ext', or(not(formula), branches[0][0].formula))),
          leading(0),
        ),
        members,
      );
    default:
      return rules.rearrange(
        rules.swap(
          rules.cut(leading(0), rules.by('ext', or(not(branches[0][0].formula), formula))),
        ),
        members,
      );
  }
}

export function* proveByDisjunctions(request: Request, budget: Budget): Work<Attempt> {
  const { line, premises, context } = request;
  const signs = new Signs();
  const inferencesOn = (signed: Signed, mayUnfold: MayUnfold): Inference<Reason>[] => {
    const { formula, side, opposite } = signed;
    const body = mayUnfold(formula) && formula.body;
    const parts = (body ? [body] : formula.args).map((part) => signs.on(side, part));
    const inferences: Inference<Reason>[] = [
      { reason: 'id', principal: [signed, opposite], branches: [] },
    ];
    const add = (reason: Reason, ...branches: Signed[][]) =>
      inferences.push({ reason, principal: [signed], branches });
    if (body) add('ext', parts);
    if (formula.op === 'not') add('not', [parts[0].opposite]);
    if (formula.op === 'or')
      add('or', ...(side === 'left' ? parts.map((part) => [part]) : [parts]));
    return inferences;
  };
  const [conclusion] = formulasOf(line);
  const cited = new Map(premises.map((premise) => [formulaOf(premise), premise]));
  const outcome = yield* deepen<Reason>(
    {
      goal: signs.all({ left: [...cited.keys()], right: [conclusion] }),
      roots: [conclusion, ...cited.keys()],
      rulesFor: withoutCut(inferencesOn),
    },
    budget,
    context.budgets.search,
  );
  const { derivation } = outcome;
  if (!derivation) return { kind: 'stuck', open: outcome.open, isCertain: false };
  const rules = new Disjunctions(new ProofBuilder(context.formulas, budget));
  const root = foldDerivation<Reason, Fact>(derivation, (node, facts) => write(node, facts, rules));
  const needed = derivation.core
    .filter(({ side }) => side === 'left')
    .map(({ formula }) => formula);
  const last = needed.reduce(
    (fact, formula) => rules.detach(cited.get(formula)!, fact),
    rules.rearrange(root, [...needed.map(rules.not), conclusion]),
  );
  return asMoves(last as Step, request, budget);
}
