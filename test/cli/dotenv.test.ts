// A value of a .env file is masked as any of its loaders would read it.
// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the strings are .env files.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'dotenv';
import { expand } from 'dotenv-expand';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseDotenv } from '../../src/cli/redact/dotenv.js';
import { directory, ENV, kmp, run } from './kmp.js';

const OUTER = { OUTER: 'from-outside' };

function variableOf(list, name = 'P') {
  return parseDotenv(list, 'env', OUTER).variables.find((variable) => variable.name === name);
}

test.each([
  ['P=Tr0ub\\$dor', 'Tr0ub$dor'],
  ["P='it'\\''s-secret'", "it's-secret"],
  ['P=two\\ words', 'two words'],
  ['P="semi-secret";', 'semi-secret'],
  ['P=pa$$word99', 'pa$word99'],
  ['P=pa$$word99', 'word99'],
  ['export A=1 P=second-one', 'second-one'],
  ['A=old\nexport A=new P=$A!', 'old!'],
  ['A=1; declare -x P="declared"', 'declared'],
  ["P=$'tab\\there\\303\\251\\u00e9'", 'tab\thereéé'],
  ['P=first\\\nsecond', 'firstsecond'],
  ['P=${NOPE:-fallback1}', 'fallback1'],
  ['A=head\nP=${A}-tail1234', 'head-tail1234'],
  ['P=${NOPE:-${OUTER}}!', 'from-outside!'],
  ['OUTER=inside\nP=$OUTER!', 'inside!'],
  ['OUTER=inside\nP=$OUTER!', 'from-outside!'],
  ['P=abc #def-ghi-jkl', 'abc #def-ghi-jkl'],
  ['P=#starts-so', '#starts-so'],
  ['P="a\\tb$$c" # note', 'a\tb$c'],
  ["A=it's\nP=later\\ line", 'later line'],
])('%j holds %j', (list, value) => {
  expect(variableOf(list).values).toContain(value);
});

test.each([
  ['P=Welcome to it', ['Welcome to it']],
  ['P="quoted" # note', ['quoted']],
  ['P= # only a note', ['']],
])('%j holds no more than %j', (list, values) => {
  expect([...new Set(variableOf(list).values)]).toEqual(values);
});

const words = (...pieces) => fc.string({ unit: fc.constantFrom(...pieces), maxLength: 4 });
const REFERENCES = ['$A', '${B}', '${OUTER}', '${NOPE:-d}', '${A:+e}', '${B-f}', '$NOPE', '\\$'];
const word = fc.oneof(
  words('a', '#', '=', '\\ ', '\\"', "\\'", '\\\\', '$1', '${NOPE:-"g h"}', ...REFERENCES),
  words('b', ' ', '$A', '\\n', '"', '#', '\n', ';').map((text) => `'${text}'`),
  words('c', ' ', "'", '\\"', '\\\\', '\\n', '\n', ' #', ...REFERENCES).map((text) => `"${text}"`),
  words('d', '\\n', "\\'", '\\x41', '\\101', '\\q').map((text) => `$'${text}'`),
);
const line = fc.tuple(
  fc.constantFrom('', 'export ', '  '),
  fc.constantFrom('A=', 'B=', 'P='),
  fc.array(word, { maxLength: 3 }).map((parts) => parts.join('')),
  fc.constantFrom('\n', ';\n', ' # note\n', '; '),
);
const FILES = fc
  .sample(fc.array(line, { minLength: 1, maxLength: 4 }), 150)
  .map((lines) => lines.flat().join(''));

test.skipIf(process.platform === 'win32')('every value that bash reads is found', () => {
  const cwd = directory({ ...FILES });
  const script = `for ((i = 0; i < ${FILES.length}; i++)); do
    unset A B P; . ./$i; printf '%s\\0' "$A" "$B" "$P"; done`;
  const { stdout, stderr } = run('bash', ['--norc', '-c', script], {
    cwd,
    env: { ...ENV, ...OUTER },
  });
  expect(stderr).toBe('');
  for (const [index, value] of stdout.split('\0').entries()) {
    const list = FILES[Math.floor(index / 3)];
    if (value) expect(variableOf(list, 'ABP'[index % 3]).values, list).toContain(value);
  }
});

test('every value that dotenv and dotenv-expand read is found', () => {
  // dotenv-expand never ends if a value names a variable that holds its own name.
  for (const list of FILES.filter((text) => !/^.*([AB])=.*\$\{?\1/s.test(text))) {
    const { parsed } = expand({ parsed: parse(list), processEnv: { ...OUTER } });
    for (const [name, value] of [parse(list), parsed].flatMap(Object.entries)) {
      expect(variableOf(list, name).values, list).toContain(value);
    }
  }
});

function redact(list, input, ...flags) {
  const cwd = directory({ env: list });
  return { cwd, ...kmp(['redact', '--dotenv=env', ...flags], { cwd, input }) };
}

test('only a value of which no reading is masked is called short', () => {
  const list = 'set -a\nP=Zq81#xKp77\nQ=abc #def-ghi\nPORT=3000 # the port\nR=one\\\ntwo\n';
  expect(redact(list, 'Zq81#xKp77, abc #def-ghi, onetwo, 3000')).toMatchObject({
    stdout: '***, ***, ***, 3000',
    stderr: expect.stringMatching(/^kmp: env: not masked, .* characters: PORT;.*\n$/),
  });
});

test('a piece that the shell would take for a command is masked, unless it is a plain word', () => {
  const list = 'A=sup3r;s3cretpart\nB=Acme Corporation\nC=x://db?a=1&sslmode=require\n';
  expect(redact(list, 's3cretpart: not found, Corporation require').stdout).toBe(
    '***: not found, Corporation require',
  );
});

test.each([
  ["P='Xk29vL!q7 Rm4Tz#9w and more'", ['Xk29vL!q7', 'Rm4Tz#9w', 'Xk29vL!q7 Rm4Tz']],
  ["P='Xk29$vLq7$$Rm4Tz'", ['Xk29Lq7$Rm4Tz']],
  ['P="Welcome to Springfield-on-Sea, visitor42"', []],
  [`P='{"oauth2ClientId": "Abc12345xyz", "keys": ["Rm4Tz9wq"]}'`, ['Abc12345xyz', 'Rm4Tz9wq']],
])('xargs and make leave of %s the pieces %j', (list, pieces) => {
  expect(variableOf(list).others.sort()).toEqual(pieces.sort());
});

test('nothing is run, and what cannot be known is named without its value', () => {
  const list = 'A=known-part$(touch ran)\nB=`touch ran`\nC=${NOPE}\nD=$A\nE=Tr0ub$dor\n';
  const { cwd, status, stdout, stderr } = redact(list, 'known-part123');
  expect([status, stdout, existsSync(join(cwd, 'ran'))]).toEqual([0, '***123', false]);
  expect(stderr).toMatch(/^kmp: env: may not be masked.*: A, B, C, D;.*\n$/);
  expect(stderr).not.toMatch(/touch|known-part/);
});

test('--names chooses among the variables, which may still use the others', () => {
  const list = 'HOST=db.example\nDB_URL=x://${HOST}/1\nAPI_KEY=hunter22\nPORT=1\n';
  const input = 'db.example x://db.example/1 hunter22';
  expect(redact(list, input, '--names=*_URL', '--names=API_KEY')).toMatchObject({
    stdout: 'db.example *** ***',
    stderr: '',
  });
  expect(redact(list, input, '--names=*_TOKEN')).toMatchObject({
    status: 2,
    stdout: '',
    stderr: 'kmp: --names *_TOKEN matches no name in env\n',
  });
});
