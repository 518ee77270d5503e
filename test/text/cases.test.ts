import { describe, expect, test } from 'vitest';
import { PARTS_MARKS } from '../../src/api/options.js';
import * as kmp from '../../src/index.js';
import { redactStream } from '../../src/stream/node.js';
import { cut, scan } from '../support/oracles.js';

const { compile, compileKeywords } = kmp;
const NFC = { normalize: 'NFC' };
const NFKC = { normalize: 'NFKC' };
const ACCENTS = { ignoreAccents: true };
const WORDS = { wholeWord: true };
const AUTO = { wholeWord: 'auto' };
const UNICODE = { ignoreCase: 'unicode' };
const acute = (count) => '\u0301'.repeat(count);

/** Keywords, options, and a text in which the matches stand between ⟦ and ⟧. */
const CASES = {
  case: [
    [['été'], UNICODE, '⟦ÉTÉ⟧ ete'],
    [['οδός', 'kiss'], UNICODE, '⟦ΟΔΌΣ⟧ ⟦\u212aIſS⟧'],
    [['straße'], UNICODE, '⟦STRAẞE⟧ STRASSE'],
    [['𐐨'], UNICODE, '⟦𐐀⟧⟦𐐨⟧'],
    [['ǰ'], { ...UNICODE, ...NFC }, '⟦J\u030c⟧ J'],
  ],
  'normal forms': [
    [['caf\u00e9'], NFC, '⟦cafe\u0301⟧ cafe ⟦caf\u00e9⟧'],
    [['cafe'], NFC, 'cafe\u0301 caf\u00e9 ⟦cafe⟧'],
    [['q'], NFC, 'q\u0301 ⟦q⟧'],
    [['\u0301'], NFC, '⟦\u0301⟧ q\u0301'],
    [['ệ'], NFC, '⟦e\u0302\u0323⟧ ⟦e\u0323\u0302⟧ ⟦\u00ea\u0323⟧'],
    [['한'], NFC, '⟦\u1112\u1161\u11ab⟧ ⟦하\u11ab⟧'],
    [['하'], NFC, '\u1112\u1161\u11ab ⟦\u1112\u1161⟧'],
    [['좋아'], NFKC, '⟦좋아⟧ㅠㅠ'],
    [['spam'], NFC, 'ＳＰＡＭ ｓｐａｍ'],
    [['spam'], { ...NFKC, ...UNICODE }, '⟦ＳＰＡＭ⟧ ⟦ⓢⓟⓐⓜ⟧ ⟦𝐬𝐩𝐚𝐦⟧'],
    [['fish', 'in'], NFKC, '⟦ﬁsh⟧ ﬁn'],
    [['of', 'o'], NFKC, '⟦o⟧ﬀ ⟦of⟧f'],
    [['ガス'], NFKC, '⟦ｶﾞｽ⟧ ｶｽ'],
    [['ﬁ'], NFKC, '⟦fi⟧'],
  ],
  accents: [
    [['cafe'], ACCENTS, '⟦caf\u00e9⟧, ⟦cafe\u0301⟧, ⟦cafe⟧'],
    [['Łódź'], { ...ACCENTS, ...UNICODE }, 'to ⟦LODZ⟧'],
    [['мои', 'еж'], ACCENTS, 'мой мои\u0306 ⟦ёж⟧'],
    [['كتب'], ACCENTS, '⟦كَتَبَ⟧'],
    [['שלום'], ACCENTS, '⟦שָׁלוֹם⟧'],
    [['かき'], ACCENTS, 'かぎ かき\u3099'],
    [['क', 'ก'], ACCENTS, 'कि กิ ⟦क⟧'],
    [['='], ACCENTS, '≠ ⟦=⟧'],
    [['e'], ACCENTS, `⟦e${acute(30)}⟧${acute(40)}`],
    [['ab'], ACCENTS, `⟦a${acute(30)}b⟧ a${acute(31)}b`],
  ],
  equivalents: [
    [['spam'], { equivalents: { 4: 'a', $: 's' }, skip: /\p{S}/u }, '⟦$p4m⟧'],
    [['赌博'], { equivalents: new Map([['賭', '赌']]) }, '來⟦賭博⟧ ⟦赌博⟧'],
    [['賭博'], { equivalents: { 賭: '赌' } }, '⟦赌博⟧'],
    [['strasse', 'stras'], { equivalents: { ß: 'ss' }, ...UNICODE }, '⟦Straße⟧ Straß ⟦STRAẞE⟧'],
    [['baer'], { equivalents: { ä: 'ae' }, ...ACCENTS }, '⟦bär⟧ bar ⟦ba\u0308r⟧'],
    [['bar'], { equivalents: { ä: 'ae' }, ...ACCENTS }, 'bär ⟦bár⟧'],
    [['ab'], { equivalents: { 4: 'a' }, ...ACCENTS }, '⟦4\u0301b⟧'],
    [['ab'], { equivalents: { 4: 'a' }, ...NFC }, '4\u0301b ⟦4b⟧'],
    [['b'], { equivalents: { a: 'b', b: 'c' } }, 'a ⟦b⟧ ⟦c⟧'],
    [['istanbul'], { equivalents: { ı: 'i', İ: 'i' }, ...UNICODE }, '⟦İSTANBUL⟧ ⟦ıstanbul⟧'],
    [['flip'], { equivalents: { l: 'i' }, ...NFKC }, '⟦ﬂip⟧ ⟦fllp⟧'],
    [['a'], { equivalents: { '４': 'Ａ' }, ...NFKC, ...UNICODE }, '⟦4⟧'],
    [["he'll"], { equivalents: { '’': "'" }, skip: '’' }, '⟦he’ll⟧ hell'],
    [['ab'], { equivalents: { x: '.', y: 'x' }, skip: '.', maxSkip: 1 }, '⟦axb⟧ axxb'],
    [['ayb'], { equivalents: { x: '.', y: 'x' }, skip: '.', maxSkip: 0 }, 'axb ⟦ayb⟧'],
    [['ass'], { equivalents: { $: 's' }, except: ['cla$s'] }, 'clas$ ⟦a$$⟧'],
    [['as'], { equivalents: { $: 's' }, ...WORDS }, '⟦as⟧$ ass'],
    [['a', '😀'], { equivalents: { '🅰': 'a', é: '😀' } }, '⟦🅰⟧⟦é⟧'],
  ],
  'runs of spaces': [
    [['no table'], { collapseSpaces: true }, '⟦no\n  table⟧ is notable'],
    [['a \t b'], { collapseSpaces: true }, '⟦a\u00a0b⟧ ⟦a\r\n\u3000b⟧'],
    [[' a '], { collapseSpaces: true }, 'x⟦ \t a\n\n⟧x⟦  a  ⟧'],
    [['a b'], { collapseSpaces: true, skip: ' ' }, '⟦ab⟧ a\nb'],
    [['a b'], { collapseSpaces: true, skip: '.' }, '⟦a . b⟧ a.b'],
    [['a b'], { collapseSpaces: true, skip: '\v', maxSkip: 0 }, 'a\vb'],
    [['a b'], { collapseSpaces: true, equivalents: { _: ' ' } }, '⟦a_ _b⟧'],
  ],
  'literal ends': [
    [['c++', 'e-mail'], { skip: '+-', literalEnds: true }, 'c ⟦c++⟧ ⟦email⟧'],
    [['a$$', '🖕', 'cat'], { skip: /\p{S}/u, literalEnds: true }, 'a ⟦c$at⟧ ⟦a$$⟧ ⟦🖕⟧⟦🖕⟧'],
    [['c', 'c++'], { skip: '+', literalEnds: true }, '⟦c++⟧ ⟦c⟧+'],
    [['c', 'c++'], { skip: '+', literalEnds: true, mode: 'first' }, '⟦c⟧++'],
    [['.net'], { skip: '.', literalEnds: true, ...UNICODE }, '⟦.NET⟧ net .n.et'],
    [['c++'], { skip: '+-', literalEnds: true, except: ['objective-c++'] }, 'objective-c++ ⟦c++⟧'],
  ],
  skip: [
    [['foo -- bar'], { skip: ' -', maxSkip: 3 }, '⟦foo -- bar⟧, ⟦foo bar⟧, foo ---bar'],
    [['-a..b-'], { skip: '.-', maxSkip: 1 }, '-⟦a..b⟧-'],
    [['赌博'], { skip: ' *\u200b' }, '*⟦赌 * 博⟧* ⟦赌\u200b博⟧ 赌场博'],
    [['new york'], { skip: ' \n' }, '⟦new\n  york⟧ ⟦newyork⟧'],
    [['ab'], { skip: '.', maxSkip: 2 }, '⟦a..b⟧ a...b'],
    [['ab'], { skip: '.' }, `⟦a${'.'.repeat(16)}b⟧ a${'.'.repeat(17)}b`],
    [['ab'], { skip: '.', maxSkip: Infinity }, `⟦a${'.'.repeat(99)}b⟧`],
    [['a...b'], { skip: '.', maxSkip: 0 }, '⟦ab⟧ a.b'],
    [['hit'], { skip: ' .', ...WORDS }, 'a ⟦h.i.t⟧ here, a white wall'],
    [['ab'], { skip: /\p{P}/gu }, '⟦a,b⟧⟦a—b⟧ a b'],
    [['ab'], { skip: '*', ...NFKC }, '⟦a＊b⟧'],
    [['ab'], { skip: /[，]/, ...NFKC }, '⟦a，b⟧'],
    [['ab'], { skip: /\p{S}/u, ...NFKC }, '⟦ⓐ❤️ⓑ⟧'],
    [['ab'], { skip: /[^a-z]/, ...UNICODE }, '⟦A-B⟧'],
    [['ab'], { skip: '😀' }, '⟦a😀b⟧ a😁b'],
  ],
  'word edges': [
    [['darn'], WORDS, '❤️⟦darn⟧'],
    [['pot', 'tea'], WORDS, 'tea\u00adpot'],
    [['می'], WORDS, 'می\u200cروم ⟦می⟧'],
    [['new', 'new york'], WORDS, '⟦new⟧ yorker'],
    [['a b', 'b'], WORDS, 'xa ⟦b⟧'],
    [['spam'], { ...WORDS, ...NFKC }, '⟦spam⟧™ ⓢⓟⓐⓜⓢ'],
    [['vpn', '前缀'], AUTO, '用⟦vpn⟧吧 openvpn 最长⟦前缀⟧'],
    [['@example.com', '💩'], AUTO, 'a⟦@example.com⟧ b@example.community so⟦💩⟧so'],
    [['Docker', '도커'], AUTO, '⟦Docker⟧를 ⟦도커⟧file 2⟦도커⟧ 도커를'],
    [['art'], { wholeWord: 'start' }, '⟦art⟧ ⟦art⟧ist cart 用⟦art⟧'],
    [['사과'], { wholeWord: 'start' }, '⟦사과⟧를 풋사과'],
    [['ok', '사과'], AUTO, 'スーパー⟦ok⟧ไทย 사과나무'],
  ],
  except: [
    [['hell'], { skip: "'", except: ["he'll"] }, "go to ⟦hell⟧, he'll say, or ⟦h'ell⟧"],
    [['c'], { skip: '+', except: ['c++'] }, 'c++ ⟦c⟧+'],
    [['hell'], { skip: '.', except: ['hell'] }, 'h.e.l.l'],
    [['ab'], { skip: '.', maxSkip: 1, except: ['x..ab'] }, 'x..ab x.ab x...⟦ab⟧'],
    [['ass'], { except: new Set(['class']) }, 'class ⟦ass⟧'],
    [['大麻'], { except: ['大麻烦'] }, '大麻烦，⟦大麻⟧'],
    [['ass'], { except: ['class'], ignoreCase: true }, 'CLASS ⟦Ass⟧'],
    [['ab', 'bc'], { except: ['xab'] }, 'xa⟦bc⟧'],
    [['abc'], { except: ['ab', 'bc', ''] }, '⟦abc⟧'],
    [['ab', 'abc'], { except: ['ab'], mode: 'first' }, '⟦abc⟧'],
    [['ass'], { except: ['class'], skip: '.', ...ACCENTS }, 'c.l.à.s.s ⟦à.s.s⟧'],
  ],
  merged: [
    [['abc', 'bcd', 'e'], { mode: 'merged' }, '⟦abcde⟧ ⟦abc⟧'],
    [['b', 'd', 'abcde'], { mode: 'merged' }, '⟦abcde⟧ a⟦b⟧c⟦d⟧'],
    [['ab', 'cd'], { mode: 'merged', skip: '.' }, '⟦a.bcd⟧ ⟦ab⟧.⟦cd⟧'],
  ],
  'for the command': [
    [['क', '❤', 'x'], { ...NFC, [PARTS_MARKS]: true }, '⟦क⟧ि ⟦❤⟧\ufe0f ⟦x⟧\u0301'],
    [['e', '\ufe0f'], { ...NFC, [PARTS_MARKS]: true }, 'e\u0301 ❤⟦\ufe0f⟧'],
  ],
};

