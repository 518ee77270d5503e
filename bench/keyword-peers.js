// Keywords to search for, and our peers: a RegExp, and npm's Aho-Corasick packages in one shape.
import { AhoCorasick as Monyone } from '@monyone/aho-corasick';
import { AhoCorasick as MonyoneFast } from '@monyone/aho-corasick/fast';
import AhoCorasick from 'ahocorasick';
import Modern from 'modern-ahocorasick';
import { corpus, MEBIBYTE, seededRandom, standalone } from './corpus.js';
import { escapeRegExp } from './peers.js';

/** modern-ahocorasick does not finish megabytes on Node 20, so it is given slices. */
const SLICE = 32 * 1024;

function searchInSlices(matcher, text, keywords) {
  const overlap = Math.max(...keywords.map(({ length }) => length));
  const starts = [];
  for (let from = 0; from < text.length; from += SLICE) {
    for (const { start } of matcher.search(text.slice(from, from + SLICE + overlap))) {
      if (start < SLICE) starts.push(from + start);
    }
  }
  return starts;
}

const monyone = (Class) => ({
  build: (keywords) => new Class(keywords),
  search: (matcher, text) => matcher.matchInText(text),
  startOf: (match) => match.begin,
});

/** Longest first, so that it finds what the default mode finds. */
export function alternation(keywords, flags) {
  const sorted = keywords.toSorted((left, right) => right.length - left.length);
  return new RegExp(sorted.map(escapeRegExp).join('|'), flags);
}

/** A text's own words match often. Reversed they seldom do, as the words of a filter. */
export function reverse(word) {
  return standalone([...word].reverse().join(''));
}

/** Distinct pieces of real text, as long as words and short phrases are, and a text to search. */
export function drawKeywords(name, count) {
  const { string } = corpus(name, 8 * MEBIBYTE);
  const [least, spread] = name === 'Chinese' ? [2, 5] : [6, 12];
  const random = seededRandom(4);
  const keywords = new Set();
  while (keywords.size < count) {
    const start = random(string.length - 20);
    keywords.add(standalone(string.slice(start, start + least + random(spread))));
  }
  return { keywords: [...keywords], sample: standalone(string.slice(0, 2 ** 15)) };
}

/** Each reports every occurrence. */
export const PACKAGES = {
  ahocorasick: {
    build: (keywords) => new AhoCorasick(keywords),
    search: (matcher, text) => {
      const starts = [];
      for (const [last, words] of matcher.search(text)) {
        for (const word of words) starts.push(last + 1 - word.length);
      }
      return starts;
    },
    startOf: (start) => start,
  },
  '@monyone': monyone(Monyone),
  '@monyone, fast': monyone(MonyoneFast),
  modern: {
    build: (keywords) => new Modern(keywords),
    search: searchInSlices,
    startOf: (start) => start,
  },
};
