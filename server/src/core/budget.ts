import { grouped, LimitError } from '../obdd/limit';

export { grouped, LimitError };

/** Everything that can blow up has a budget, counted in work and never in time. */
export interface Budgets {
  /** Steps of one `auto` search. */
  readonly search: number;
  /** Nodes of the OBDDs for one hover, countermodel or proof. */
  readonly obddNodes: number;
  /** Tries at matching one step against its rule. */
  readonly matching: number;
  /** In one theorem, or outside all: runs of loops and comprehensions, and statements read in loops. */
  readonly loops: number;
}

export const DEFAULT_BUDGETS: Budgets = {
  search: 2_000_000,
  obddNodes: 2_000_000,
  matching: 5_000_000,
  loops: 5_000_000,
};

/** The most symbols in a file that `expand` or `translate` writes. */
export const MAX_SYMBOLS = 40_000_000;

export class Budget {
  private left: number;

  /** `activity` and `unit` complete the sentence "… needs more than 1,000 …". */
  constructor(
    private readonly limit: number,
    private readonly activity: string,
    private readonly unit = 'steps',
  ) {
    this.left = limit;
  }

  get spent(): number {
    return this.limit - this.left;
  }

  spend(work = 1): void {
    if ((this.left -= work) >= 0) return;
    throw new LimitError(
      `${this.activity} needs more than ${grouped(this.limit)} ${this.unit}, the limit.`,
    );
  }
}

/** Runs `action`, and returns the error if it reaches a limit. */
export function withinLimits<T>(action: () => T): T | LimitError {
  try {
    return action();
  } catch (error) {
    if (error instanceof LimitError) return error;
    throw error;
  }
}

/** Long work yields now and then, so that its driver can serve requests or drop it. */
export type Work<T> = Generator<void, T, void>;

export function runToEnd<T>(work: Work<T>): T {
  for (;;) {
    const next = work.next();
    if (next.done) return next.value;
  }
}
