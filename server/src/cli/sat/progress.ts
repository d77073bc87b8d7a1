/** Work that ends sooner shows no bar. */
const DELAY_MS = 300;

export interface Progress {
  /** `share` runs from 0 to 1 within each activity. */
  show(activity: string, share: number): void;
  stop(): void;
}

/** A bar on standard error, if that is a terminal. */
export async function startProgress(): Promise<Progress> {
  if (!process.stderr.isTTY) return { show() {}, stop() {} };
  const { SingleBar } = await import('cli-progress');
  const bar = new SingleBar({
    format: 'c {activity} [{bar}] {percentage}%',
    barsize: 30,
    clearOnComplete: true,
    // Turning wrapping off would outlast a Ctrl-C, and this cuts long lines instead.
    linewrap: true,
  });
  const started = Date.now();
  return {
    show(activity, share) {
      if (bar.isActive) bar.update(share, { activity });
      else if (Date.now() - started > DELAY_MS) bar.start(1, share, { activity });
    },
    stop: () => bar.stop(),
  };
}
