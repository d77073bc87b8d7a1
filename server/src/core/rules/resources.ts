/**
 * The rules of Res(k) and the Blockwise Calculus (Davis and Robere). Under any assignment, no
 * application of a rule has more false outputs than false premises. So when each step feeds one
 * application at most, false unused steps never outnumber false creations, and credit is sound.
 */
import { lineOfPremise, SORRY, type ProofItem, type Premise, type Step } from '../items';
import type { CheckError } from '../errors';
import type { Findings, GlobalRule, ProofContext, RuleChecker, LineRole } from '../system';
import type { Formula, Formulas } from '../formula';
import type { Line } from '../line';
import { canonical, isWithin, checkWeakening, sameSet, type Clause } from './clause';
import { admitGate, checkExtension } from './extension-clauses';

declare module '../errors' {
  interface ErrorDetails {
    'only-cut-has-star': unknown;
    'resource-mismatch': unknown;
    'doubled-premise': unknown;
    'used-up': unknown;
    'in-debt': { created: number; unused: number };
    'ends-on-credit': unknown;
  }
}

/** Takes a line as an output not yet taken. If it is none, says no and changes nothing. */
export type Outputs = (line: Clause) => boolean;

export interface ResourceCalculus {
  admit(line: Line, isGiven: boolean): CheckError | undefined;
  /** Its disjuncts, with one formula for all the ways to write each. */
  read(line: Line): Clause;
  /** Starts one application of a rule other than `weaken`, `ext` and `create`. */
  apply(rule: string, premises: readonly Clause[], starred: boolean): Outputs;
}

const NO_MORE: Outputs = () => false;
const RULES_WITH_OUTPUTS = ['split', 'and-i'];

const applicationBy = ({ rule, premises, starred }: Step, calculus: ResourceCalculus): Outputs =>
  calculus.apply(
    rule,
    premises.map((each) => calculus.read(lineOfPremise(each))),
    starred,
  );

export class ResourceChecker implements RuleChecker {
  readonly admitBody = admitGate;

  constructor(
    private readonly calculus: ResourceCalculus,
    private readonly context: ProofContext,
  ) {}

  admit(line: Line, role: LineRole): CheckError | undefined {
    return this.calculus.admit(line, role === 'given');
  }

  check(step: Step): CheckError | undefined {
    const { calculus } = this;
    const { rule, starred, premises } = step;
    if (starred && rule !== 'cut') return { code: 'only-cut-has-star' };
    if (rule === 'create') return undefined;
    const line = calculus.read(step.line);
    if (rule === 'ext') return checkExtension(line, false, this.context.formulas);
    if (rule === 'weaken') return checkWeakening(calculus.read(lineOfPremise(premises[0])), line);
    return applicationBy(step, calculus)(line) ? undefined : { code: 'resource-mismatch' };
  }

  isClaim(line: Line, claim: Line): boolean {
    return sameSet(this.calculus.read(line), this.calculus.read(claim));
  }

  globalRules() {
    const { system, formulas } = this.context;
    return [system.hasGlobalRules && new SingleUse(this.calculus, formulas)];
  }
}

/** `reversible` and `circular`: a step feeds one application, and what is created is repaid. */
class SingleUse implements GlobalRule {
  private readonly steps: Step[] = [];
  /** For each step that is used up, the first step of the application and its other outputs. */
  private readonly uses = new Map<Premise, { readonly first: Step; readonly take: Outputs }>();

  constructor(
    private readonly calculus: ResourceCalculus,
    private readonly formulas: Formulas,
  ) {}

  add(item: ProofItem, accepted: Findings | undefined): CheckError | undefined {
    if (item.kind !== 'step') return undefined;
    this.steps.push(item);
    return accepted && item.rule !== SORRY ? this.consume(item) : undefined;
  }

  finish(): CheckError[] {
    const last = this.steps.at(-1);
    if (!this.steps.some(({ rule }) => rule === 'create')) return [];
    const accounts = new Map<Formula, { created: number; unused: number; at?: Step }>();
    for (const step of this.steps.slice(0, -1)) {
      const key = canonical('or', this.calculus.read(step.line), this.formulas);
      const account = accounts.get(key) ?? { created: 0, unused: 0 };
      accounts.set(key, account);
      if (!this.uses.has(step)) account.unused++;
      if (step.rule !== 'create') continue;
      account.created++;
      account.at = step;
    }
    const debts = [...accounts.values()]
      .filter(({ created, unused }) => unused < created)
      .map((account): CheckError => ({ code: 'in-debt', ...account }));
    return last?.rule === 'create' ? [...debts, { code: 'ends-on-credit', at: last }] : debts;
  }

  private consume(step: Step): CheckError | undefined {
    const line = this.calculus.read(step.line);
    const spent = new Set<Premise>();
    for (const premise of step.premises) {
      if (spent.has(premise)) return { code: 'doubled-premise', premise };
      if (premise.kind !== 'given') spent.add(premise);
    }
    const premise = step.premises.find((each) => this.uses.has(each));
    if (!premise) {
      const take = RULES_WITH_OUTPUTS.includes(step.rule)
        ? applicationBy(step, this.calculus)
        : NO_MORE;
      take(line);
      for (const each of spent) this.uses.set(each, { first: step, take });
      return undefined;
    }
    const { first, take } = this.uses.get(premise)!;
    const isAnotherOutput =
      first.rule === step.rule && isWithin(step.premises, new Set(first.premises)) && take(line);
    return isAnotherOutput ? undefined : { code: 'used-up', premise, obstacle: first };
  }
}
