import { TILE_LENGTH } from '../../simd/fold-kernel.js';
import { completeLength, startOfCodePoint } from '../../text/characters.js';
import { concatenate, copy, lengthOf, part, type Text } from '../../text/text.js';
import type { Folding } from './folding.js';

/** More than the longest character, 31 code points of four bytes, and the one after it. */
const SHORTEST_TILE = 256;
/** Text that is not folded need not fit the kernel, and the exact search likes long stretches. */
const LONGEST_UNFOLDED_TILE = 16 * TILE_LENGTH;

/** Cuts the chunks of a stream into tiles of whole characters, one at a time. */
export class Tiles {
  /** The current tile is this text from `from` up to `to`. What follows it is only looked at. */
  source: Text = '';
  from = 0;
  to = 0;
  /** The offset of the source's first unit. */
  origin = 0;
  /** What stands at this index of the source, and after it, has not arrived yet. */
  unknownFrom = 0;
  isLast = false;
  /** The end of the last chunk: a character that was cut, or that may yet get marks. */
  carried: Text = '';
  /** Tiles are short at first, so that an early match costs little. */
  private length = SHORTEST_TILE;

  constructor(
    /** Any pass's will do, as they all cut characters alike. */
    private readonly folding: Folding | undefined,
    /** Without folding or words, a text is only units. */
    private readonly keepsCodePoints: boolean,
  ) {}

  reset(): void {
    this.source = this.carried = '';
    this.isLast = false;
    this.length = SHORTEST_TILE;
  }

  /** Lets the tiles to come be longer. */
  grow(): void {
    this.length = Math.min(4 * this.length, this.folding ? TILE_LENGTH : LONGEST_UNFOLDED_TILE);
  }

  /** Takes the next tile from a chunk whose offset is `base`. Gives where in the chunk to go on. */
  cut(chunk: Text, base: number, position: number, isLastChunk: boolean): number {
    const { carried, folding } = this;
    const chunkLength = lengthOf(chunk);
    // What was carried is joined to a short stretch only, which spares copying the chunk.
    const isSeam = carried.length > 0;
    const limit = Math.min(position + (isSeam ? SHORTEST_TILE : this.length), chunkLength);
    const source = isSeam ? concatenate([carried, part(chunk, position, limit)]) : chunk;
    // An index in the source, plus this, is one in the chunk.
    const shift = isSeam ? position - carried.length : 0;
    const from = isSeam ? 0 : position;
    const endsStream = isLastChunk && (!isSeam || limit === chunkLength);

    const known = endsStream || !this.keepsCodePoints ? lengthOf(source) : completeLength(source);
    let to = Math.min(limit - shift, known);
    // The last character may yet get marks.
    if (to === known && !endsStream && to > from && folding?.settings.normalize) to--;
    if (this.keepsCodePoints && to < known) {
      to = folding ? folding.startOfCharacter(source, to, from) : startOfCodePoint(source, to);
    }

    this.source = source;
    this.origin = base + shift;
    this.from = from;
    this.to = to;
    this.unknownFrom = endsStream ? Infinity : known;
    this.isLast = endsStream && limit === chunkLength;
    const hasRest = limit === chunkLength && to < lengthOf(source);
    this.carried = hasRest ? copy(source, to) : '';
    return hasRest ? chunkLength : to + shift;
  }

  /** What is carried, if that is a base which only waits for marks. */
  get carriedBase(): string | undefined {
    const { carried, folding } = this;
    if (carried.length === 0 || !folding) return undefined;
    const character = folding.characterAt(carried, 0);
    const isBase = !character.isInvalid && character.joining === 'apart' && character.joined === 0;
    return isBase && character.widthIn(carried) === carried.length ? character.written : undefined;
  }
}
