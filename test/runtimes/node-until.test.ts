// untilStream leans on how Node's `pipeline` is written, so its tests run on each version of Node.
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT, run } from '../support/install.js';

const installed = (path) => join(ROOT, 'test/runtimes/node_modules', path);

test.each(['node-20', 'node-22', 'node-24', 'node'])('the tests of untilStream on %s', (name) => {
  const vitest = ['node_modules/vitest/vitest.mjs', 'run', '--reporter=json'];
  const output = run(ROOT, installed(`${name}/bin/node`), ...vitest, 'test/stream/node-until');
  const { numPassedTests, numTotalTests } = JSON.parse(output);
  expect(numPassedTests).toBe(numTotalTests);
  expect(numTotalTests).toBeGreaterThan(0);
});

test.each([
  ['bun', '--eval'],
  ['deno', 'eval'],
])('%s releases an endless generator', (name, flag) => {
  const program = `import { text } from 'node:stream/consumers';
    import { pipeline } from 'node:stream/promises';
    import { redactStream, untilStream } from './dist/stream/node.js';
    async function* endless() {
      try {
        for (let number = 1; number < 1e6; number++) yield number + ' ';
        console.log('read to the end');
      } finally {
        console.log('closed');
      }
    }
    console.log(await pipeline(endless, untilStream('4 5'), text));
    console.log(await pipeline(endless, redactStream('2'), untilStream('4 5'), text));`;
  expect(run(ROOT, installed(`.bin/${name}`), flag, program)).toBe(
    'closed\n1 2 3 \nclosed\n1 *** 3 \n',
  );
});
