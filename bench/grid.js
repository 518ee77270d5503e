// Every call for one pattern, in every kind of text, with first characters of every frequency.
import { corpus, MEBIBYTE, standalone } from './corpus.js';
import { countWithIndexOf, countWithRegExp, escapeRegExp } from './peers.js';
import { cutPieces } from './pieces.js';

export const SIZES = [64, 2 ** 10, 2 ** 12, 2 ** 14, 2 ** 20];

/** Two whose first character is common in the text, two where it is rare, two from elsewhere. */
const PATTERNS = {
  English: ['that', 'treaty of peace', 'Congress', 'justice', '\r\n\r\n', 'écran'],
  Russian: ['не', 'объявление типа', 'Параметр', 'файл', 'Apple', 'jquery'],
  Chinese: ['不知', '人间何处', '鸳鸯', '琵琶弦上', 'Netflix', 'netflix'],
};

/** V8 stores a string in one byte a unit if it can. One curly quote makes all of it wide. */
const widen = (piece) => standalone(`${piece.slice(1)}’`);

/** Gives each text's `name`, `kind`, `size`, `pieces` and `patterns`. */
export function* texts() {
  for (const [script, patterns] of Object.entries(PATTERNS)) {
    const { bytes } = corpus(script, 2 * MEBIBYTE);
    for (const size of SIZES) {
      const cut = (kind) => cutPieces(bytes, size, kind, MEBIBYTE, 4096);
      const text = (name, kind, pieces) => ({ name, kind, size, pieces, patterns });
      yield text(`${script} bytes`, 'bytes', cut('bytes'));
      yield text(script, 'string', cut('string'));
      if (script !== 'English') continue;
      const wide = text('wide English', 'string', cut('string').map(widen));
      yield { ...wide, patterns: [...patterns, '—and', 'name@host'] };
    }
  }
}

let stride = 1;

/** Each pass has another order, or the processor would learn where the built-in stops. */
function sumOver(pieces, search, pattern) {
  // There are a power of two of pieces, so any odd stride visits each once.
  stride = (stride + 2) & 0xffff;
  let total = 0;
  for (let turn = 0; turn < pieces.length; turn++) {
    total += search(pieces[(turn * stride) & (pieces.length - 1)], pattern);
  }
  return total;
}

function listWithIndexOf(text, pattern) {
  const starts = [];
  for (let at = text.indexOf(pattern); at >= 0; at = text.indexOf(pattern, at + pattern.length)) {
    starts.push(at);
  }
  return starts;
}

/** What a program does without a scanner: it joins the last chunk's tail to the next. */
function countAcross(chunks, pattern) {
  let tail = chunks[0].slice(0, 0);
  let count = 0;
  for (const chunk of chunks) {
    const joined = typeof chunk === 'string' ? tail + chunk : Buffer.concat([tail, chunk]);
    count += countWithIndexOf(joined, pattern);
    tail = joined.slice(1 - pattern.length);
  }
  return count;
}

const each = (ours, peer) => (pieces, pattern) => ({
  ours: () => sumOver(pieces, ours, pattern),
  peer: () => sumOver(pieces, peer, pattern),
});

/** Gives each call's `label`, the `kinds` of text that it takes, its `aim` and its `contenders`. */
export function calls(kmp) {
  const call = (label, contenders, kinds = ['bytes', 'string'], aim = 0.7) => ({
    label,
    contenders,
    kinds,
    aim,
  });
  const ignoringCase = (flags, ours, peer) => (pieces, pattern) => {
    const compiled = kmp.compile(pattern, { ignoreCase: true });
    const expression = new RegExp(escapeRegExp(pattern), flags);
    return {
      ours: () => sumOver(pieces, ours, compiled),
      peer: () => sumOver(pieces, peer, expression),
    };
  };
  const scanning = (pieces, pattern) => ({
    ours() {
      let found = 0;
      const scanner = kmp.compile(pattern).scanner({ onMatch: () => found++ });
      for (const piece of pieces) scanner.push(piece);
      return found;
    },
    peer: () => countAcross(pieces, pattern),
  });
  return [
    call(
      '`indexOf`',
      each(
        (text, pattern) => kmp.indexOf(text, pattern),
        (text, pattern) => text.indexOf(pattern),
      ),
    ),
    call(
      '`lastIndexOf`',
      each(
        (text, pattern) => kmp.lastIndexOf(text, pattern),
        (text, pattern) => text.lastIndexOf(pattern),
      ),
    ),
    call('`count`', each(kmp.count, countWithIndexOf)),
    call(
      '`count` of a string',
      (pieces, bytes) =>
        each(kmp.count, (text, pattern) => countWithIndexOf(text, pattern, bytes.length))(
          pieces,
          bytes.toString(),
        ),
      ['bytes'],
    ),
    call(
      '`findAll`',
      each(
        (text, pattern) => kmp.findAll(text, pattern).length,
        (text, pattern) => listWithIndexOf(text, pattern).length,
      ),
    ),
    call(
      '`split`',
      each(
        (text, pattern) => kmp.split(text, pattern).length,
        (text, pattern) => text.split(pattern).length,
      ),
      ['string'],
    ),
    call(
      '`replaceAll`',
      each(
        (text, pattern) => kmp.replaceAll(text, pattern, '*').length,
        (text, pattern) => text.replaceAll(pattern, '*').length,
      ),
      ['string'],
    ),
    call('A scanner', scanning),
    call(
      '`includes`, compiled with `ignoreCase`',
      ignoringCase(
        'i',
        (text, compiled) => Number(compiled.includes(text)),
        (text, expression) => Number(expression.test(text)),
      ),
      ['string'],
      0.5,
    ),
    call(
      '`count`, compiled with `ignoreCase`',
      ignoringCase('gi', (text, compiled) => compiled.count(text), countWithRegExp),
      ['string'],
      0.5,
    ),
  ];
}
