/** `OBDD` and `R-OBDD`. A formula stands for its function, so no line is ever compared as text. */
import { Diagrams } from '../diagrams';
import { firstError, type CheckError } from '../errors';
import { Feature, type Formula } from '../formula';
import { lineOfPremise, type Step } from '../items';
import { formulasOf, sameLine, type Line } from '../line';
import { sameMultiset } from '../multiset';
import type { VariableOrder } from '../order';
import type { Evidence, ProofContext, RuleChecker } from '../system';
import { findForeign } from './grammar';
import { group } from './obdd-group';
import { LineOrders } from './obdd-orders';
import { contract, join, merge, obddStepOf, one, project, reorder, weaken } from './obdd-rules';

declare module '../errors' {
  interface ErrorDetails {
    'obdd-mismatch': unknown;
    /** What follows `on`: nothing where variables are due, or `formula`. */
    'obdd-arguments': { why: 'missing' | 'not-variable' | 'extension' | 'repeated' };
    'empty-list': unknown;
  }
}

export const OBDD_RULES = new Map(
  [join, project, weaken, reorder, contract, merge, one, group].map((rule) => [rule.name, rule]),
);

/** The members of a step's line, then those of each premise. */
export const membersIn = ({ line, premises }: Step): (readonly Formula[])[] =>
  [line, ...premises.map(lineOfPremise)].map(formulasOf);

/** What is wrong with a step's star or arguments, whatever line it states. */
export function checkArguments({
  rule,
  args,
  starred,
}: Omit<Step, 'line'>): CheckError | undefined {
  if (starred) return { code: 'no-star' };
  if (args.length === 0 && OBDD_RULES.get(rule)!.variables === 'required')
    return { code: 'obdd-arguments', why: 'missing' };
  const seen = new Set<Formula>();
  for (const formula of args) {
    if (formula.op !== 'var') return { code: 'obdd-arguments', why: 'not-variable', formula };
    if (formula.body) return { code: 'obdd-arguments', why: 'extension', formula };
    if (seen.has(formula)) return { code: 'obdd-arguments', why: 'repeated', formula };
    seen.add(formula);
  }
  return undefined;
}

const ORDERS_KEPT = 3;

/** An OBDD manager for each of the orders that were used last. */
export class ManagerCache {
  private recent: Diagrams[] = [];

  constructor(readonly context: ProofContext) {}

  /** Starts a task in this order, or else in the one used last. */
  begin(order: VariableOrder = this.recent[0]?.order ?? this.context.order): Diagrams {
    const isWanted = (each: Diagrams) => each.order.equals(order);
    const diagrams =
      this.recent.find(isWanted) ?? new Diagrams(order, this.context.budgets.obddNodes);
    if (diagrams !== this.recent[0])
      this.recent = [...new Set([diagrams, ...this.recent])].slice(0, ORDERS_KEPT);
    return diagrams.begin();
  }
}

export class ObddChecker implements RuleChecker {
  private readonly managers: ManagerCache;

  constructor(private readonly context: ProofContext) {
    this.managers = new ManagerCache(context);
  }

  admit(line: Line): CheckError | undefined {
    const members = formulasOf(line);
    return members.length === 0 ? { code: 'empty-list' } : firstError(members, this.admitBody);
  }

  admitBody(this: void, body: Formula): CheckError | undefined {
    const formula = findForeign(body, ~(Feature.differs | Feature.call));
    return formula && { code: 'grammar', formula };
  }

  check(step: Step, { order = this.context.order }: Evidence): CheckError | undefined {
    const error = checkArguments(step);
    if (error) return error;
    const built = obddStepOf(step, membersIn(step), this.managers.begin(order));
    return OBDD_RULES.get(step.rule)!.allows(built) ? undefined : { code: 'obdd-mismatch' };
  }

  isClaim(line: Line, claim: Line): boolean {
    if (sameLine(line, claim)) return true;
    const { of } = this.managers.begin();
    return sameMultiset(formulasOf(line).map(of), formulasOf(claim).map(of));
  }

  globalRules() {
    const { system, order } = this.context;
    return [system.options.has('reorder') && new LineOrders(order)];
  }
}
