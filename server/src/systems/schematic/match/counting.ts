import type { Budget } from '../../../core/budget';

/** The copies of one item that these contexts must hold between them. */
export interface Share<Context> {
  readonly contexts: readonly Context[];
  total: number;
}

/** How many copies each context holds, so that every total is met exactly. Undefined if there is no way. */
export function distribute<Context>(
  shares: readonly Share<Context>[],
  budget?: Budget,
): Map<Context, number> | undefined {
  const held = new Map<Context, number>();
  const order: Context[] = [];
  for (const { contexts } of shares)
    for (const context of contexts) if (!order.includes(context)) order.push(context);

  const from = (next: number): boolean => {
    budget?.spend(shares.length);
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
      held.set(context, copies);
      give(copies);
      const fits = from(next + 1);
      give(-copies);
      if (fits) return true;
    }
    return false;
  };
  return from(0) ? held : undefined;
}
