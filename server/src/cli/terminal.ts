/** Standard output without Node's streams, which take a tenth of a short run to load. */
import { fstatSync, writeSync } from 'node:fs';
import { watchOutput } from './program';

const STANDARD_OUTPUT = 1;
let isBuffered = false;

export function print(text: string): void {
  const bytes = Buffer.from(text);
  let written = 0;
  try {
    // Windows consoles need the stream, which knows their encoding.
    isBuffered ||= process.platform === 'win32';
    while (!isBuffered && written < bytes.length)
      written += writeSync(STANDARD_OUTPUT, bytes, written);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    // A reader that stops early, such as `head`, is no error.
    if (code === 'EPIPE') return;
    if (code !== 'EAGAIN') throw error;
    isBuffered = true;
    watchOutput();
  }
  if (written < bytes.length) process.stdout.write(bytes.subarray(written));
}

/** Ends a run whose only output went through `print`, without waiting for V8 to tidy up. */
export function exitIfFlushed(): void {
  if (!isBuffered) process.exit();
}

function isTerminal(): boolean {
  try {
    return fstatSync(STANDARD_OUTPUT).isCharacterDevice() && process.stdout.isTTY === true;
  } catch {
    return false;
  }
}

const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
export const hasColour =
  !NO_COLOR && (FORCE_COLOR ? FORCE_COLOR !== '0' : TERM !== 'dumb' && isTerminal());

const style = (on: number, off: number) => (text: string) =>
  hasColour ? `\x1b[${on}m${text}\x1b[${off}m` : text;

export const colours = {
  bold: style(1, 22),
  dim: style(2, 22),
  red: style(31, 39),
  green: style(32, 39),
  yellow: style(33, 39),
};

export const printJson = (value: unknown): void =>
  void process.stdout.write(`${JSON.stringify(value, undefined, 2)}\n`);
