import type { Budget } from '../../../core/budget';

/** The copies of one item that these contexts must hold between them. */
export interface Share<Context> {
  readonly contexts: readonly Context[];
  total: number;
}

/** Whether each context can hold some number of copies, so that every total is met exactly. */
export function canDistribute<Context>(shares: readonly Share<Context>[], budget: Budget): boolean {
  const order: Context[] = [];
  for (const { contexts } of shares)
    for (const context of contexts) if (!order.includes(context)) order.push(context);

  const from = (next: number): boolean => {
    budget.spend(shares.length);
    if (next === order.length) return shares.every(({ total }) => total === 0);
    const context = order[next];
    let most = Infinity;
    let isForced = false;
    for (const { contexts, total } of shares) {
      if (!contexts.includes(context)) continue;
      most = Math.min(
        most,
        Math.floor(total / contexts.filter((other) => other === context).length),
      );
      isForced ||= contexts.every((other) => order.indexOf(other) <= next);
    }
    const give = (copies: number) => {
      for (const share of shares)
        for (const other of share.contexts) if (other === context) share.total -= copies;
    };
    for (let copies = most; copies >= (isForced ? most : 0); copies--) {
      give(copies);
      const fits = from(next + 1);
      give(-copies);
      if (fits) return true;
    }
    return false;
  };
  return from(0);
}
