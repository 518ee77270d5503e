// Every stage of the input gives the same result however its bytes are cut.

import { isUtf8 } from 'node:buffer';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { LineBlocks } from '../../src/cli/files/blocks.js';
import { codecOf } from '../../src/cli/files/codec.js';
import { utf8Validator } from '../../src/cli/files/encoding-check.js';
import { Transcoder } from '../../src/cli/files/transcoder.js';
import { Query } from '../../src/cli/search/query.js';

const sizes = fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1 });

/** The chunks share one buffer, as those of a file do. */
function* cut(bytes, lengths) {
  const buffer = Buffer.alloc(9);
  for (let start = 0, turn = 0; start < bytes.length; turn++) {
    const length = bytes.copy(buffer, 0, start, start + lengths[turn % lengths.length]);
    yield buffer.subarray(0, length);
    start += length;
  }
}

function transcode(codec, bytes, lengths) {
  const transcoder = new Transcoder(codec);
  const parts = Array.from(cut(bytes, lengths), (chunk) => Buffer.from(transcoder.push(chunk)));
  return Buffer.concat([...parts, transcoder.push(Buffer.alloc(0))]);
}

test('blocks are whole lines, or pieces of a line over the limit', () => {
  const text = fc.string({ unit: fc.constantFrom('a', 'bbbbbbb', '\n'), maxLength: 30 });
  fc.assert(
    fc.property(text, sizes, (body, lengths) => {
      const blocks = [];
      const lines = new LineBlocks(0x0a, (block) => blocks.push(String(block)), 12);
      for (const chunk of cut(Buffer.from(`${body}\n`), lengths)) lines.push(chunk);
      expect(blocks.join('')).toBe(`${body}\n`);
      for (const line of blocks.join('|').split(/(?<=\n)\|?/)) {
        expect(line.includes('|')).toBe(line.replaceAll('|', '').length > 12);
      }
    }),
  );
});

const ENCODINGS = [
  'utf-16le',
  'utf-16be',
  'utf-32le',
  'gbk',
  'gb18030',
  'big5',
  'shift_jis',
  'euc-jp',
  'windows-1252',
];

test.each(ENCODINGS)('%s decodes as iconv-lite does in one piece', (encoding) => {
  const text = fc.string({ unit: fc.constantFrom('a', '\n', 'é', '€', '表', '丂', 'ｶ', '😀') });
  fc.assert(
    fc.property(text, sizes, (body, lengths) => {
      const bytes = iconv.encode(body, encoding);
      const decoded = transcode(codecOf(encoding), bytes, lengths);
      expect(String(decoded)).toBe(iconv.decode(bytes, encoding));
    }),
  );
});

test('a scan finds what a regular expression finds in the composed text', () => {
  const letter = fc.constantFrom(...'eEéÉệ sſßẞkⱥȺ한하がか\n');
  const spelled = fc
    .tuple(letter, fc.constantFrom('NFC', 'NFD'))
    .map(([text, form]) => text.normalize(form));
  const pattern = fc.array(
    spelled.filter((text) => text !== '\n'),
    { minLength: 1, maxLength: 2 },
  );
  const text = fc.array(spelled, { maxLength: 60, size: 'max' });
  fc.assert(
    fc.property(text, pattern, fc.boolean(), sizes, (letters, wanted, ignoreCase, lengths) => {
      const offset = (index) => Buffer.byteLength(letters.slice(0, index).join(''));
      const expression = new RegExp(wanted.join('').normalize(), ignoreCase ? 'giu' : 'gu');
      const expected = Array.from(
        letters.join('').normalize().matchAll(expression),
        ({ index }) => [offset(index), offset(index + wanted.length)],
      );

      const found = [];
      const query = new Query([wanted.join('')], { ignoreCase });
      const scan = query.matcher.scanner({ onMatch: ({ start, end }) => found.push([start, end]) });
      for (const chunk of cut(Buffer.from(letters.join('')), lengths)) scan.push(chunk);
      scan.end();
      expect(found).toEqual(expected);
    }),
    { numRuns: 2000 },
  );
});

test('UTF-8 is valid in chunks just if it is valid whole', () => {
  const part = fc.constantFrom('61', 'c3a9', 'e4b8ad', 'f09f9880', 'f09f9880', '80', 'e4b8');
  const sizes = fc.array(fc.integer({ min: 1, max: 5 }), { minLength: 1 });
  fc.assert(
    fc.property(fc.array(part, { maxLength: 5 }), sizes, (parts, sizes) => {
      const bytes = Buffer.from(parts.join(''), 'hex');
      const chunks = [];
      for (let at = 0; at < bytes.length; at += chunks.at(-1).length)
        chunks.push(bytes.subarray(at, at + sizes[chunks.length % sizes.length]));
      expect([...chunks, Buffer.alloc(0)].every(utf8Validator())).toBe(isUtf8(bytes));
    }),
    { numRuns: 1000 },
  );
});
