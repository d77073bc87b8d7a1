import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

/** The path of the first of these programs that is installed. */
export function findProgram(...names) {
  const folders = process.env.PATH.split(delimiter);
  const found = names.flatMap((name) => folders.map((at) => join(at, name))).find(existsSync);
  if (!found) throw new Error(`The editor tests need \`${names[0]}\` on the PATH.`);
  return found;
}

export const launchChromium = () =>
  chromium.launch({ executablePath: findProgram('chromium', 'chromium-browser', 'google-chrome') });
