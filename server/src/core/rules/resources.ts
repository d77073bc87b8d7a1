/**
 * The referee of Res(k) and the Blockwise Calculus (Davis and Robere). Under any assignment, no
 * application of a rule has more false outputs than false premises. So when each step feeds one
 * application at most, false unused steps never outnumber false creations, and credit is sound.
 */
import { lineOfPremise, type ProofItem, type Premise, type Step } from '../items';
import type { CheckError } from '../errors';
import type { RuleChecker, ProofContext } from '../system';
import type { Line } from '../line';
import { canonical, isWithin, judgeWeakening, sameSet, type Clause } from './clause';
import { admitGate, judgeExtension } from './extension-clauses';
import { judgeForm, type Rules } from './clause-rules';
import type { Formula } from '../formula';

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

interface Application {
  readonly first: Step;
  readonly take: Outputs;
}

const NO_MORE: Outputs = () => false;
const RULES_WITH_OUTPUTS = ['split', 'and-i'];

export class ResourceReferee implements RuleChecker {
  private readonly isReversible: boolean;
  private readonly steps: Step[] = [];
  private readonly uses = new Map<Premise, Application>();
  /** The application that the step last accepted by `judge` would start. */
  private accepted: Application | undefined;

  constructor(
    private readonly rules: Rules,
    private readonly calculus: ResourceCalculus,
    private readonly context: ProofContext,
  ) {
    const { options } = context.system;
    this.isReversible = options.has('reversible') || options.has('circular');
  }

  admit(line: Line, role: 'claim' | 'given' | 'step' | 'assume'): CheckError | undefined {
    return this.calculus.admit(line, role === 'given');
  }

  admitDefinition({ body }: Formula): CheckError | undefined {
    return admitGate(body!);
  }

  judge(step: Step): CheckError | undefined {
    const { calculus } = this;
    const { rule, starred } = step;
    if (starred && rule !== 'cut') return { code: 'only-cut-has-star' };
    let refusal = judgeForm(step, this.rules);
    if (refusal || rule === 'create') return refusal;
    const line = calculus.read(step.line);
    if (rule === 'ext') return judgeExtension(line, false, this.context);
    const premises = step.premises.map((premise) => calculus.read(lineOfPremise(premise)));
    const take = rule === 'weaken' ? NO_MORE : calculus.apply(rule, premises, starred);
    if (rule === 'weaken') refusal = judgeWeakening(premises[0], line);
    else if (!take(line)) refusal = { code: 'resource-mismatch' };
    if (!refusal)
      this.accepted = { first: step, take: RULES_WITH_OUTPUTS.includes(rule) ? take : NO_MORE };
    return refusal;
  }

  record(item: ProofItem): CheckError | undefined {
    if (!this.isReversible || item.kind !== 'step') return undefined;
    this.steps.push(item);
    return this.accepted?.first === item ? this.consume(this.accepted) : undefined;
  }

  isClaim(line: Line, claim: Line): boolean {
    return sameSet(this.calculus.read(line), this.calculus.read(claim));
  }

  finish(): CheckError[] {
    if (!this.rules.has('create')) return [];
    const last = this.steps.at(-1);
    const accounts = new Map<unknown, { created: number; unused: number; at?: Step }>();
    for (const step of this.steps.slice(0, -1)) {
      const key = canonical('or', this.calculus.read(step.line), this.context.formulas);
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

  private consume(application: Application): CheckError | undefined {
    const step = application.first;
    const spent = new Set<Premise>();
    for (const premise of step.premises) {
      if (spent.has(premise)) return { code: 'doubled-premise', premise };
      if (premise.kind !== 'given') spent.add(premise);
    }
    const premise = step.premises.find((each) => this.uses.has(each));
    if (!premise) {
      for (const each of spent) this.uses.set(each, application);
      return undefined;
    }
    const { first, take } = this.uses.get(premise)!;
    const isAnotherOutput =
      first.rule === step.rule &&
      isWithin(step.premises, new Set(first.premises)) &&
      take(this.calculus.read(step.line));
    return isAnotherOutput ? undefined : { code: 'used-up', premise, obstacle: first };
  }
}
