// Slow, plain searches that share no code with the library. Plain JavaScript, so that the fuzzer
// and other runtimes can use them too.

const WORD = /[\p{L}\p{M}\p{N}\p{Pc}]/u;

const hexEscapes = (text) =>
  Array.from(text, (character) => `\\u{${character.codePointAt(0).toString(16)}}`).join('');
const latin1 = (bytes) => Array.from(bytes, (byte) => String.fromCharCode(byte)).join('');
const lowerAscii = (text) => text.replace(/[A-Z]/g, (letter) => letter.toLowerCase());

/** Every start of a pattern, overlapping or not. */
export function naiveStarts(text, pattern, { ignoreCase = false } = {}) {
  if (typeof text !== 'string') {
    const spell = (bytes) => (ignoreCase ? lowerAscii(latin1(bytes)) : latin1(bytes));
    const bytes = typeof pattern === 'string' ? new TextEncoder().encode(pattern) : pattern;
    return naiveStarts(spell(text), spell(bytes));
  }
  if (ignoreCase && pattern !== '') {
    const lookahead = new RegExp(`(?=${hexEscapes(pattern)})`, 'giu');
    return Array.from(text.matchAll(lookahead), (match) => match.index);
  }
  const starts = [];
  for (let start = 0; start <= text.length; start++) {
    if (text.startsWith(pattern, start)) starts.push(start);
  }
  return starts;
}

/** Maps the offset of each character to whether it is a word character, and to its predecessor's. */
function wordGaps(text) {
  const characters = [];
  if (typeof text === 'string') {
    for (const character of text) characters.push([character.length, WORD.test(character)]);
  } else {
    // A byte that is no part of a valid character counts as a character of its own.
    const valid =
      /[\xc2-\xdf][\x80-\xbf]|(?:\xe0[\xa0-\xbf]|[\xe1-\xef][\x80-\xbf])[\x80-\xbf]|(?:\xf0[\x90-\xbf]|[\xf1-\xf3][\x80-\xbf]|\xf4[\x80-\x8f])[\x80-\xbf]{2}|./gs;
    const decoder = new TextDecoder();
    for (const { 0: found, index } of latin1(text).matchAll(valid)) {
      const character = decoder.decode(text.slice(index, index + found.length));
      characters.push([found.length, WORD.test(character)]);
    }
  }
  const gaps = new Map();
  let offset = 0;
  let wordBefore = false;
  for (const [length, wordAfter] of [...characters, [0, false]]) {
    gaps.set(offset, { wordBefore, wordAfter });
    offset += length;
    wordBefore = wordAfter;
  }
  return gaps;
}

export function naiveMatches(text, keywords, options = {}) {
  const { mode = options.overlap ? 'overlapping' : 'longest', wholeWord } = options;
  const gaps = wholeWord && wordGaps(text);
  const byRange = new Map();
  keywords.forEach((keyword, keywordIndex) => {
    const isEncoded = typeof keyword === 'string' && typeof text !== 'string';
    const { length } = isEncoded ? new TextEncoder().encode(keyword) : keyword;
    for (const start of naiveStarts(text, keyword, options)) {
      const end = start + length;
      if (gaps && !(gaps.get(start)?.wordBefore === false && gaps.get(end)?.wordAfter === false))
        continue;
      if (!byRange.has(`${start} ${end}`))
        byRange.set(`${start} ${end}`, { start, end, keywordIndex });
    }
  });
  const all = [...byRange.values()];
  if (mode === 'overlapping') return all.sort((a, b) => a.end - b.end || a.start - b.start);
  all.sort(
    (a, b) =>
      a.start - b.start || (mode === 'first' ? a.keywordIndex - b.keywordIndex : b.end - a.end),
  );
  let free = 0;
  return all.filter(({ start, end }) => {
    if (start < free) return false;
    free = end;
    return true;
  });
}

/** Cuts a text into chunks of these sizes, taken in turn. At least one size must be above 0. */
export function cut(text, sizes) {
  const chunks = [];
  for (let start = 0, turn = 0; start < text.length; turn++) {
    const end = start + sizes[turn % sizes.length];
    chunks.push(text.slice(start, end));
    start = end;
  }
  return chunks;
}

const unitsOf = (text, start = 0, end = text.length) =>
  Array.from({ length: end - start }, (_, index) => text[start + index]);

/** What a scanner reports. Byte chunks are wiped after each push, as a reused buffer would be. */
export function scan(matcher, chunks) {
  const result = { matches: [], units: [], covered: [] };
  const collect = (isCovered) => (chunk, start, end) => {
    if (start >= end) throw new Error(`An empty range was delivered: ${start} to ${end}`);
    for (const unit of unitsOf(chunk, start, end)) {
      result.units.push(unit);
      result.covered.push(isCovered);
    }
  };
  const scanner = matcher.scanner({
    onMatch: (match) => result.matches.push(match),
    onText: collect(false),
    onMatchText: collect(true),
  });
  for (const chunk of chunks) {
    const lent = chunk instanceof Uint8Array ? Uint8Array.from(chunk) : chunk;
    scanner.push(lent);
    if (lent !== chunk) lent.fill(0);
  }
  scanner.end();
  return result;
}

/** What `scan` should give for a text with these matches. */
export function naiveScan(text, matches) {
  const covered = new Array(text.length).fill(false);
  for (const { start, end } of matches) covered.fill(true, start, end);
  return { matches, units: unitsOf(text), covered };
}
