// Says where a tile could hold a secret, so that the slow search may pass over the rest.
//
// The sieve takes out of the text every byte that a reading may skip or change, and notes where an
// escape may start. Unless an escape is among them, a match's first bytes are then those of a keyword
// that has been sieved likewise, and an exact search finds them.
import type { BaseMatcher } from '../../api/matcher.js';
import { type SieveKernel, sieveKernel } from '../../simd/sieve-kernel.js';
import { completeLength, isWellFormed } from '../../text/characters.js';
import type { Text } from '../../text/text.js';
import { compileList } from '../needle.js';
import type { SecretAutomaton } from './automaton.js';
import { isSkippable } from './escapes.js';
import { fromByteString, toByteString } from './forms.js';

/** In bytes. Shorter prefixes occur by chance, and longer ones widen the window of each escape. */
const PREFIX_LENGTH = 8;
/** A shorter tile is read whole: the window at its end would take in most of it anyway. */
const SHORTEST_TILE = 32;

export class SecretPrefilter {
  /** Absent without WebAssembly, and if the sieve leaves nothing of a keyword. */
  private readonly prefixes: BaseMatcher | undefined;
  /** How many sieved bytes a window takes in before the escape or the prefix's end that it is for. */
  private readonly reach: number;

  constructor({ keywords, ignoreCase }: SecretAutomaton) {
    // If a secret starts with a quote and several stand there, a partial match before them can decide
    // which one is masked. A window must take that in too, or the result would depend on the chunks.
    const startsSkippable = keywords.some((keyword) => isSkippable(keyword.charCodeAt(0)));
    // A letter may be three times as long in another case. One more byte takes in what the sieve has
    // dropped before the prefix.
    this.reach = PREFIX_LENGTH * (startsSkippable ? 2 : 1) * (ignoreCase ? 3 : 1) + 1;
    const kernel = sieveKernel();
    const prefixes = new Set(kernel ? keywords.map((keyword) => prefixOf(keyword, kernel)) : ['']);
    if (prefixes.has('')) return;
    const options = { mode: 'overlapping', ignoreCase: ignoreCase && 'unicode' } as const;
    this.prefixes = compileList([...prefixes].map(fromByteString), options).covering();
  }

  /** The ranges of a tile in which a match may begin, in order, as a start and an end for each. */
  windowsIn(tile: Text, isLast: boolean): number[] {
    const { prefixes, reach } = this;
    // Half a surrogate pair has no UTF-8, and may yet meet its other half.
    if (
      !prefixes ||
      tile.length < SHORTEST_TILE ||
      (typeof tile === 'string' && !isWellFormed(tile))
    ) {
      return [0, tile.length];
    }
    const kernel = sieveKernel() as SieveKernel;
    const sieved = kernel.sieve(tile);
    for (const cursor = prefixes.cursor(sieved).feed(sieved, true); cursor.next(); ) {
      for (let index = 0; index < cursor.count; index++) kernel.mark(cursor.endAt(index));
    }
    // The tile's end may cut a prefix short.
    if (!isLast) kernel.mark(sieved.length);
    return kernel.windows(reach);
  }
}

/** A keyword's first sieved bytes, in whole characters. Only its start is sieved, so there may be none. */
function prefixOf(keyword: string, kernel: SieveKernel): string {
  const sieved = kernel.sieve(fromByteString(keyword.slice(0, 8 * PREFIX_LENGTH)));
  const prefix = sieved.subarray(0, PREFIX_LENGTH);
  return toByteString(prefix.subarray(0, completeLength(prefix)));
}