const bracket = (_, matched) => `⟦${Buffer.from(matched)}⟧`;

describe.each(Object.entries(CASES))('%s', (_, cases) => {
  test.each(cases)('%j with %o in %s', (list, options, marked) => {
    const string = marked.replace(/[⟦⟧]/g, '');
    const matchers = [compileKeywords(list, options)];
    if (list.length === 1) matchers.push(compile(list[0], options));
    for (const matcher of matchers) {
      for (const text of [string, Buffer.from(string)]) {
        expect(String(matcher.replaceAll(text, bracket))).toBe(marked);
        const matches = [...matcher.matches(text)];
        expect(scan(matcher, cut(text, [1])).matches).toEqual(matches);
        for (let size = 1; size < text.length; size++) {
          expect(scan(matcher, cut(text, [size, text.length])).matches).toEqual(matches);
        }
      }
    }
  });
});

test('a merged match has the index of the longest keyword that starts it', () => {
  const keywords = compileKeywords(['bcde', 'a', 'ab'], { mode: 'merged' });
  expect(keywords.findAll('abcde')).toEqual([{ start: 0, end: 5, keywordIndex: 2 }]);
});

test('keywords that fold alike are reported under the first index', () => {
  const keywords = compileKeywords(['x', 'café', 'cafe'], ACCENTS);
  expect(keywords.countEach('cafe')).toEqual([0, 1, 0]);
});

