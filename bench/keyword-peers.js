// npm's Aho-Corasick packages behind one shape. Each reports every occurrence.
import { AhoCorasick as Monyone } from '@monyone/aho-corasick';
import { AhoCorasick as MonyoneFast } from '@monyone/aho-corasick/fast';
import AhoCorasick from 'ahocorasick';
import Modern from 'modern-ahocorasick';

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
