import { escape as queryEscape } from 'node:querystring';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compile, compileKeywords, createRedactor } from '../../src/index.js';
import { cut } from '../support/oracles.js';
import { drive, encode, FORMS } from './drivers.js';

const SECRET = 'p@ss/w0rd "x"';

/** Checks on the way that strings, bytes and small chunks agree. */
function redact(text, secrets, options = {}) {
  const matcher = compileKeywords([secrets].flat(), options);
  const [first, ...others] = [[text], cut(text, [1]), cut(encode(text), [3, 50])].map((chunks) =>
    drive(createRedactor(matcher, { encoded: true }), chunks)
      .map((output) => Buffer.from(output))
      .reduce((all, output) => Buffer.concat([all, output]), Buffer.alloc(0))
      .toString(),
  );
  expect(others).toEqual([first, first]);
  return first;
}

const wrap = (text, width, lineEnd = '\n') => cut(text, [width]).join(lineEnd);

test('no Base64 character that depends on the secret alone comes out', () => {
  const bytes = (minLength, maxLength) => fc.uint8Array({ minLength, maxLength, size: 'max' });
  const cases = fc.record({
    before: bytes(0, 60),
    secret: fc.oneof(fc.constant(SECRET), fc.string({ unit: 'grapheme', minLength: 4 })),
    after: bytes(0, 3),
    alphabet: fc.constantFrom('base64', 'base64url'),
    width: fc.constantFrom(64, 76, 1000),
    lineEnd: fc.constantFrom('\n', '\r\n'),
  });
  const property = fc.property(cases, ({ before, secret, after, alphabet, width, lineEnd }) => {
    const whole = Buffer.concat([before, encode(secret), after]).toString(alphabet);
    const firstOwn = Math.ceil((8 * before.length) / 6);
    const ownEnd = Math.floor((8 * (before.length + encode(secret).length)) / 6);
    const output = redact(wrap(whole, width, lineEnd), secret).replace(/\s/g, '');
    const [head, tail] = [output.split('***')[0], output.split('***').at(-1)];
    expect(output).toBe(`${head}***${tail}`);
    expect(whole.slice(0, firstOwn).startsWith(head)).toBe(true);
    expect((after.length > 0 ? whole.slice(ownEnd) : '').endsWith(tail)).toBe(true);
  });
  fc.assert(property, { numRuns: 60 });
});

const UNTIDY = 'é/ a+b~*!\'(<&>)"\\\n😀=:';

// The spellings are what these programs printed for UNTIDY.
test.each([
  ['encodeURIComponent', encodeURIComponent(UNTIDY)],
  ['encodeURI', encodeURI(UNTIDY)],
  ['querystring', queryEscape(UNTIDY)],
  ['URLSearchParams', String(new URLSearchParams([['', UNTIDY]])).slice(1)],
  ["a URL's password", Object.assign(new URL('x://u@h'), { password: UNTIDY }).password],
  ['JSON.stringify', JSON.stringify(UNTIDY).slice(1, -1)],
  ['JSON in JSON', JSON.stringify(JSON.stringify(UNTIDY)).slice(3, -3)],
  ['JSON with \\/', JSON.stringify(UNTIDY).slice(1, -1).replace('/', '\\/')],
  ['hex', Buffer.from(UNTIDY).toString('hex')],
  ['hex in capitals', Buffer.from(UNTIDY).toString('hex').toUpperCase()],
  ['Base64 in a URL', encodeURIComponent(Buffer.from(UNTIDY).toString('base64'))],
  ["Python's quote", '%C3%A9/%20a%2Bb~%2A%21%27%28%3C%26%3E%29%22%5C%0A%F0%9F%98%80%3D%3A'],
  ["Python's quote_plus", '%C3%A9%2F+a%2Bb~%2A%21%27%28%3C%26%3E%29%22%5C%0A%F0%9F%98%80%3D%3A'],
  ["Python's json", '\\u00e9/ a+b~*!\'(<&>)\\"\\\\\\n\\ud83d\\ude00=:'],
  [
    "Python's hex with colons",
    'c3:a9:2f:20:61:2b:62:7e:2a:21:27:28:3c:26:3e:29:22:5c:0a:f0:9f:98:80:3d:3a',
  ],
  ['od', 'c3 a9 2f 20 61 2b 62 7e 2a 21 27 28 3c 26 3e 29\n 22 5c 0a f0 9f 98 80 3d 3a'],
  ['basenc, wrapped', 'C3A92F20612B627E2A21\n27283C263E29225C0AF0\n9F98803D3A'],
  ["Go's json", 'é/ a+b~*!\'(\\u003c\\u0026\\u003e)\\"\\\\\\n😀=:'],
  ["Go's QueryEscape", '%C3%A9%2F+a%2Bb~%2A%21%27%28%3C%26%3E%29%22%5C%0A%F0%9F%98%80%3D%3A'],
  ["Go's PathEscape", '%C3%A9%2F%20a+b~%2A%21%27%28%3C&%3E%29%22%5C%0A%F0%9F%98%80=:'],
  ["Go's UserPassword", '%C3%A9%2F%20a+b~%2A%21%27%28%3C&%3E%29%22%5C%0A%F0%9F%98%80=%3A'],
  ["Go's URL path", '%C3%A9/%20a+b~%2A%21%27%28%3C&%3E%29%22%5C%0A%F0%9F%98%80=:'],
  ["jq's @uri", "%C3%A9%2F%20a%2Bb~*!'(%3C%26%3E)%22%5C%0A%F0%9F%98%80%3D%3A"],
])('%s gives one mask', (_, spelling) => {
  expect(redact(`x=${spelling};`, UNTIDY)).toBe('x=***;');
});

