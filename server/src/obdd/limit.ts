/** A stated limit was reached. The message names it, and is fit to show to the user. */
export class LimitError extends Error {}

/** An OBDD needs more nodes than its budget. */
export class NodeLimitError extends LimitError {}

export const grouped = (count: number | bigint): string =>
  String(count).replace(/\B(?=(\d{3})+$)/g, ',');
