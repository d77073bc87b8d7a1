/**
 * The budget for loops, which the memos of a theorem or a file spend together. Memos that run again
 * spend out of order, so they cannot tell which statement would be the first to exceed it. `Document`
 * therefore checks an edited text afresh once any such budget runs out.
 */
import { Budget } from '../core/budget';
import { loopBudget } from '../notation/reader';
import type { Session } from './session';

export class LoopAccount {
  spent = 0;
  /** Once a loop has been stopped, the statements after it are not run. */
  isCutShort = false;

  constructor(
    private readonly session: Session,
    /** For an instance, its file's account: all instances share one budget. */
    private readonly shared?: LoopAccount,
  ) {}

  get isExceeded(): boolean {
    return (this.shared ?? this).spent > this.session.budgets.loops;
  }

  /** Negative for a refund. A budget that has run out gets none, or a recursion could spend it again and again. */
  charge(work: number): void {
    if (this.shared) return this.shared.charge(work);
    if (work > 0 || !this.isExceeded) this.spent += work;
    // From now on a statement may stop before it asks again for the instances that it has had made.
    if (this.isExceeded) this.session.isOverBudget = this.session.scheduler.keepsRequested = true;
  }

  throwIfExceeded(): void {
    if (this.isExceeded) loopBudget(this.session.budgets.loops).spend(Infinity);
  }
}

/** The budget as one memo sees it. */
export class LoopMeter extends Budget {
  constructor(private readonly spender: { spend(work: number): void }) {
    super(Infinity, '');
  }

  override spend(work = 1): void {
    this.spender.spend(work);
  }
}
