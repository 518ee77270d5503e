// An editor shows the comment that stands above a declaration.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../support/install.js';
import { EXPORTS } from './released.js';

const folder = join(ROOT, 'dist/types');
const declarations = readdirSync(folder, { recursive: true })
  .filter((name) => name.endsWith('.d.ts'))
  .map((name) => readFileSync(join(folder, name), 'utf8'))
  .join('\n');

test('every exported function has TSDoc with an example', () => {
  const names = Object.values(EXPORTS)
    .flat()
    .filter((name) => name !== 'default');
  const isDocumented = (name) =>
    new RegExp(`@example\\n( \\*.*\\n)+export declare function ${name}\\b`).test(declarations);
  expect(names.filter((name) => !isDocumented(name))).toEqual([]);
});

test.each([
  ...'Matcher Pattern Keywords Scanner TextProcessor SectionParser'
    .split(' ')
    .map((name) => `interface ${name}`),
  'default class StreamSearch',
])('every method of %s has TSDoc', (heading) => {
  const [body] = declarations.match(new RegExp(`^export ${heading}\\b.*?^}`, 'ms'));
  const methods = Array.from(body.matchAll(/(\*\/)?\n {4}(\w+)[<(]/g));
  expect(methods).not.toEqual([]);
  expect(methods.filter(([, comment]) => !comment).map(([, , name]) => name)).toEqual([]);
});