test.each([
  ["Python's quote", 'Pj4%2BPz8/Pj4%2BYQ%3D%3D'],
  ['small letters', 'Pj4%2bPz8%2fPj4%2bYQ%3d%3d'],
])('Base64 that is escaped with %s gives one mask', (_, spelling) => {
  expect(redact(`x=${spelling};`, '>>>???>>>a')).toBe('x=***;');
});

const ESCAPES =
  String.raw`%41 %2541 %5Cn %u0041 %C3%A9 \x41 \101 \n \u0041 \U0001f600 \u{41} \ud83d\ude00
  &#65; &#x41; &quot; &amp;lt; \e[1;31m \e(B`.split(/\s+/);

test.each(ESCAPES)('a secret is masked though its edge and a neighbour make %s', (whole) => {
  for (let at = 1; at < whole.length; at++) {
    const [head, tail] = [whole.slice(0, at), whole.slice(at)];
    const secret = `${tail}Q"@Z${head}`;
    const spellings = [encodeURIComponent(secret), JSON.stringify(secret).slice(1, -1)];
    const lines = spellings.map((spelling) => `<${head}${spelling}${tail}>`);
    for (const line of redact(lines.join('\t'), secret).split('\t')) {
      const [left, right] = line.split('***');
      expect([`<${head}`.startsWith(left), `${tail}>`.endsWith(right)], line).toEqual([true, true]);
    }
  }
});

test.each([
  ['1234567', '\\U00031323334353637', '\\U000***'],
  ['\\server', '%5c:73:65:72:76:65:72', '%***'],
  ['1234', '\x1b[31323334m \x1b[31:32:33:34m', '\x1b[***m \x1b[***m'],
  ['\\\\\\a@b\\\\\\', '<%5C%5C%5Ca%40b%5C%5C%5C>', '<***>'],
  ['\\\\host"', '\\"\\\\\\\\host\\"\\"', '\\"***\\"'],
  ['\nQ@Z\n', '<\n%0AQ%40Z%0A\n>', '<\n***\n>'],
])('all of %j is masked in %j', (secret, text, expected) => {
  expect(redact(text, secret)).toBe(expected);
});

test('a secret is found at any place in a long text, whatever is dropped around it', () => {
  const piece = fc.constantFrom(...'ab "\'\né密😀', '""""""', '%20', 'plain text '.repeat(9));
  const filler = fc.array(piece, { maxLength: 60, size: 'max' }).map((pieces) => pieces.join(''));
  const spelling = fc.constantFrom("Q'密'😀Z", 'Q密\\ud83d\\ude00Z', '51e5af86f0\n9f98805a');
  const property = fc.property(filler, spelling, filler, (before, secret, after) => {
    expect(redact(before + secret + after, 'Q密😀Z')).toBe(`${before}***${after}`);
    for (const half of ['\ud83d', '\ude00']) {
      const text = before + half + secret + after;
      const outputs = drive(createRedactor('Q密😀Z', { encoded: true }), cut(text, [99]));
      expect(outputs.join('')).toBe(`${before}${half}***${after}`);
    }
  });
  fc.assert(property, { numRuns: 40 });
});

test('a line may be wrapped between the halves of a character', () => {
  for (const size of [1, 3, 99]) {
    const chunks = cut('<Q%40\ud83d\n\ude00Z> <Q%40a\ud83d\n\ude00Z>', [size]);
    const outputs = drive(createRedactor(['Q@😀Z', 'Q@a😀Z'], { encoded: true }), chunks);
    expect(outputs.join('')).toBe('<***> <***>');
  }
});

test('the secret itself is still masked, and other text is left alone', () => {
  expect(redact(`a ${SECRET} b`, SECRET)).toBe('a *** b');
  const text = 'hunter 2 hun\nter2 aHVudGVx 68756e746572 é😀\n';
  expect(redact(text, 'hunter2')).toBe(text);
});

