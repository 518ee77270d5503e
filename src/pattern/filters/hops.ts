import type { Candidates } from '../../scan/filtered-cursor.js';
import { NativeBuffer } from '../../simd/native.js';
import type { Text } from '../../text/text.js';
import { unitAt } from '../../text/text.js';
import { builtInIndexOf, LONGEST_FOR_BUILT_IN, part, SHORT_PATTERN } from '../built-in.js';
import { SAMPLE_LENGTH, type Sample } from './frequency.js';
import { Shortcut } from './shortcut.js';

/**
 * How many units must lie between two hops, and between two returns from the built-in, for this to
 * beat the alternative: the kernel, or else the automaton alone.
 */
const BESIDE_KERNEL = { bytes: { hop: 500, hit: 8000 }, string: { hop: 400, hit: 300 } };
/**
 * Where the kernel overtakes hops varies with the machine and the text. The very hops that the
 * built-in would make are kept for longer, as they stay close to its speed on any machine.
 */
const HOP_LIKE_BUILT_IN = 130;
/** Grams of bytes cost so little that only a far rarer unit beats them. */
const HOP_BESIDE_GRAMS = 1500;
const ALONE = { hop: 3, hit: 8 };
/** Up to this length, V8 and Node search by `memchr` for the first unit. */
const LONGEST_PIECE = 6;
const SCOUTING_HOPS = 16;
/** Candidates are handed over before their text can have left the second-level cache. */
const STILL_CACHED = 2 ** 17;

function costs(pattern: Text, hasKernel: boolean): { hop: number; hit: number } {
  return hasKernel ? BESIDE_KERNEL[typeof pattern === 'string' ? 'string' : 'bytes'] : ALONE;
}

/** Lets the runtime's `memchr` hop between the occurrences of a rare unit of the pattern. */
export class Hops extends Shortcut {
  /** The built-ins look for the first unit, so starting there never loses to them. */
  private index = 0;
  /** What the last sample said. */
  private rarest = 0;
  private hasGrams = false;
  /** Whether the unit has so far been rarer than once in a stretch. */
  private isLeaping = true;
  /** A stretch that has been scouted needs no more of that when it is handed over in parts. */
  private scoutedUntil = 0;
  /** The length of the pattern's start in which the unit may lie. */
  private readonly head: number;
  /** With no kernel to give way to, the built-in is the best there is for a string's whole head. */
  private readonly takesHead: boolean;

  constructor(
    private readonly pattern: Text,
    private readonly hasKernel: boolean,
  ) {
    super(costs(pattern, hasKernel).hit);
    this.head = Math.min(pattern.length, SHORT_PATTERN);
    this.takesHead = typeof pattern === 'string' && !hasKernel;
  }

  scan(text: Text, from: number, length: number, travelled: number, room: number): Candidates {
    if (travelled < this.scoutedUntil) {
      return this.hop(text, from, Math.min(this.scoutedUntil - travelled, room), travelled);
    }
    const { pattern, index, offsets } = this;
    const unit = pattern[index];
    const start = from + index;
    const near = part(text, start, start + Math.min(room, SCOUTING_HOPS * this.hopCost));
    const scouted = this.scout(unit, near);
    if (scouted === 'absent' && near.length === room) return { offsets, count: 0, length: room };
    if (scouted === 'common') {
      this.standAside(travelled);
      return { offsets, count: 0, length: 0 };
    }
    if (scouted === 'absent' && this.isLeaping && unitAt(pattern, index) <= 0xff) {
      // A search for one byte cannot be slow, so it may run on for as long as it finds nothing.
      const ahead = part(text, start, start + Math.min(room, LONGEST_FOR_BUILT_IN));
      const offset = builtInIndexOf(ahead, unit, 0);
      offsets[0] = offset;
      this.isLeaping = offset < 0 || offset > length;
      return offset < 0
        ? { offsets, count: 0, length: ahead.length }
        : { offsets, count: 1, length: offset + 1 };
    }
    this.scoutedUntil = travelled + length;
    return this.hop(text, from, length, travelled);
  }

  private hop(text: Text, from: number, length: number, travelled: number): Candidates {
    const { pattern, index, offsets } = this;
    const start = from + index;
    // A piece that starts with the unit lets the built-in pass over most of its hops by itself.
    const longest = this.takesHead ? this.head : NativeBuffer ? LONGEST_PIECE : 1;
    const width = Math.min(longest, this.head - index);
    const piece = width > 1 ? part(pattern, index, index + width) : pattern[index];
    const stretch = part(text, start, start + length + width - 1);
    const areMatches = width === pattern.length;
    for (let offset = 0, count = 0; ; ) {
      offset = builtInIndexOf(stretch, piece, offset);
      if (offset < 0) return { offsets, count, length, areMatches };
      offsets[count++] = offset++;
      const isFull = count === offsets.length || offset - offsets[0] > STILL_CACHED;
      if (isFull || this.givesUp(count, offset, travelled)) {
        return { offsets, count, length: offset, areMatches };
      }
    }
  }

  /** The hops inside a built-in cannot be counted, so a few are made here first. */
  private scout(unit: string | number, near: Text): 'absent' | 'rare' | 'common' {
    const { hopCost } = this;
    for (let paid = 0, offset = -1; paid <= near.length; paid += hopCost) {
      offset = builtInIndexOf(near, unit, offset + 1);
      if (offset < 0) return paid === 0 ? 'absent' : 'rare';
    }
    return 'common';
  }

  /** Picks the unit that is rarest in the sample. False if hops would be slow all the same. */
  tune({ lowBytes, highBytes }: Sample, hasGrams: boolean): boolean {
    if (this.takesHead) return true;
    let fewest = Number.POSITIVE_INFINITY;
    for (let index = 0; index < this.head; index++) {
      // V8 finds a wide unit by `memchr` for its larger byte, and stops wherever that byte is.
      const unit = unitAt(this.pattern, index);
      const byte = Math.max(unit & 0xff, unit >> 8);
      const stops = lowBytes[byte] + highBytes[byte];
      if (stops >= fewest) continue;
      fewest = stops;
      this.rarest = index;
    }
    this.hasGrams = hasGrams;
    this.hopTo(this.rarest);
    const isWide = highBytes.some((count) => count > 8);
    return !isWide || fewest * this.hopCost < SAMPLE_LENGTH;
  }

  /** A sample can mislead, so a unit that fails takes turns with the built-in's. */
  protected override standAside(travelled: number): void {
    super.standAside(travelled);
    this.hopTo(this.index === 0 ? this.rarest : 0);
  }

  private hopTo(index: number): void {
    this.index = index;
    this.scoutedUntil = 0;
  }

  private get hopCost(): number {
    const { pattern, hasGrams } = this;
    if (hasGrams && typeof pattern !== 'string') return HOP_BESIDE_GRAMS;
    const { hop } = costs(pattern, this.hasKernel);
    const isLikeBuiltIn = this.index === 0 && pattern.length <= LONGEST_PIECE;
    return isLikeBuiltIn ? Math.min(hop, HOP_LIKE_BUILT_IN) : hop;
  }
}
