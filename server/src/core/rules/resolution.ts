/** Resolution, and the systems that add to it: ER, BC, RAT, SBC, GER and PR. */
import type { CheckError } from '../errors';
import { variableOf, type Formula } from '../formula';
import { lineOfPremise, type ProofItem, type Step } from '../items';
import type { Line } from '../line';
import type { Evidence, Findings, GlobalRule, ProofContext, RuleChecker } from '../system';
import { resolveChain } from './chain';
import { admitClause, checkWeakening, clauseOf, isWithin, sameSet, type Clause } from './clause';
import { admitGate, checkExtension } from './extension-clauses';
import { Orderliness, Regularity, type PathRule } from './paths';
import { Phases } from './phases';
import { checkWitness, RedundancyRule } from './redundancy';

declare module '../errors' {
  interface ErrorDetails {
    'new-variable': unknown;
    'wrong-resolvent': { resolvent: Clause };
  }
}

export class ResolutionChecker implements RuleChecker {
  readonly admitBody = admitGate;

  constructor(private readonly context: ProofContext) {}

  admit(line: Line): CheckError | undefined {
    return admitClause(clauseOf(line));
  }

  check(step: Step, { redundancy = {} }: Evidence): CheckError | Findings | undefined {
    const { formulas } = this.context;
    const { rule, premises, starred } = step;
    const line = clauseOf(step.line);
    if (rule === 'weaken') return checkWeakening(clauseOf(lineOfPremise(premises[0])), line);
    if (rule === 'ext') return checkExtension(line, starred, formulas);
    // The other rules but `res` are checked against the live clauses, by `RedundancyRule`.
    if (rule === 'rup') return { redundancy };
    if (rule !== 'res') return checkWitness(rule, step.args, line) ?? { redundancy };
    const chain = resolveChain(premises, formulas);
    if ('code' in chain) return chain;
    const { resolvent } = chain;
    return (starred ? isWithin(resolvent, line) : sameSet(resolvent, line))
      ? undefined
      : { code: 'wrong-resolvent', resolvent };
  }

  isClaim(line: Line, claim: Line): boolean {
    return sameSet(clauseOf(line), clauseOf(claim));
  }

  globalRules() {
    const { system, formulas, order } = this.context;
    const { options, rules, base } = system;
    return [
      options.has('no-new-vars') && new NoNewVariables(),
      (rules.has('rup') || rules.has('bc')) && new RedundancyRule(formulas),
      options.has('regular') && this.alongPaths(new Regularity()),
      options.has('ordered') && this.alongPaths(new Orderliness(order)),
      base === 'GER' && new Phases(formulas),
    ];
  }

  private alongPaths(paths: PathRule): GlobalRule {
    const add: GlobalRule['add'] = (item, accepted) => {
      if (!accepted || item.kind !== 'step') return undefined;
      if (item.rule !== 'res') return item.rule === 'weaken' ? paths.follow(item, []) : undefined;
      const chain = resolveChain(item.premises, this.context.formulas);
      return 'code' in chain ? chain : paths.follow(item, chain.pivots);
    };
    return { add };
  }
}

class NoNewVariables implements GlobalRule {
  private readonly known = new Set<Formula>();

  add(item: ProofItem): CheckError | undefined {
    if (item.kind === 'given')
      for (const literal of clauseOf(item.line)) this.known.add(variableOf(literal));
    if (item.kind !== 'step') return undefined;
    const variables = [...clauseOf(item.line), ...item.args].map(variableOf);
    const formula = variables.find((variable) => !this.known.has(variable));
    return formula && { code: 'new-variable', formula };
  }
}
