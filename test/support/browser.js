import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

const NAMES = ['google-chrome', 'google-chrome-stable', 'chromium', 'chromium-browser'];
const MISSING = 'No Chromium or Chrome found: put one on PATH, or set CHROME_BIN to its path.';

const executablePath =
  process.env.CHROME_BIN ||
  NAMES.flatMap((name) =>
    (process.env.PATH ?? '').split(delimiter).map((directory) => join(directory, name)),
  ).find((path) => existsSync(path));

/** For `describe.skipIf`. Never true in CI, where a missing browser has to fail the run. */
export const skipBrowserTests = !executablePath && !process.env.CI;

// Written directly, because Vitest drops the console output of a file whose tests are all skipped.
if (skipBrowserTests) process.stderr.write(`Skipping the browser tests. ${MISSING}\n`);

/** A headless browser that makes no requests of its own. */
export function launchBrowser() {
  if (!executablePath) throw new Error(MISSING);
  return chromium.launch({
    executablePath,
    args: [
      '--disable-gpu',
      '--disable-quic',
      '--no-first-run',
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
    ],
  });
}
