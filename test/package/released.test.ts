import { expect, test } from 'vitest';
import { kmp } from '../cli/kmp.js';
import { ROOT, run } from '../support/install.js';
import { EXPORTS, FLAGS, METHODS } from './released.js';

function evaluate(expression) {
  const program = `import { compile, compileKeywords } from 'kmp-search';
    console.log(JSON.stringify(${expression}));`;
  return JSON.parse(run(ROOT, process.execPath, '--input-type=module', '--eval', program));
}

test.each(Object.entries(EXPORTS))('%s exports what it released, and no more', (entry, names) => {
  expect(evaluate(`Object.keys(await import('${entry}')).sort()`)).toEqual(names);
});

test.each(Object.entries(METHODS))('%s has its released methods', (maker, names) => {
  const isMethod = `(name) => typeof ${maker}[name] === 'function'`;
  expect(evaluate(`${JSON.stringify(names)}.filter(${isMethod})`)).toEqual(names);
});

test.each(Object.entries(FLAGS))('kmp %s takes its released flags', (command, flags) => {
  expect(kmp([command, ...flags, '--help'])).toMatchObject({ status: 0, stderr: '' });
  expect(kmp([command, ...flags, '--never-released', '--help']).status).toBe(2);
});
