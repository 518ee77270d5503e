// Looks for the needles as other encodings spell them.
import { compileKeywords, type Keywords } from '../../index.js';

export const COMMON_ENCODINGS = [
  ...['gbk', 'big5', 'shift_jis', 'euc-jp', 'euc-kr'],
  ...['windows-1252', 'windows-1250', 'windows-1251', 'koi8-r', 'macintosh', 'cp850'],
  ...['utf-16le', 'utf-16be'],
];

/** A matcher of the needles in `other`, but for those that `encoding` spells the same. */
export async function compileSpellings(
  needles: string[],
  other: string,
  encoding: string,
): Promise<Keywords<Uint8Array>> {
  const { codecOf } = await import('./codec.js');
  const spellings = needles.flatMap((needle) => {
    const bytes = codecOf(other).spell(needle);
    return bytes && !codecOf(encoding).spell(needle)?.equals(bytes) ? [bytes] : [];
  });
  return compileKeywords(spellings, { ignoreCase: true, mode: 'overlapping' });
}
