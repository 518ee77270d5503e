// npm run bench                    every suite
// npm run bench -- pattern calls   only these suites
// npm run bench -- my.log          one pattern, on your own files
// npm run bench -- --write         every suite, then rewrite the figures and the chart in docs/
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { formatTable } from './measure.js';
import { describeMachine, writeDocs } from './report.js';

const FIRST = [
  'pattern',
  'calls',
  'native',
  'hostile',
  'scale',
  'chromium',
  'keywords',
  'dictionaries',
  'messages',
  'building',
  'saved',
  'loose',
  'filter',
  'streams',
  'redact',
];
const present = readdirSync(new URL('suites', import.meta.url)).map((file) => file.slice(0, -3));
const suites = [...new Set([...FIRST, ...present])].filter((name) => present.includes(name));

/** Each suite gets a process of its own, so that none inherits another's heap or compiled code. */
async function runSuite(name, files) {
  const child = fork(new URL('suite-process.js', import.meta.url), [name, ...files], {
    execArgv: ['--expose-gc'],
    stdio: ['ignore', 'pipe', 'inherit', 'ipc'],
  });
  const result = { output: '', targets: [] };
  child.on('message', (targets) => result.targets.push(...targets));
  child.stdout.setEncoding('utf8').on('data', (text) => {
    result.output += text;
    process.stdout.write(text);
  });
  const [status] = await once(child, 'close');
  if (status !== 0) fail(`The ${name} suite failed`);
  return result;
}

function fail(message) {
  console.error(message);
  process.exit(1);
}

const { values, positionals } = parseArgs({
  options: { write: { type: 'boolean' } },
  allowPositionals: true,
});
if (values.write && positionals.length > 0) fail('--write takes the figures of one whole run');
const files = positionals
  .filter((word) => !suites.includes(word))
  .map((word) => resolve(process.env.INIT_CWD ?? '', word));
for (const file of files) {
  if (!existsSync(file)) fail(`${file} is neither a file nor a suite (${suites.join(', ')})`);
}

console.log(describeMachine());
const results = files.length > 0 ? [await runSuite('pattern', files)] : [];
for (const name of suites) {
  if (positionals.length === 0 || positionals.includes(name))
    results.push(await runSuite(name, []));
}
const reported = results.flatMap((result) => result.targets);
const targets = reported.filter((row) => 'Target' in row);
if (targets.length > 0) console.log(formatTable('Targets', targets));
if (values.write) writeDocs(reported, results.map((result) => result.output).join(''));
