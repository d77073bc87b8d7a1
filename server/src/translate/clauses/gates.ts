/** Reckhow's def(A) (4.2.4.2): a literal for each formula, and an extension axiom for each binary one. */
import type { Budget } from '../../core/budget';
import type { BinaryOperator, Formula, Formulas } from '../../core/formula';
import type { Sequent } from '../../core/line';
import { foldFormula, unfolding } from '../../core/traverse';
import type { FreshNames } from '../../systems/expand/fresh-names';

export class Gates {
  /** The extension variables made here, and not by the parent, oldest first. */
  readonly definitions: Formula[] = [];
  private readonly variables = new Map<Formula, Formula>();
  private readonly literals = new Map<Formula, Formula>();
  /** Any variable `p` gives the constant 0 as `p & ~p`. */
  private arbitrary: Formula | undefined;

  /** It shares the gates that `parent` has now. */
  constructor(
    readonly formulas: Formulas,
    private readonly names: FreshNames,
    private readonly budget?: Budget,
    private readonly parent?: Gates,
  ) {
    this.arbitrary = parent?.arbitrary;
  }

  /** An extension variable of the source has the literal of its body. A formula may come from another table. */
  readonly encode = (formula: Formula): Formula =>
    foldFormula(formula, (each, args) => this.literalFor(each, args), unfolding, this.literals);

  /** The clause of `A, B |- C` is `~a | ~b | c`. */
  clauseFor({ left, right }: Sequent): Set<Formula> {
    const denied = left.map((formula) => this.formulas.complement(this.encode(formula)));
    return new Set([...denied, ...right.map(this.encode)]);
  }

  private literalFor({ op, name }: Formula, [a, b]: Formula[]): Formula {
    const { formulas } = this;
    if (op === 'var') return a ?? formulas.variable(name);
    if (op === 'not') return formulas.complement(a);
    if (op !== 'zero' && op !== 'one') return this.gate(op as BinaryOperator, a, b);
    this.arbitrary ??= this.names.variable('any');
    const zero = this.gate('and', this.arbitrary, formulas.not(this.arbitrary));
    return op === 'zero' ? zero : formulas.not(zero);
  }

  private gate(op: BinaryOperator, left: Formula, right: Formula): Formula {
    const body = this.formulas.binary(op, left, right);
    let variable = this.parent?.variables.get(body) ?? this.variables.get(body);
    if (!variable) {
      this.budget?.spend();
      this.variables.set(body, (variable = this.names.extension('t', body)));
      this.definitions.push(variable);
    }
    return variable;
  }
}
