/** Reduced OBDDs as formulas of `o-eLDT`. A node is a constant, a literal, or an extension variable for a decision. */
import { Diagrams } from '../../core/diagrams';
import { variableOf, type Formula } from '../../core/formula';
import { foldFormula, type Children } from '../../core/traverse';
import type { Proven } from '../../systems/expand/expander';
import { formulaOfNode } from '../../systems/obdd/decisions';
import type { TranslationTask } from '../translation';

/** A node that is not a constant. */
export interface Decision {
  readonly node: Formula;
  /** What `dec-l` and `dec-r` introduce. A literal is short for its own decision. */
  readonly body: Formula;
  readonly variable: Formula;
  readonly branches: readonly [low: Formula, high: Formula];
}

const branchesOf: Children = ({ op, args }) => (op === 'decision' ? [args[0], args[2]] : []);

/** Equal functions get the same node, in all theorems of a file. */
export class NamedNodes {
  readonly definitions: Formula[] = [];
  private readonly nodes = new Map<Formula, Formula>();
  private readonly decisions = new Map<Formula, Decision>();

  constructor(readonly task: TranslationTask) {}

  /** Gives the root of each formula's OBDD. */
  readerFor({ context }: Proven): (formula: Formula) => Formula {
    const { budgets, formulas } = context;
    const diagrams = new Diagrams(this.task.source.order, budgets.obddNodes);
    return (formula) => {
      const written = formulaOfNode(diagrams.begin().of(formula), diagrams, formulas);
      return foldFormula(written, this.name, branchesOf, this.nodes);
    };
  }

  decisionAt(node: Formula): Decision | undefined {
    return this.decisions.get(node);
  }

  private readonly name = (written: Formula, [low, high]: Formula[]): Formula => {
    const { source, names, budget } = this.task;
    const { zero, one } = source.formulas;
    if (written === zero || written === one) return written;
    if (written.op !== 'decision') {
      const variable = variableOf(written);
      const branches = written === variable ? ([zero, one] as const) : ([one, zero] as const);
      this.decisions.set(written, { node: written, body: written, variable, branches });
      return written;
    }
    budget.spend();
    const variable = written.args[1];
    const body = source.formulas.decision(low, variable, high);
    const node = names.extension('e', body);
    this.definitions.push(node);
    this.decisions.set(node, { node, body, variable, branches: [low, high] });
    return node;
  };
}
