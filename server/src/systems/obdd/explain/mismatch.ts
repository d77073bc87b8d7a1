/** Says how a step of `OBDD` or `R-OBDD` differs from what its rule gives. */
import type { Formula } from '../../../core/formula';
import type { Step } from '../../../core/items';
import { ManagerCache, membersIn } from '../../../core/rules/obdd';
import { literalsIn } from '../../../core/rules/obdd-group';
import { obddStepOf, type ObddStep } from '../../../core/rules/obdd-rules';
import { meaningOf } from '../../../core/system';
import { inputsOf } from '../../../core/traverse';
import { FALSE, TRUE, type Node } from '../../../obdd/manager';
import { holdsAt, leastModel } from '../../../obdd/queries';
import { describeAssignment } from '../../../semantics/describe';
import { nameOf, plural, quote, stepOf, withCountermodel } from '../../explain/context';
import type { ErrorContext, Worded } from '../../explain/context';
import { orderOf } from '../orders';

const EFFECTS: Record<string, string> = {
  join: 'replaces one OBDD of each premise by their conjunction, and keeps all the others',
  merge: 'replaces two OBDDs by their disjunction, and keeps all the others',
  project: 'changes one OBDD, and keeps all the others',
  weaken: 'changes one OBDD, and keeps all the others',
  contract: 'drops one of two equal OBDDs, and keeps all the others',
};

export class ObddMismatch {
  private readonly step: Step;
  private readonly at: ObddStep;
  private readonly members: (readonly Formula[])[];

  constructor(private readonly context: ErrorContext) {
    const { environment } = context;
    const step = (this.step = stepOf(context));
    this.members = membersIn(step);
    const diagrams = new ManagerCache(environment).begin(orderOf(step, environment.order));
    this.at = obddStepOf(step, this.members, diagrams);
  }

  explain(): Worded {
    const { step, context } = this;
    if (step.rule === 'group') return withCountermodel(this.grouping(), context);
    if (step.rule === 'one') return withCountermodel('`one` gives the single OBDD `1`.', context);
    return this.wrongFunction() ?? withCountermodel(this.wrongMembers(), context);
  }

  /** When it is clear which members the rule was applied to. */
  private wrongFunction(): Worded | undefined {
    const { step, context } = this;
    const { diagrams, above, below, args, gone, added } = this.at;
    const isWhole = [below, ...above].every((members) => members.length === 1);
    const [taken, made] = isWhole ? [above.flat(), below] : [gone, added];
    const [a, b] = taken;
    const takes = step.rule === 'join' || step.rule === 'merge' ? 2 : 1;
    if (step.rule === 'contract' || taken.length !== takes || made.length !== 1) return undefined;
    const isAcross = (x: Node, y: Node) => above[0].includes(x) && above[1].includes(y);
    if (step.rule === 'join' && !isAcross(a, b) && !isAcross(b, a)) return undefined;

    const derived = diagrams.compute(({ and, or, exists }) => {
      if (takes === 2) return (step.rule === 'join' ? and : or)(a, b);
      return step.rule === 'project' ? exists(a, args) : a;
    });
    const lost = diagrams.compute(({ and, not }) => and(derived, not(made[0])));
    const differing = lost !== FALSE ? lost : diagrams.compute(({ xor }) => xor(derived, made[0]));
    const ones = leastModel(diagrams.obdd, differing)!;
    const named = isWhole
      ? step.premises.map((premise) => nameOf(premise, context))
      : taken.map((node) => quote(this.written(node)));
    const source = {
      join: `the join of ${named.join(' and ')}`,
      merge: `the disjunction of ${named.join(' and ')}`,
      project: `the projection of ${named[0]}`,
    }[step.rule];
    const subject = isWhole ? 'This line' : quote(this.written(made[0]));
    const differs = source ? 'is not' : 'is not the same function as';
    const claim = step.rule === 'weaken' ? 'is not implied by' : differs;
    const assignment = this.assignment(ones);
    const values = describeAssignment(assignment, meaningOf(context.environment));
    const value = holdsAt(diagrams.obdd, made[0], ones) ? 1 : 0;
    const advice =
      lost === FALSE && context.environment.system.rules.has('weaken')
        ? ' It is implied, so a `weaken` step after the exact result would give it.'
        : '';
    return {
      message:
        `${subject} ${claim} ${source ?? named[0]}.${advice}\n` +
        `${values ? `When ${values}, it` : 'It'} is ${value}, but ${source ?? named[0]} is ${1 - value}.`,
      formula: isWhole ? undefined : this.members[0][below.indexOf(made[0])],
      // Elsewhere the assignment tells the functions apart, but refutes nothing.
      countermodel: isWhole && lost !== FALSE && step.rule !== 'project' ? assignment : undefined,
    };
  }

  private wrongMembers(): string {
    const { rule, premises } = this.step;
    const { above, below, gone, added } = this.at;
    const count = above.flat().length - (rule === 'project' || rule === 'weaken' ? 0 : 1);
    const quoted = (node: Node) => quote(this.written(node));
    const list = (nodes: readonly Node[]) =>
      nodes.slice(0, 4).map(quoted).join(', ') + (nodes.length > 4 ? ', …' : '');
    const drops = gone.length > 0 && `drops ${list(gone)}`;
    const changes = [drops, added.length > 0 && `adds ${list(added)}`].filter(Boolean);
    const size =
      count > 0 && count !== below.length
        ? ` From ${premises.length === 1 ? 'this premise' : 'these premises'} it gives ${plural(count, 'OBDD')}, not ${below.length}.`
        : '';
    return `\`${rule}\` ${EFFECTS[rule]}.${size} This line ${changes.join(' and ') || 'changes nothing'}.`;
  }

  private grouping(): string | Worded {
    const { diagrams, below } = this.at;
    const [premise] = this.step.premises;
    const name = nameOf(premise, this.context);
    if (premise.kind !== 'given')
      return `\`group\` regroups a given clause, and ${name} is not a given.`;
    const [stated, given] = this.members;
    const isNoClause = (member: Formula) => !literalsIn(member, diagrams);
    if (given.some(isNoClause))
      return `\`group\` regroups a given clause, and ${name} is not a clause.`;
    const formula = stated.find((member, i) => isNoClause(member) || below[i] === FALSE);
    const message = formula && `${quote(formula)} is not a group of literals, such as \`a | ~b\`.`;
    if (message && diagrams.of(formula) !== TRUE) return { message, formula };
    return `\`group\` must put each literal of ${name}, and no other, into exactly one OBDD.`;
  }

  private written(node: Node): Formula {
    return this.members.flat()[[this.at.below, ...this.at.above].flat().indexOf(node)];
  }

  private assignment(ones: ReadonlySet<number>): Map<Formula, number> {
    const { variables, order } = this.at.diagrams;
    const set = new Set([...ones].map((number) => variables[number]));
    const bound = new Set(this.step.rule === 'project' ? this.step.args : []);
    const stated = new Set(inputsOf(this.members[0]));
    const shown = variables.filter((variable) => !bound.has(variable) || stated.has(variable));
    return new Map(order.sort(shown).map((variable) => [variable, Number(set.has(variable))]));
  }
}
