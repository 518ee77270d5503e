// Redaction of what real programs print: parts, escapes, live lines and whole texts.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { generateKeyPairSync } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { text as readAll } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { inspect } from 'node:util';
import { describe, expect, test, vi } from 'vitest';
import { logLines, SECRETS } from '../../bench/secrets.js';
import { compileKeywords, createRedactor, redact } from '../../src/index.js';
import { Judge } from '../../src/stream/redact/judge.js';
import { Readings } from '../../src/stream/redact/readings.js';
import { runRound } from '../fuzz/escapes.js';
import { cut } from '../support/oracles.js';
import { drive, encode, FORMS } from './drivers.js';

const ENCODED = { encoded: true };

/** Checks on the way that a whole text, its bytes and small chunks agree. */
function masked(text, secrets, options = ENCODED) {
  const matcher = compileKeywords([secrets].flat());
  const whole = redact(text, matcher, options);
  const chunked = drive(createRedactor(matcher, options), cut(encode(text), [1, 7]));
  expect(Buffer.concat(chunked).toString()).toBe(whole);
  return whole;
}

describe('parts', () => {
  const { privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  const KEY = privateKey.export({ type: 'pkcs8', format: 'pem' });

  test.each([
    ['console.log', inspect({ KEY })],
    ['a prefix', KEY.replace(/^/gm, 'web | ')],
    ['YAML', `key: |\n${KEY.replace(/^/gm, '  ')}`],
    ['echo', KEY.replaceAll('\n', ' ')],
    ['CRLF', KEY.replaceAll('\n', '\r\n')],
    ['JSON with a prefix', JSON.stringify(KEY.replace(/^/gm, '> '))],
  ])('no line of a key passes after %s', (_, text) => {
    expect(masked(text, KEY)).not.toMatch(/\w{8}|PRIVATE/);
  });

  test.each([
    ['hunter22\n', 'pw=hunter22 ok', 'pw=*** ok'],
    ['postgres://app:Vv55urlOnly@db/shop', "password: 'Vv55urlOnly',", "password: '***',"],
    ['redis://:p%40ss%2Fword@db', 'p@ss/word p%40ss%2Fword', '*** ***'],
    ['amqp://app:p@ssword@mq/', 'p@ssword', '***'],
    ['amqp://app:with/slash@mq', 'with/slash', '***'],
    ['https://host:8080/path/to@you', '8080/path/to', '8080/path/to'],
    ['jdbc:mysql://db/shop?user=app&password=Vv%4055url&ssl=1', 'app Vv@55url', 'app ***'],
    ['Server=db;User Id=sa;Pwd=Qw3rty!Zx9;', 'sa, Qw3rty!Zx9', 'sa, ***'],
    ['Bearer tok-123456', 'token: tok-123456', 'token: ***'],
    ['Basic authentication failed', 'authentication', 'authentication'],
    ['x://app:12345@db', '12345', '12345'],
    ['{\n "id": "admin",\n "keys": ["k-123456"]\n}', '{"admin":["k-123456"]}', '{"admin":["***"]}'],
    ['{"pem":"first-line\\nsecond-line\\n"}', 'second-line first-line', '*** ***'],
    ['{"url":"x://a:secret@b"}', 'secret', '***'],
    ['first-line\\nsecond-line\\n', '> first-line\n> second-line', '> ***\n> ***'],
    ['1234567\n12345678', '1234567 12345678', '1234567 ***'],
    [' \n', 'a b', 'a b'],
  ])('of %j in %j', (secret, text, expected) => {
    expect(masked(text, secret, { parts: true })).toBe(expected);
    expect(masked(text, secret)).toBe(expected);
    expect(String(redact(Buffer.from(text), encode(secret), { parts: true }))).toBe(expected);
  });

  test('are masked only if asked, and have their forms', () => {
    expect(masked('hunter22', 'hunter22\n', {})).toBe('hunter22');
    expect(masked('hunter22', 'hunter22\n', { encoded: true, parts: false })).toBe('hunter22');
    expect(masked(`Basic ${btoa('me:Vv55url')}`, 'x://me:Vv55url@db')).toBe('Basic bWU6***');
  });

  test('take the loose options, even if those leave nothing of one', () => {
    const options = { parts: true, skip: '-', ignoreCase: true };
    expect(redact('FIRST-LINE ----------', 'firstline\n----------', options)).toBe(
      '*** ----------',
    );
  });
});

describe('escapes', () => {
  test.each([
    ['pa\\ss"word', inspect({ s: 'pa\\ss"word' }), "{ s: '***' }"],
    ["it's-a-secret", "+ echo 'it'\\''s-a-secret'", "+ echo '***'"],
    ["it's-a-secret", `'it'"'"'s-a-secret' it\\'s-a-secret 'it''s-a-secret'`, "'***' *** '***'"],
    ['ab+cd/ef==', 'ab\\u002Bcd\\\\\\/ef\\u003d\\u003d', '***'],
    ['$3&x,y z', '?p=$3%26x,y+z&q', '?p=***&q'],
    ["a&b'c<é", 'a&amp;b&#x27;c&lt;&eacute; a&amp;amp;b&#039;c\\u0026lt;&#233;', '*** ***'],
    ['hunter22', 'hun\x1b[01;31m\x1b[Kter\x1b[m\x1b[K22 hu\\u001b[1mnter22', '*** ***'],
    [
      'pé£😀',
      'p\\xe9\\xa3\\U0001f600 p\\303\\251%C2%A3\\ud83d\\ude00 p%E9%A3%uD83D%uDE00',
      '*** *** ***',
    ],
    ['a%41\\n&lt;', 'a%2541%5Cn%26lt%3B', '***'],
    ['"quoted"', '{"a":"\\"quoted\\"","b":"quoted"}', '{"a":"***","b":***}'],
    ['ends\\', '["ends\\\\","ends\\\\\\"","ends"]', '["***","***\\"","ends"]'],
    ['"\'', '%22%27 %22', '*** %22'],
    ['new"one', 'C:\\new\\"one', 'C:\\***'],
    ['hunter2', "LIKE '%68756e74657232%' %68:75:6e:74:65:72:32", "LIKE '%***%' %***"],
    ['100%', '100%2541 100%25', '***41 ***'],
    ['pa$$word', 'paword pa"word', 'paword pa"word'],
    ['a+b', 'a b a%2Bb', 'a b ***'],
    ['Key-1234', 'K\x1b[01;31m\x1b[Key-1234', '***'],
    ['1mine', '1m\x1b[1mine', '***'],
    ['a=b', 'a%25%33%44b a\\\\\\u0075003db', '*** ***'],
    ['ends"', 'ends"" "ends\\""', '***" "***"'],
    ['"starts', '""starts "\\"starts', '"*** "***'],
    ['hunter22', 'hunt\r\ner22, 50%hunter\n22', '***, 50%***'],
    ['>>>???>>>a', 'parsed: Pj4 Pz8/Pj4 YQ==', 'parsed: ***'],
    ['a\\%5\\Cb', 'a%5C%5\\\\%43b', '***'],
  ])('%j in %j', (secret, text, expected) => {
    expect(masked(text, secret)).toBe(expected);
  });

  test('a secret is found at the end of a longer one that is not there', () => {
    expect(masked('xa%62c x61626364', ['"xabc', 'abc', '#x61626364', 'abcd'])).toBe('x*** x***');
    expect(masked('a%62c%22', ['abc', 'c"'])).toBe('***');
  });

  test.each(['a', '%61', '61'])('nested secrets cost a few steps for each %s', (unit) => {
    const judge = vi.spyOn(Judge.prototype, 'judge');
    const secrets = Array.from({ length: 40 }, (_, index) => 'a'.repeat(index + 1));
    expect(redact(unit.repeat(1000), secrets, ENCODED)).toBe('***');
    expect(judge.mock.calls.length).toBeLessThan(15_000);
    judge.mockRestore();
  });

  test.each([
    ['a!  #$ b cdefgh-i', 'a!  #$ b cdefgh%2Di'],
    ['! #abcdefgh-i', '! #abcdefgh%2Di'],
    ['! #abcdefg-i', '! #abcdefg%2Di'],
    ['! #"', '! #\\"'],
    ['kkkkkkk-i', `${'\u212a'.repeat(7)}%2Di`],
    ['abcdefge\u0301-i', 'ABCDEFGE\u0301%2Di'],
    ['пароль-i', 'ПАРОЛЬ%2Di'],
  ])('%j is found at any distance from the end of a tile', (secret, spelling) => {
    const secrets = compileKeywords([secret], { ignoreCase: true });
    for (let length = 16_350; length < 16_390; length++) {
      const text = `${'.'.repeat(length)}${spelling}${'.'.repeat(40)}`;
      for (const input of [text, Buffer.from(text)]) {
        expect(String(redact(input, secrets, ENCODED)).replaceAll('.', '')).toBe('***');
      }
    }
  });

  test('what is not escaped is still judged as a word', () => {
    const options = { encoded: true, wholeWord: true, ignoreCase: true };
    for (const secret of ["it's", 'a😀b', 'aéb', 'a+b', 'a\\b']) {
      for (const text of [`x${secret}`, Buffer.from(`x${secret}`)]) {
        expect(redact(text, secret, options)).toEqual(text);
      }
    }
  });

  test.each(['%61', '\\x61', '%2561'])(
    'a secret that repeats itself adds no work in %s',
    (unit) => {
      const add = vi.spyOn(Readings.prototype, 'add');
      const [short, long] = [4, 200].map((length) => {
        add.mockClear();
        const output = redact(`${unit.repeat(300)}Z`, `${'a'.repeat(length)}Z`, ENCODED);
        expect(output).toBe(`${unit.repeat(300 - length)}***`);
        return add.mock.calls.length;
      });
      add.mockRestore();
      expect(long).toBeLessThan(2 * short);
    },
  );

  test('backslashes may be of any depth', () => {
    let [text, expected] = ['a"b\\c\té', '***'];
    for (let depth = 0; depth < 12; depth++) {
      [text, expected] = [text, expected].map((inner) => JSON.stringify(inner));
      expect(redact(text, 'a"b\\c\té', ENCODED)).toBe(expected);
    }
  });

  test('each character may be escaped at random', () => {
    for (let seed = 0; seed < 150; seed++) runRound(seed);
  });

  const AWKWARD = `k'e"y\\n $x/é+&<%41>\t😀=z`;
  const PYTHON = `import html, json, os, re, shlex, urllib.parse as u
s = os.environ['S']
for form in repr(s), ascii(s), s.encode(), json.dumps(repr(s)), shlex.quote(s), html.escape(s), \
  re.escape(s), u.quote(u.quote_plus(s)): print(form)`;
  test.for([
    ['python3', '-c', PYTHON],
    ['bash', '-c', 'printf "%q\\n" "$S"; declare -p S; LC_ALL=C; exec 2>&1; set -x; : "$S"'],
    ['jq', '-nr', 'env.S | @json, @sh, @html, @uri, ([.] | @csv, @tsv), @base64'],
    ['perl', '-CSA', '-le', 'print quotemeta shift', AWKWARD],
    [
      process.execPath,
      '-p',
      'const { S } = process.env; [S, escape(S), new URL("x:?" + escape(S)).href]',
    ],
  ])('as %s writes them', ([program, ...args], { skip }) => {
    const env = { ...process.env, S: AWKWARD, LC_ALL: 'C.UTF-8' };
    const { status, stdout } = spawnSync(program, args, { env, encoding: 'utf8' });
    if (status !== 0) skip();
    const output = masked(stdout, AWKWARD);
    expect(output).toContain('***');
    expect(output).not.toMatch(/k|41|z/);
  });

  test('need neither TextDecoder nor btoa', () => {
    for (const name of ['TextDecoder', 'btoa']) vi.stubGlobal(name, undefined);
    const output = redact('cMOpIHNz p%C3%A9+ss', 'pé ss', ENCODED);
    vi.unstubAllGlobals();
    expect(output).toBe('*** ***');
  });

  test.each(['\\', '%', '"', '&#0', '25', '\x1b[0', '\n'])(
    'a run of %j is not held without end',
    (run) => {
      const redactor = createRedactor('"hunter22', ENCODED);
      const text = `"hun%${run.repeat(150_000 / run.length)}`;
      const output = cut(text, [5000]).flatMap((chunk) => redactor.push(chunk));
      expect(output.join('').length).toBeGreaterThan(text.length - 2 ** 17);
      expect([...output, ...redactor.end()].join('')).toBe(text);
    },
  );

  test('a match that is always under way forgets the offsets that it has passed', () => {
    const settle = vi.spyOn(Readings.prototype, 'settle');
    createRedactor('aaaaZ', ENCODED).push('%61'.repeat(20_000));
    const lengths = settle.mock.contexts.at(-1).readings.map(({ offsets }) => offsets.length);
    expect(Math.max(...lengths)).toBeLessThan(10);
    settle.mockRestore();
  });

  test('nothing else is masked in logs, code and prose', () => {
    const paths = ['package-lock.json', 'docs/learn.zh-CN.md', 'src/stream/redact/readings.ts'];
    const files = paths.map((path) => readFileSync(new URL(`../../${path}`, import.meta.url)));
    const logs = ['Text', 'JSON'].flatMap((format) => logLines(99, format));
    const text = [...files, ...logs].join('\n');
    expect(redact(text, SECRETS, ENCODED) === text).toBe(true);
  });
});

describe('live', () => {
  const LIVE = { encoded: true, live: true };

  test.each([
    ['exit code 6\n', 'exit code 6\n'],
    ['done: 100%\r\nnext: h', 'done: 100%\r\nnext: '],
    ['\x1b[31mcode 6\x1b[0m\x1b[K\n', '\x1b[31mcode 6\x1b[0m\x1b[K\n'],
    ['Password: ', 'Password: '],
    ['at 68756e7\n', 'at 68756e7\n'],
    ['at %68 75', 'at %'],
    ['at 68756e74\n', 'at '],
  ])('%j gives %j at once', (text, expected) => {
    for (const chunks of [[text], cut(encode(text), [1])]) {
      const redactor = createRedactor('hunter22', LIVE);
      const outputs = chunks.flatMap((chunk) => redactor.push(chunk));
      expect(outputs.map((output) => Buffer.from(output)).join('')).toBe(expected);
    }
  });

  test('the rest of a wrapped form is still masked', () => {
    const chunks = ['x 687\n', '56e7465723232 y\n'];
    expect(drive(createRedactor('hunter22', LIVE), chunks)).toEqual(['x 687\n', '*** y\n']);
    expect(drive(createRedactor('hunter22', ENCODED), chunks).join('')).toBe('x *** y\n');
  });

  test('a secret inside the beginning of another does not leave with the line', () => {
    const redactor = createRedactor(['abcd\nefgh', 'bc'], { live: true });
    expect(redactor.push('abcd\n')).toEqual(['a***d\n']);
    expect(redactor.push('efgh.')).toEqual(['***.']);
  });

  test.each(Object.values(FORMS))('the streams take the option', async ({ run }) => {
    const outputs = await run(['6\n', 'hunter22'], ({ redactStream }, base) =>
      redactStream('hunter22', { ...base, ...LIVE }),
    );
    expect(outputs).toEqual(['6\n', '***']);
  });
});

describe('redact', () => {
  test('gives a new text of the same kind', () => {
    const bytes = Buffer.from('a b');
    expect(redact(bytes, 'b', { mask: 'é' })).toEqual(Buffer.from('a é'));
    expect(redact(bytes, 'c')).toEqual(bytes);
    expect(redact(bytes, 'c')).not.toBe(bytes);
    expect(redact('<abcdef>', ['abcd', 'cdef'], { mask: '$&' })).toBe('<$&>');
    expect(redact('', [], ENCODED)).toBe('');
  });

  test('follows a list that changes, and options that do', () => {
    const secrets = ['a'];
    expect(redact('a b A', secrets)).toBe('*** b A');
    secrets.push('b');
    expect(redact('a b A', secrets)).toBe('*** *** A');
    secrets[0] = 'A';
    expect(redact('a b A', secrets)).toBe('a *** ***');
    expect(redact('a b A', secrets, { ignoreCase: true })).toBe('*** *** ***');
    expect(redact('a b A', secrets)).toBe('a *** ***');
  });

  test('names what is wrong, whether or not a secret is in the text', () => {
    const secrets = compileKeywords(['a']);
    expect(redact('a', secrets)).toBe('***');
    expect(() => redact(undefined, secrets)).toThrow('The text is undefined');
    expect(() => redact('', ['a', undefined])).toThrow('secret 1');
    expect(() => redact('', secrets, { encoded: 1 })).toThrow('use a boolean');
    expect(() => redact('', secrets, { ignoreCase: true })).toThrow('compiled already');
    expect(() => redact('', secrets, { mask: encode('*') })).toThrow('the mask must be a string');
  });
});

describe('the examples for loggers', () => {
  const env = { DB_PASSWORD: 'p@ss/w0rd "x"' };
  const urlOf = (name) => new URL(`../../examples/${name}-secrets.js`, import.meta.url);
  const request = { url: '/login?password=***', authorization: 'Basic YWRtaW46***' };
  const importing = (name, code) => [
    '--input-type=module',
    `--eval=import { logger } from '${urlOf(name)}'; ${code}`,
  ];

  test.each([
    ['pino', { level: 30, msg: 'request' }, { level: 50, msg: 'cannot connect with ***' }],
    [
      'winston',
      { level: 'info', message: 'request' },
      { level: 'error', message: 'cannot connect with ***' },
    ],
  ])('%s', (name, first, second) => {
    const output = execFileSync(process.execPath, importing(name, ''), { env, encoding: 'utf8' });
    expect(output.trimEnd().split('\n').map(JSON.parse)).toEqual([
      { ...first, ...request },
      second,
    ]);
  });

  test.concurrent.for(['pino', 'winston'])(
    '%s loses no line to a slow reader and process.exit',
    async (name, { expect }) => {
      const code = `
      for (let line = 0; line < 5000; line++) logger.info('x'.repeat(100));
      logger.error(process.env.DB_PASSWORD);
      process.exit(1);`;
      const child = spawn(process.execPath, importing(name, code), { env });
      await once(child.stdout, 'readable');
      await sleep(300);
      const lines = (await readAll(child.stdout)).trimEnd().split('\n');
      expect([lines.length, lines.at(-1)]).toEqual([5003, expect.stringContaining('"***"}')]);
    },
  );
});
