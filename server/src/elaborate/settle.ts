import { Proof } from '../core/proof';
import { LimitError, withinLimits, type Work } from '../core/budget';
import type { CheckedTheorem } from './checked-theorem';

/** Gives a patched theorem its verdict: the kernel checks all of its moves again, in order. */
export function* settle(checked: CheckedTheorem): Work<void> {
  const proof = new Proof(checked.claim!, checked.outer!);
  let count = 0;
  for (const { support, item } of checked.entries) {
    for (const each of item ? [...support, item] : support) {
      withinLimits(() => proof.add(each));
      if (++count % 256 === 0) yield;
    }
  }
  if (checked.problems().some(({ severity }) => severity === 'error')) proof.spoil();
  const result = withinLimits(() => proof.conclude());
  checked.theorem = result instanceof LimitError ? proof.abandon() : result.theorem;
  checked.isSettled = true;
}

const SETTLED_AT_ONCE = 200;

/** A long theorem waits for its verdict until someone asks. */
export function* settleIfSmall(checked: CheckedTheorem): Work<void> {
  if (checked.entries.length <= SETTLED_AT_ONCE) yield* settle(checked);
}