test('the seven functions give offsets into the original', () => {
  const text = 'ＣＡＦÉ, cafe\u0301, cafes';
  const options = { ...NFKC, ...ACCENTS, ...UNICODE, ...WORDS };
  expect(kmp.indexOf(text, 'cafe', 1, options)).toBe(6);
  expect(kmp.lastIndexOf(text, 'cafe', undefined, options)).toBe(6);
  expect(kmp.includes(text, 'caf', options)).toBe(false);
  expect(kmp.findAll(Buffer.from(text), 'cafe', options)).toEqual([0, 13]);
  expect(kmp.count(text, 'cafe', options)).toBe(2);
  expect(kmp.split(text, 'cafe', options)).toEqual(['', ', ', ', cafes']);
  expect(kmp.replaceAll(text, 'cafe', 'tea', options)).toBe('tea, tea, cafes');
});

test('indexOf and lastIndexOf see the text on the other side of from', () => {
  const gap = '.'.repeat(5000);
  const options = { skip: '.', maxSkip: Infinity, except: ['xab'] };
  expect(kmp.indexOf('bobcat', 'cat', 3, WORDS)).toBe(-1);
  expect(kmp.indexOf(`x${gap}ab`, 'ab', 5001, options)).toBe(-1);
  expect(kmp.lastIndexOf(`a${gap}b`, 'ab', 0, options)).toBe(0);
});

