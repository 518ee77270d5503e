// Slow, plain searches that share no code with the library. Plain JavaScript, so that the fuzzer
// and other runtimes can use them too.
import { foldedSearch, needsFolding, waysToSeek, wholeWordTest } from './text-oracles.js';

const hexEscapes = (text) =>
  Array.from(text, (character) => `\\u{${character.codePointAt(0).toString(16)}}`).join('');
const lowerAscii = (text) => text.replace(/[A-Z]/g, (letter) => letter.toLowerCase());

/** Without `Buffer`, and in pieces, because a call takes only so many arguments. */
function latin1(bytes) {
  return cut(bytes, [4096])
    .map((piece) => String.fromCharCode.apply(null, piece))
    .join('');
}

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

/** Every occurrence of a keyword, as `[start, end]`, when nothing has to be folded. */
function plainRanges(text, keyword, options) {
  const isEncoded = typeof keyword === 'string' && typeof text !== 'string';
  const { length } = isEncoded ? new TextEncoder().encode(keyword) : keyword;
  return naiveStarts(text, keyword, options).map((start) => [start, start + length]);
}

/** Every occurrence that the options let count, ordered by end, then by start. */
function naiveOccurrences(text, keywords, options) {
  const searches = new Map();
  const searchFor = (skips) => {
    const own = skips ? options : { ...options, skip: undefined };
    if (!needsFolding(text, own)) return (keyword) => plainRanges(text, keyword, own);
    if (!searches.has(skips)) searches.set(skips, foldedSearch(text, own));
    return searches.get(skips);
  };
  const rangesOf = (keyword, others) =>
    waysToSeek(keyword, options, others).flatMap(([spelling, skips]) => searchFor(skips)(spelling));
  const isWhole = wholeWordTest(text, options);
  const allowed = (options.except ?? []).flatMap((exception) => rangesOf(exception, keywords));
  const byRange = new Map();
  keywords.forEach((keyword, keywordIndex) => {
    for (const [start, end] of rangesOf(keyword)) {
      const isExcepted = allowed.some(([from, to]) => from <= start && end <= to);
      if (isWhole(start, end) && !isExcepted && !byRange.has(`${start} ${end}`))
        byRange.set(`${start} ${end}`, { start, end, keywordIndex });
    }
  });
  return [...byRange.values()].sort((a, b) => a.end - b.end || a.start - b.start);
}

export function naiveMatches(text, keywords, options = {}) {
  const { mode = options.overlap ? 'overlapping' : 'longest' } = options;
  const all = naiveOccurrences(text, keywords, options);
  if (mode === 'overlapping') return all;
  all.sort(
    (a, b) =>
      a.start - b.start || (mode === 'first' ? a.keywordIndex - b.keywordIndex : b.end - a.end),
  );
  const chosen = [];
  for (const match of all) {
    const last = chosen.at(-1);
    if (mode === 'merged' && match.start <= last?.end) last.end = Math.max(last.end, match.end);
    else if (!last || match.start >= last.end) chosen.push(match);
  }
  return chosen;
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

function unitsOf(text, start = 0, end = text.length) {
  const units = [];
  for (let at = start; at < end; at++) units.push(text[at]);
  return units;
}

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