test('forms and secrets that overlap or touch are one mask', () => {
  expect(redact('<hunter2aHVudGVyMg==68756e74657232>', 'hunter2')).toBe('<***>');
  expect(redact('<aHVudGVyMg==!>', ['hunter2', '<aH', 'dG', '=!'])).toBe('***>');
});

test('Base64 and hex need four bytes, and escapes any length', () => {
  expect(redact('YWJjZA== 61626364', 'abcd')).toBe('*** ***');
  expect(redact('YUBj 614063 a%40c', 'a@c')).toBe('YUBj 614063 ***');
});

test('only ignoreCase carries over to the forms', () => {
  expect(redact('xhunter2 dXM6aHVudGVyMg', 'hunter2', { wholeWord: true })).toBe(
    'xhunter2 dXM6***',
  );
  expect(redact('P%40SS', 'p@ss', { ignoreCase: true })).toBe('***');
  expect(redact('ÉTÉ\\"', 'été"', { ignoreCase: true })).toBe('***');
});

test('a secret may be any bytes, or a compiled pattern', () => {
  const key = Uint8Array.of(0xfb, 0xff, 0xfe, 0, 0x80, 1);
  for (const needle of [key, compile(key)]) {
    const chunks = [encode('+//+AIAB, -__-AIAB, %FB%FF%FE%00%80%01')];
    const outputs = drive(createRedactor(needle, { encoded: true }), chunks);
    expect(Buffer.concat(outputs).toString()).toBe('***, ***, ***');
  }
});

test('secrets too long for their forms to be compiled are refused', () => {
  const secrets = ['é'.repeat(2 ** 18), 'a'];
  expect(() => createRedactor(secrets, { encoded: true })).toThrow('limit with encoded');
});

test('a mask leaves at once, and so does what can begin no form', () => {
  const redactor = createRedactor('hunter2', { encoded: true });
  expect(redactor.push('pw=hunter2')).toEqual(['pw=***']);
  expect(redactor.push(', ok.\n')).toEqual([', ok.\n']);
  expect(redactor.push('aHVudGVy')).toEqual([]);
});

test.each(Object.values(FORMS))('the streams take the option', async ({ run }) => {
  const outputs = await run(['<aHVu', 'dGVyMg==>'], ({ redactStream }, base) =>
    redactStream('hunter2', { ...base, encoded: true }),
  );
  expect(outputs.join('')).toBe('<***>');
});

test.each([
  ['a list', ['été', { ignoreCase: true }]],
  ['compiled keywords', [compileKeywords(['x', 'été'], { ignoreCase: true })]],
  ['a compiled pattern', [compile('été', { ignoreCase: true })]],
])('a redactor folds every alphabet on bytes, given %s', (_, parameters) => {
  const outputs = drive(createRedactor(...parameters), cut(encode('<ÉTÉ>'), [1]));
  expect(Buffer.concat(outputs).toString()).toBe('<***>');
});

test.each([
  ['pw\\%45xt', 'pw\\\\\\u002545xt'],
  ['pw%5Cnext', 'pw%255C\\u006eext'],
  ['pw%%\\5C22Z', "pw%%%5c5C''22Z"],
])(
  'the secret %s, which holds a backslash and percent-encoding, is masked in %s',
  (secret, text) => {
    expect(redact(`(${text})`, secret)).toBe('(***)');
  },
);

test.each([
  ['p@ssword\n', '{\n "a": "p@ssword"\n}', '{\n "a": "***"\n}'],
  ['p@ssword\r\n', "a='p%40ssword'\r\nb", "a='***'\r\nb"],
  ['p@ssword\n', '\x1b[31mp@ssword\x1b[0m\nb', '\x1b[31m***\x1b[0m\nb'],
  ['voilà\n', '"voilà"\nb', '"***"\nb'],
  ['p@ssword ', 'a "p@ssword" b', 'a "***" b'],
  ['p@ssword\n', '{"a":"p@ssword\\n"}', '{"a":"***"}'],
])('the white space that ends %j takes no quote or colour from %j', (secret, text, expected) => {
  expect(redact(text, secret)).toBe(expected);
});

test('without parts, a secret is masked with a quote before its white space', () => {
  const redactor = createRedactor('p@ssword\n', { encoded: true, parts: false });
  expect(drive(redactor, ["<p@ssword'$'\\n>"]).join('')).toBe('<***>');
});

test('overlong UTF-8 is no spelling of a letter, in chunks of any size', () => {
  const text = Buffer.from('some words, h\xc1\xb5nter2 and some more words', 'latin1');
  for (const size of [1, 99]) {
    const redactor = createRedactor('hunter2', { encoded: true, ignoreCase: true });
    expect(Buffer.concat(drive(redactor, cut(text, [size])))).toEqual(text);
  }
});
