/** The lines that `_` may stand for. Guesses are kept only if the rule accepts them. */
import { Checker } from '../../../core/checker';
import type { Formula } from '../../../core/formula';
import { lineOfPremise } from '../../../core/items';
import { sequentLine, type Line } from '../../../core/line';
import { resolveChain } from '../../../core/rules/chain';
import {
  canonical,
  clauseLine,
  clauseOf,
  conjunctsOf,
  disjunctsOf,
  minus,
  type Clause,
} from '../../../core/rules/clause';
import { clauseSetOf } from '../../../core/rules/clause-sets';
import type { ProofContext } from '../../../core/system';
import { stepError } from '../../check';
import type { OpenStep } from '../../search/tactics';
import { citedDisjuncts } from '../disjuncts';

const shared = ([first, ...others]: readonly Clause[]) =>
  new Set([...(first ?? [])].filter((item) => others.every((other) => other.has(item))));

const isAccepted = (step: OpenStep, line: Line, context: ProofContext) =>
  !stepError({ ...step, line }, new Checker(context));

/** The first two different guesses that the rule accepts. Two show that `_` is ambiguous. */
function fitting(guesses: Iterable<Formula[] | Clause>, step: OpenStep, context: ProofContext) {
  const lines = new Map<Formula, Line>();
  for (const guess of guesses) {
    const items = new Set(guess);
    const line = clauseLine(items, context.formulas);
    if (isAccepted(step, line, context)) lines.set(canonical('or', items, context.formulas), line);
    if (lines.size > 1) break;
  }
  return [...lines.values()];
}

export function inferResolvent({ rule, premises }: OpenStep, { formulas }: ProofContext): Line[] {
  const chain = rule === 'res' ? resolveChain(premises, formulas) : undefined;
  return chain && 'resolvent' in chain ? [clauseLine(chain.resolvent, formulas)] : [];
}

export function inferDnf(step: OpenStep, context: ProofContext): Line[] {
  if (step.premises.length !== 2) return [];
  const { formulas } = context;
  const premises = citedDisjuncts(step, context);
  const base = shared(premises);
  function* guesses() {
    if (step.rule === 'and-i') {
      const own = premises.flatMap((premise) => minus(premise, base));
      const literals = new Set(own.flatMap((term) => [...conjunctsOf(term)]));
      yield [...base, formulas.fold('and', [...literals])];
      yield [...base, ...own];
    } else if (!step.starred) {
      yield base;
    } else {
      for (const [positive, negative] of [premises, premises.toReversed()]) {
        for (const term of positive) {
          const negation = new Set([...conjunctsOf(term)].map((each) => formulas.complement(each)));
          if ([...negation].some((literal) => negative.has(literal)))
            yield [...minus(positive, new Set([term])), ...minus(negative, negation)];
        }
      }
    }
  }
  return step.rule === 'and-i' || step.rule === 'cut' ? fitting(guesses(), step, context) : [];
}

export function inferBlockwise(step: OpenStep, context: ProofContext): Line[] {
  if (step.rule !== 'cut') return [];
  const premises = step.premises.map((premise) => clauseOf(lineOfPremise(premise)));
  const atoms = premises.flatMap((premise) => [...premise]);
  const variables = shared(premises.map((atoms) => new Set([...atoms].map(({ args }) => args[0]))));
  function* guesses() {
    const everywhere = shared(premises);
    const varying = new Set(minus(atoms, everywhere).map(({ args }) => args[0]));
    for (const variable of variables) {
      if (variable.value !== premises.length) continue;
      if (premises.length === 1 || varying.has(variable))
        yield atoms.filter(({ args }) => args[0] !== variable);
    }
  }
  return fitting(guesses(), step, context);
}

export function inferClauseSet(step: OpenStep, context: ProofContext): Line[] {
  if (step.rule !== 'or-l') return [];
  const { formulas } = context;
  const premises = step.premises.map((premise) => clauseSetOf(lineOfPremise(premise), formulas));
  const base = shared(premises);
  const own = premises.map((premise) => minus(premise, base));
  if (own.some((clauses) => clauses.length !== 1)) return [];
  const joined = new Set(own.flatMap(([clause]) => [...disjunctsOf(clause)]));
  const line = sequentLine([...base, formulas.fold('or', [...joined])], []);
  return isAccepted(step, line, context) ? [line] : [];
}
