/**
 * The declarations read so far, as a point on a path that is kept between checks. Two checks
 * reach the same point exactly when they have read the same declarations.
 */
export class History {
  private next: History | undefined;
  private kept: unknown;

  constructor(private readonly event?: unknown) {}

  after(event: unknown): History {
    if (!this.next || this.next.event !== event) this.next = new History(event);
    return this.next;
  }

  /** Computes a value that depends only on the history, once. */
  once<T>(compute: () => T): T {
    return (this.kept ??= compute()) as T;
  }
}
