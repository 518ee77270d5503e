import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';

function run(name, parameters, input = '') {
  const path = fileURLToPath(new URL(`../../examples/${name}.js`, import.meta.url));
  return execFileSync(process.execPath, [path, ...parameters], { encoding: 'utf8', input });
}

test('highlight', () => {
  expect(run('highlight', [])).toBe(
    'A <mark>Café</mark> in <mark>ZÜRICH</mark> &#60;script&#62;\n',
  );
  expect(run('highlight', [' <b \u0301 38 ab bc', 'R&D <B> ａｂｃ'])).toBe(
    'R&#38;D <mark>&#60;B</mark>&#62; <mark>ａｂｃ</mark>\n',
  );
});

test('moderate-chat', () => {
  const chat = [
    ['来 赌 * 博 吗', '来 *** 吗'],
    ['这是ＳＰÀＭ吧, s.c.a.m!', '这是***吧, ***!'],
    ['有大麻烦了，不是大\u200b麻', '有大麻烦了，不是***'],
    ['scampi, this camera, my Spam Filter', 'scampi, this camera, my Spam Filter'],
  ];
  const lines = (side) => chat.map((pair) => `${pair[side]}\n`).join('');
  expect(run('moderate-chat', [], lines(0))).toBe(lines(1));
});
