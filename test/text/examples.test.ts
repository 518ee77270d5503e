import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { profaneWords } from '@2toad/profanity';
import { parseHTML } from 'linkedom';
import naughtyWords from 'naughty-words';
import { afterAll, expect, test } from 'vitest';
import { highlight } from '../../examples/highlight.js';

function run(name, parameters, input = '') {
  const path = fileURLToPath(new URL(`../../examples/${name}.js`, import.meta.url));
  return execFileSync(process.execPath, [path, ...parameters], {
    encoding: 'utf8',
    input,
    stdio: 'pipe',
  });
}

test('highlight', () => {
  expect(run('highlight', [])).toBe(
    'A <mark>Café</mark> in <mark>ZÜRICH</mark> &#60;script&#62;\n',
  );
  expect(run('highlight', [' <b \u0301 38 ab bc', 'R&D <B> ａｂｃ'])).toBe(
    'R&#38;D <mark>&#60;B</mark>&#62; <mark>ａｂｃ</mark>\n',
  );
});

test('highlight finds a phrase across a line break', () => {
  expect(run('highlight', ['"no table"', 'no\r\n  table is notable'])).toBe(
    '<mark>no\r\n  table</mark> is notable\n',
  );
});

test('highlight takes curly quotes and apostrophes for straight ones', () => {
  expect(run('highlight', ["“don't go” \u00ad", 'go, don’t go'])).toBe(
    'go, <mark>don’t go</mark>\n',
  );
});

test.each([
  [
    '<p>New <b>Yo</b>rk, new york</p>',
    '<p><mark>New </mark><b><mark>Yo</mark></b><mark>rk</mark>, <mark>new york</mark></p>',
  ],
  ['<p>new<br>york</p>', '<p><mark>new</mark><br><mark>york</mark></p>'],
  [
    '<li>ca</li><li>fe</li><i>ca</i>fé',
    '<li>ca</li><li>fe</li><i><mark>ca</mark></i><mark>fé</mark>',
  ],
  ['<ul><li>new</li> <li>york</li></ul>', '<ul><li>new</li> <li>york</li></ul>'],
  ['<kbd>ca</kbd>\u00adfe', '<kbd><mark>ca</mark></kbd><mark>\u00adfe</mark>'],
  ['<svg><text>cafe</text></svg>', '<svg><text>cafe</text></svg>'],
  ['<script>cafe</script>&lt;b&gt;cafe', '<script>cafe</script>&lt;b&gt;<mark>cafe</mark>'],
])("highlight marks a page's text nodes: %s", (html, marked) => {
  const { body } = parseHTML(`<html><body>${html}</body></html>`).document;
  highlight(body, '"new york" cafe');
  expect(body.innerHTML).toBe(marked);
});

const folder = mkdtempSync(join(tmpdir(), 'kmp-lists-'));
afterAll(() => rmSync(folder, { recursive: true }));

function saved(name, contents) {
  writeFileSync(join(folder, name), contents);
  return join(folder, name);
}

/** Each message with what should be shown of it, which is all of it unless given. */
function expectChat(lists, chat) {
  const lines = (side) => chat.map((pair) => `${pair[side] ?? pair[0]}\n`).join('');
  expect(run('moderate-chat', lists, lines(0))).toBe(lines(1));
}

test('moderate-chat', () => {
  expectChat(
    [],
    [
      ['来 赌 * 博 吗', '来 *** 吗'],
      ['来 賭*博 吗, $P4M?', '来 *** 吗, ***?'],
      ['这是ＳＰÀＭ吧, s.c.a.m!', '这是***吧, ***!'],
      ['有大麻烦了，不是大\u200b麻', '有大麻烦了，不是***'],
      ['spam\ufe0f, sp\u3164am, s p a m', '***, ***, ***'],
      ['scampi, this camera, my Spam Filter'],
    ],
  );
});

test.each([
  ['UTF-8', (text) => text],
  ['UTF-16', (text) => Buffer.from(text, 'utf16le')],
])(
  'moderate-chat reads a list in %s with a byte order mark, CRLF and blank lines',
  (name, encode) => {
    const list = saved(
      name,
      encode('\ufeffa$$\r\n\r\n 🖕 \r\n\ufe0f\r\n\u200btit\u200e\r\nc++\r\nhell\r\nfoo -- bar\r\n'),
    );
    expectChat(
      [list],
      [
        ['I have a cat, and vitamin c'],
        ["Nice, isn't it? He'll say it’s 717."],
        ['a$$ 🖕 🖕\ufe0f c++', '*** *** *** ***'],
        ['go to hell, t.i.t, foo -- bar', 'go to ***, ***, ***'],
      ],
    );
  },
);

test('moderate-chat names the line of a list that is in another encoding', () => {
  const list = saved('gbk', Buffer.from('spam\r\n\xb6\xc4\xb2\xa9', 'latin1'));
  expect(() => run('moderate-chat', [list])).toThrow(/Line 2 of .*gbk is not utf-8/);
});

test('moderate-chat takes every published list at once, and spares prose', () => {
  const lists = [...Object.values(naughtyWords), ...profaneWords.values()];
  const all = saved('all', lists.flat().join('\n'));
  expectChat([all], [['f.u.c.k', '***']]);

  const usual = [naughtyWords.en, naughtyWords.zh, profaneWords.get('en')];
  const licence = readFileSync(new URL('../../LICENSE', import.meta.url), 'utf8');
  expectChat(
    [saved('usual', usual.flat().join('\n'))],
    [
      ...licence.split(/\r?\n/).map((line) => [line]),
      ["The pen is here, as she said, and it's hit or miss: see 1.13.2, page 455."],
      ['提交配置之前，请检查文件的真实性。'],
      ['你这个傻 * 逼, sh1t', '你这个***, ***'],
    ],
  );
});