test('the empty pattern matches as it does without options', () => {
  expect(kmp.findAll('ab', '', { ...ACCENTS, ...WORDS })).toEqual([0, 1, 2]);
  expect(kmp.lastIndexOf('ab', '', undefined, UNICODE)).toBe(2);
});

test('invalid UTF-8 is passed through, and skipping never joins it into a character', () => {
  const bytes = (hex) => Buffer.from(hex.replaceAll(' ', ''), 'hex');
  const keywords = compileKeywords(['中', 'é'], { ...NFKC, skip: '.' });
  const replaced = keywords.replaceAll(bytes('e4 2e b8 ad ff 65 cc 81 c3 e4 b8 ad f0'), '_');
  expect(replaced).toEqual(bytes('e4 2e b8 ad ff 5f c3 5f f0'));
});

test('a redactor folds the case of every alphabet in bytes', async () => {
  const redactor = redactStream('été', { ignoreCase: true }).end(Buffer.from('en ÉTÉ'));
  expect(String(Buffer.concat(await redactor.toArray()))).toBe('en ***');
});

test('exceptions that can be read only once serve all that a stream compiles', () => {
  const parser = kmp.createSectionParser({ code: ['<', '>'] }, { except: ['<3', '->'].values() });
  const events = [...parser.push('<3<a->b>'), ...parser.end()];
  expect(events.map(({ type, text }) => text ?? type)).toEqual(['<3', 'open', 'a->b', 'close']);
});

