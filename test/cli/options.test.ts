import { expect, test } from 'vitest';
import { COLOR_OPTION, parseCommandLine } from '../../src/cli/options.js';

const options = {
  regexp: { short: 'e', value: 'PATTERN', repeats: true, help: '' },
  context: { short: 'C', value: 'NUM', minimum: 0, help: '' },
  quiet: { short: 'q', alias: 'silent', help: '' },
  color: COLOR_OPTION,
};

test.each([
  ['-qC2 a', { quiet: true, context: 2 }, ['a']],
  ['a -qC 2 b', { quiet: true, context: 2 }, ['a', 'b']],
  ['--context 1 --context=3', { context: 3 }, []],
  ['-e -q -e -- --regexp= -qe-x', { regexp: ['-q', '--', '', '-x'], quiet: true }, []],
  ['--color always', { color: 'auto' }, ['always']],
  ['--colour=never --silent', { color: 'never', quiet: true }, []],
  ['- -- -q', {}, ['-', '-q']],
])('%s', (line, values, operands) => {
  expect(parseCommandLine(line.split(' '), options)).toMatchObject({ values, operands });
});

test.each([
  ['-qz', 'unknown option -z'],
  ['--q', 'unknown option --q'],
  ['--constructor', 'unknown option --constructor'],
  ['-e', '-e needs a value: PATTERN'],
  ['--quiet=yes', '--quiet takes no value'],
  ['-C x', "-C is 'x'; use a whole number, 0 or more"],
  ['-C -1', "-C is '-1'; use a whole number, 0 or more"],
  ['--color=red', "--color is 'red'; use one of auto, always, never"],
])('refuses %s', (line, message) => {
  expect(() => parseCommandLine(line.split(' '), options)).toThrow(message);
});
