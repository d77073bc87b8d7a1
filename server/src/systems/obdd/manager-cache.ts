import type { ProofContext } from '../../core/system';
import type { VariableOrder } from '../../core/order';
import { Diagrams } from '../../core/diagrams';

const ORDERS_KEPT = 3;

/** The diagrams of one proof, in each of the orders that it used last. */
export class ManagerCache {
  private recent: Diagrams[] = [];

  constructor(readonly context: ProofContext) {}

  /** Starts a task in this order, or else in the one used last. */
  begin(order: VariableOrder = this.recent[0]?.order ?? this.context.order): Diagrams {
    const { budgets } = this.context;
    if (this.recent[0]?.order !== order) {
      const diagrams =
        this.recent.find((each) => each.order === order) ?? new Diagrams(order, budgets.obddNodes);
      this.recent = [...new Set([diagrams, ...this.recent])].slice(0, ORDERS_KEPT);
    }
    return this.recent[0].begin();
  }
}