test.each([
  [() => compile('a', { equivalents: { ab: 'c' } }), RangeError, /key "ab" .* not one character/],
  [() => compile('a', { equivalents: { '': 'c' } }), RangeError, /key "" .* not one character/],
  [() => compile('a', { equivalents: { '\ud800': 'c' } }), RangeError, /not one character/],
  [() => compile('a', { equivalents: { 'e\u0301': 'c' } }), RangeError, /not one character/],
  [() => compile('a', { equivalents: { b: '' } }), RangeError, /key "b" .* is empty/],
  [() => compile('a', { equivalents: { b: 1 } }), TypeError, /key "b" .* is a number/],
  [() => compile('a', { equivalents: { b: 'c'.repeat(257) } }), RangeError, /the limit is 256/],
  [() => compile('a', { equivalents: new Map([[4, 'a']]) }), TypeError, /key 4 .* is a number/],
  [() => compile('a', { equivalents: [['4', 'a']] }), TypeError, /is an Array; use an object or/],
  [
    () => compileKeywords(['a'], { equivalents: { b: 'c', B: 'd' }, ignoreCase: true }),
    RangeError,
    /key "B" .* different value/,
  ],
  [
    () => kmp.count([1], [1], { collapseSpaces: true }),
    TypeError,
    /collapseSpaces option does not/,
  ],
  [() => kmp.count([1], [1], WORDS), TypeError, /wholeWord option does not work on an Array/],
  [() => compile([1], NFC), TypeError, /normalize option does not work on an Array/],
  [() => kmp.count([1], Buffer.of(1), UNICODE), TypeError, /ignoreCase option does not work/],
  [() => compile('a', { skip: '.', equals: Object.is }), TypeError, /equals option does not work/],
  [() => compile('a', { normalize: 'NFD' }), RangeError, /use one of NFC, NFKC/],
  [() => compile('a', { wholeWord: 'yes' }), TypeError, /use one of true, false, auto/],
  [() => compile('a', { skip: ['.'] }), TypeError, /skip option is an Array; use a string or/],
  [() => compile('a', { maxSkip: 1 }), TypeError, /maxSkip option needs skip/],
  [() => compile('a', { skip: '.', maxSkip: -1 }), RangeError, /maxSkip option is -1/],
  [() => compile('a', { except: 'ab' }), TypeError, /except option is a string; use an array/],
  [() => compile('a', { except: ['ab', 1] }), TypeError, /Exception 1 is a number/],
  [() => compile('a', { except: ['a'.repeat(2 ** 20 + 1)] }), RangeError, /exceptions total/],
  [
    () => kmp.count(Buffer.of(1), 'a', { except: ['中'.repeat(2 ** 19)] }),
    RangeError,
    /exceptions total/,
  ],
  [
    () => kmp.count('a', 'a', { ...NFKC, except: ['ﷺ'.repeat(2 ** 16)] }),
    RangeError,
    /exceptions total/,
  ],
  [() => kmp.count('a', 'a', { except: [Buffer.of(1)] }), TypeError, /bytes need a Uint8Array/],
  [() => compile('a', { mode: 'merged' }), TypeError, /Unknown option "mode"/],
  [() => compile('. .', { skip: ' .' }), RangeError, /The pattern has only characters that/],
  [() => compileKeywords(['a', '*'], { skip: '*' }), RangeError, /Keyword 1 has only/],
  [() => compileKeywords(['a', 'b', '\u0301'], ACCENTS), RangeError, /Keyword 2 has only/],
])('%s is refused', (call, type, message) => {
  expect(call).toThrow(type);
  expect(call).toThrow(message);
});
