// Stars out banned words in Chinese and English chat, also where they are disguised.
//   echo '来 賭*博 吗, $P4M?' | node examples/moderate-chat.js [LIST...]
// A list has a word or a phrase on each line. Without one, banned-words.txt is read.
import { readFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { compileKeywords } from 'kmp-search';

const OPTIONS = {
  ignoreCase: 'unicode',
  ignoreAccents: true,
  normalize: 'NFKC',
  // A little leet, and two traditional characters. OpenCC's TSCharacters.txt lists thousands.
  equivalents: { 4: 'a', '@': 'a', 3: 'e', 1: 'i', 0: 'o', 5: 's', $: 's', 賭: '赌', 蔴: '麻' },
  // Spaces, punctuation, symbols and invisible characters, three in a row at most.
  skip: /[\s\p{P}\p{S}\p{Cf}\p{Default_Ignorable_Code_Point}]/u,
  maxSkip: 3,
  // Without this, `c++` in a list would ban the letter c, and `🖕` would be refused.
  literalEnds: true,
  // Spares `scampi` and `this camera`, and still finds words in Chinese, which has no spaces.
  wholeWord: 'auto',
  except: ['大麻烦', 'spam filter', "he'll", "who're"],
  // `isProse` may still refuse a match, which must not hide another.
  mode: 'overlapping',
};

/** Reads UTF-8, with or without a byte order mark, and the UTF-16 that Notepad calls Unicode. */
function readList(path) {
  const bytes = readFileSync(path);
  const encoding = { 255: 'utf-16le', 254: 'utf-16be' }[bytes[0]] ?? 'utf-8';
  const lines = new TextDecoder(encoding).decode(bytes).split(/\r\n?|\n/);
  const damaged = lines.findIndex((line) => line.includes('\ufffd'));
  if (damaged >= 0) {
    console.error(`Line ${damaged + 1} of ${path} is not ${encoding}. Save the list as UTF-8.`);
    process.exit(1);
  }
  // Pasted words bring invisible characters along, which `literalEnds` would insist on.
  return lines
    .map((line) => line.replace(/^[\s\p{Cf}\p{M}]+|[\ufe0f\s\u200b-\u200f]+$/gu, ''))
    .filter(Boolean);
}

const paths =
  process.argv.length > 2 ? process.argv.slice(2) : [new URL('banned-words.txt', import.meta.url)];
// An emoji is sent with or without U+FE0F, which `literalEnds` does not skip.
const words = paths
  .flatMap(readList)
  .flatMap((word) => (/\p{Extended_Pictographic}$/u.test(word) ? [word, `${word}\ufe0f`] : word));
const banned = compileKeywords(words, OPTIONS);
const segmenter = new Intl.Segmenter('zh', { granularity: 'word' });

/** A list also finds words that nobody wrote. These rules spare the usual ones. */
function isProse(message, segments, { start, end, keywordIndex }) {
  const [found, word] = [message.slice(start, end), words[keywordIndex]];
  // A number such as 455 is not leet.
  const isNumber = /^[\d\p{P}\s$]+$/u.test(found);
  if (isNumber && found !== word) return true;
  // One Chinese character among others is a part of some word, as 性 is of 可能性.
  const around = message.slice(Math.max(start - 1, 0), end + 1);
  if (found.length === 1 && /\p{Script=Han}{2}/u.test(around)) return true;
  // `s p a m` is a disguise, but `pen is` is two words.
  const gaps = (text) => text.split(/[\s\p{P}]+/u).length - 1;
  const jumpsGap = gaps(found) > gaps(word);
  if (jumpsGap && /[a-z]{2}\p{P}*\s|\s\p{P}*[a-z]{2}/iu.test(found)) return true;
  // The `t it` of `isn't it` cuts one word, and the 交配 of 提交配置 cuts two.
  const cuts = [start, end].filter((edge) => segments.containing(edge)?.index < edge).length;
  return cuts >= (jumpsGap || isNumber ? 1 : 2);
}

function censor(message) {
  const found = banned.findAll(message);
  if (found.length === 0) return message;
  const segments = segmenter.segment(message);
  const matches = found.filter((match) => !isProse(message, segments, match));
  let result = '';
  let done = 0;
  for (const { start, end } of matches.sort((left, right) => left.start - right.start)) {
    if (start >= done) result += `${message.slice(done, start)}***`;
    done = Math.max(done, end);
  }
  return result + message.slice(done);
}

for await (const message of createInterface({ input: process.stdin })) console.log(censor(message));
