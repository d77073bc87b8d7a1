import { lineOfPremise, type Step } from '../items';
import type { CheckError } from '../errors';
import type { RuleChecker, ProofContext } from '../system';
import { Feature, type Formula } from '../formula';
import { formulasOf, sameLine, type Line } from '../line';
import { inputsOf } from '../traverse';
import { findForeign } from './grammar';
import { sameMultiset } from '../multiset';
import { findDisagreement, orderOf } from '../../systems/obdd/orders';
import { applicationOf, join, type ObddRule } from './obdd-rules';
import { ManagerCache } from '../../systems/obdd/manager-cache';

declare module '../errors' {
  interface ErrorDetails {
    'obdd-mismatch': unknown;
    /** What follows `on`: nothing where variables are due, or `formula`. */
    'obdd-arguments': { why: 'missing' | 'not-variable' | 'extension' | 'repeated' };
    'empty-list': unknown;
    /** The first premise has these variables in this order, and the second in the other. */
    'mixed-orders': { variables: readonly [Formula, Formula] };
  }
}

/** The members of a step's line, then those of each premise. */
export const membersIn = ({ line, premises }: Step): (readonly Formula[])[] =>
  [line, ...premises.map(lineOfPremise)].map(formulasOf);

/** What is wrong with a step, whatever line it states. */
export function checkForm(
  { premises, args, starred }: Omit<Step, 'line'>,
  rule: ObddRule,
  { order }: ProofContext,
): CheckError | undefined {
  if (starred) return { code: 'no-star' };
  if (premises.length !== rule.premises)
    return { code: 'premise-count', expected: [rule.premises] };
  if (args.length > 0 && !rule.variables) return { code: 'unexpected-arguments' };
  if (args.length === 0 && rule.variables === 'required')
    return { code: 'obdd-arguments', why: 'missing' };
  const seen = new Set<Formula>();
  for (const formula of args) {
    if (formula.op !== 'var') return { code: 'obdd-arguments', why: 'not-variable', formula };
    if (formula.body) return { code: 'obdd-arguments', why: 'extension', formula };
    if (seen.has(formula)) return { code: 'obdd-arguments', why: 'repeated', formula };
    seen.add(formula);
  }
  if (rule !== join) return undefined;
  const inputs = () => inputsOf(premises.map(lineOfPremise).flatMap(formulasOf));
  const variables = findDisagreement(premises, inputs, order);
  return variables && { code: 'mixed-orders', variables, premise: premises[1] };
}

function admitFormula(formula: Formula): CheckError | undefined {
  const foreign = findForeign(formula, ~Feature.differs);
  return foreign && { code: 'grammar', formula: foreign };
}

/** For `OBDD` and `R-OBDD`. A formula stands for its function, so no line is ever compared as text. */
export class ObddReferee implements RuleChecker {
  private readonly managers: ManagerCache;

  constructor(
    private readonly rules: ReadonlyMap<string, ObddRule>,
    private readonly context: ProofContext,
  ) {
    this.managers = new ManagerCache(context);
  }

  admit(line: Line): CheckError | undefined {
    const members = formulasOf(line);
    return members.length === 0 ? { code: 'empty-list' } : members.map(admitFormula).find(Boolean);
  }

  admitDefinition({ body }: Formula): CheckError | undefined {
    return admitFormula(body!);
  }

  judge(step: Step): CheckError | undefined {
    const rule = this.rules.get(step.rule)!;
    const refusal = checkForm(step, rule, this.context);
    if (refusal) return refusal;
    const diagrams = this.managers.begin(orderOf(step, this.context.order));
    return rule.allows(applicationOf(step, membersIn(step), diagrams))
      ? undefined
      : { code: 'obdd-mismatch' };
  }

  isClaim(line: Line, claim: Line): boolean {
    if (sameLine(line, claim)) return true;
    const { of } = this.managers.begin();
    return sameMultiset(formulasOf(line).map(of), formulasOf(claim).map(of));
  }
}
