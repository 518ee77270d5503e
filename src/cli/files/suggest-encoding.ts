// Which encoding to suggest for a file that is not UTF-8. Loaded on demand, as the codecs are.
import iconv from 'iconv-lite';
import { compileKeywords } from '../../index.js';

const LIKELY_ENCODINGS = [
  ...['gbk', 'big5', 'shift_jis', 'euc-jp', 'euc-kr'],
  ...['windows-1252', 'windows-1250', 'windows-1251', 'koi8-r', 'macintosh', 'cp850'],
  ...['utf-16le', 'utf-16be'],
];

/** Gives a function that names the common encodings in which some bytes hold one of the needles. */
export function encodingGuesser(needles: string[]): (bytes: Buffer) => string[] {
  const matchers = LIKELY_ENCODINGS.map((name) => {
    const spellings = needles.flatMap((needle) => {
      const bytes = iconv.encode(needle, name);
      return iconv.decode(bytes, name) === needle ? [bytes] : [];
    });
    return compileKeywords(spellings, { ignoreCase: true });
  });
  return (bytes) => LIKELY_ENCODINGS.filter((_, index) => matchers[index].includes(bytes));
}
