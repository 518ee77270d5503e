// What loading the library adds to the start of a process, against the same code in one file.
import { strictEqual } from 'node:assert';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';
import { figure, printTable, target, times } from '../measure.js';

const STARTS = 15;
const built = (name) => fileURLToPath(new URL(`../../dist/${name}`, import.meta.url));

/** Runs from a file, so that Node's own loader has started before the clock does. */
const program = (load) => `
  import { createRequire } from 'node:module';
  const require = createRequire(import.meta.url);
  const started = performance.now();
  const { count } = ${load};
  const found = count('one note, no tone', 'no');
  console.log(JSON.stringify({ time: performance.now() - started, found }));`;

export function run() {
  const folder = mkdtempSync(join(tmpdir(), 'kmp-import-'));
  process.on('exit', () => rmSync(folder, { recursive: true }));
  const outfile = join(folder, 'one-file.mjs');
  buildSync({ entryPoints: [built('index.js')], bundle: true, format: 'esm', outfile });
  const loads = {
    'The same code in one file': `await import('./one-file.mjs')`,
    '`import`': `await import(${JSON.stringify(pathToFileURL(built('index.js')))})`,
    '`require`': `require(${JSON.stringify(built('index.cjs'))})`,
  };
  const best = {};
  for (let start = 0; start < STARTS; start++) {
    for (const [name, load] of Object.entries(loads)) {
      writeFileSync(join(folder, 'main.mjs'), program(load));
      const { time, found } = JSON.parse(
        execFileSync(process.execPath, [join(folder, 'main.mjs')]),
      );
      strictEqual(found, 2);
      best[name] = Math.min(best[name] ?? time, time);
    }
  }
  const [oneFile, ...ours] = Object.values(best);
  printTable(
    'Loading the library and making a first short search, in a new process',
    Object.entries(best).map(([name, time]) => ({
      Loading: name,
      'Time, ms': figure(time),
      'Against one file': times(time / oneFile),
    })),
  );
  return [
    target(
      'Time to load the library, against the same code in one file',
      Math.max(...ours) / oneFile,
      {
        atMost: 1.5,
      },
    ),
  ];
}
