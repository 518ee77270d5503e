// One pattern in a browser, where there is no Buffer. The page runs the same `race`.
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { corpus, drawPatterns, REAL_TEXTS } from '../corpus.js';
import { figure, geometricMean, printTable, target, times } from '../measure.js';

const PAGE_SCRIPT = `
  import { count } from '../dist/index.js';
  import { race } from './race.js';
  import { countWithIndexOf, plainKmp } from './peers.js';
  Object.assign(globalThis, { count, race, countWithIndexOf, plainKmp });`;

/** Runs in the page. */
async function measureInPage(patterns) {
  const bytes = new Uint8Array(await (await fetch('text')).arrayBuffer());
  const string = new TextDecoder().decode(bytes);
  const results = [];
  for (const pattern of patterns) {
    const encoded = new TextEncoder().encode(pattern);
    results.push({
      strings: await race({
        ours: () => count(string, pattern),
        peer: () => countWithIndexOf(string, pattern),
      }),
      bytes: await race({
        ours: () => count(bytes, encoded, { overlap: true }),
        peer: () => plainKmp(bytes, encoded),
      }),
    });
  }
  return results;
}

export async function run() {
  const { launchBrowser, skipBrowserTests } = await import('../../test/support/browser.js');
  if (skipBrowserTests) return [];
  const stdin = {
    contents: PAGE_SCRIPT,
    resolveDir: fileURLToPath(new URL('..', import.meta.url)),
  };
  const [script] = buildSync({ stdin, bundle: true, write: false }).outputFiles;
  const browser = await launchBrowser();
  const page = await browser.newPage();
  // An isolated page gets the fine clock.
  const headers = {
    'content-type': 'text/html',
    'cross-origin-opener-policy': 'same-origin',
    'cross-origin-embedder-policy': 'require-corp',
  };
  let body = '';
  await page.route('**/*', (route) => route.fulfill({ headers, body }));
  await page.goto('http://localhost/');
  await page.addScriptTag({ content: script.text });

  const rows = [];
  const ratios = [];
  for (const name of REAL_TEXTS) {
    const { bytes, string } = corpus(name);
    body = bytes;
    const patterns = drawPatterns(string).filter((_, index) => index % 2 === 0);
    const results = await page.evaluate(measureInPage, patterns);
    const speed = (kind, who) =>
      figure(bytes.length / geometricMean(results.map((result) => result[kind][who])) / 1e6);
    ratios.push(...results.map(({ strings }) => strings.peer / strings.ours));
    rows.push({
      Text: name,
      Bytes: speed('bytes', 'ours'),
      'Plain KMP on bytes': speed('bytes', 'peer'),
      Strings: speed('strings', 'ours'),
      '`String.indexOf`': speed('strings', 'peer'),
      'Worst string case': times(Math.min(...ratios.slice(-results.length))),
    });
  }
  printTable(`Counting one pattern in Chromium ${browser.version()} (GB/s of UTF-8)`, rows);
  await browser.close();
  return [
    target('Strings in Chromium, against `String.indexOf`', geometricMean(ratios), {
      atLeast: 0.8,
    }),
  ];
}
