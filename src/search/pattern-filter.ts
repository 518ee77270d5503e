import { NativeBuffer } from '../simd/native.js';
import { type PatternKernel, patternKernel } from '../simd/pattern-kernel.js';
import { builtInIndexOf, part, SHORT_PATTERN } from './built-in.js';
import type { Candidates, Filter } from './cursor.js';
import { chooseProbes, countAgreeing, guessFrequency, type Signature } from './signature.js';
import { unitAt } from './text.js';
import type { Text } from './types.js';

/** Counting this many units costs about as much as filtering 50 times as many. */
const SAMPLE_LENGTH = 2048;
/** The first sample waits until it is a small part of the work; later ones come ever more rarely. */
const FIRST_SAMPLE_AFTER = 96 * 1024;
const LONGEST_SAMPLE_GAP = 2 ** 24;
/** One more probe costs about as much as one false hit in this many units. */
const PROBE_COST = 1000;
/** One hop costs about as much as the kernel loses to `memchr` over this many units. */
const HOP_COST_BESIDE_KERNEL = 1200;
/** One hop costs about as much as this many steps of the automaton. */
const HOP_COST_ALONE = 12;
/** Hops may fall this many behind their cost, so that one cluster does not end them. */
const HOP_ALLOWANCE = 4;
/** Hops that did not pay are tried again after a pause that doubles up to this many units. */
const LONGEST_PAUSE = 2 ** 21;

let hopOffsets: Int32Array | undefined;

/**
 * The filter for one pattern, which adapts to the text as one search goes on. It has two means.
 *
 * - Hops: the runtime's own search finds one unit of the pattern. That needs no copy of the text,
 *   so nothing beats it while the unit is rare.
 * - The kernel: SIMD compares several bytes at once, on a copy of one tile of the text.
 */
export class PatternFilter implements Filter {
  readonly reach: number;
  private readonly kernel: PatternKernel | null;
  private probes: number[];
  private probeCount: number;
  /** Where in the pattern the hops' target lies; -1 for no hops. */
  private hopIndex: number;
  /** How much of a string pattern they look for. */
  private readonly hopLength: number = 1;
  private travelled = 0;
  private sampleAt = FIRST_SAMPLE_AFTER;
  private hopAt = 0;
  private pause = 16384;

  constructor(private readonly signature: Signature) {
    const { pattern, ignoreCase, probes } = signature;
    // Without Buffer a string reaches the kernel unit by unit, slower than the built-in searches it.
    const prefersBuiltIn = typeof pattern === 'string' && !ignoreCase;
    this.kernel = prefersBuiltIn && !NativeBuffer ? null : patternKernel();
    if (prefersBuiltIn && !this.kernel) this.hopLength = Math.min(pattern.length, SHORT_PATTERN);
    this.reach = Math.max(signature.offset + signature.length, this.hopLength);
    this.probes = probes;
    this.probeCount = Math.min(2, probes.length);
    // The built-ins look for the first unit, so starting there never loses to them. The `indexOf`
    // of a plain Uint8Array is no match for the kernel.
    this.hopIndex = ignoreCase || (this.kernel && !NativeBuffer) ? -1 : 0;
  }

  scan(text: Text, from: number, stride: number, limit: number): Candidates | undefined {
    if (this.travelled >= this.sampleAt && limit - from >= SAMPLE_LENGTH) this.sample(text, from);
    let found: Candidates | undefined;
    if (this.hopIndex >= 0 && this.travelled >= this.hopAt) {
      found = this.hop(text, from, Math.min(4 * stride, limit - from));
    } else if (this.kernel) {
      found = this.probe(this.kernel, text, from, Math.min(stride, limit - from));
    }
    this.travelled += found ? found.length : Math.min(stride, limit - from);
    return found;
  }

  private probe(kernel: PatternKernel, text: Text, from: number, most: number): Candidates {
    const { signature, probes } = this;
    const length = Math.min(most, kernel.tileLength);
    const start = from + signature.offset;
    kernel.loadTables(signature.owner, signature.tables);
    kernel.loadTile(text, start, start + length + signature.length - 1);
    let lanes = 0;
    for (let index = 0; index < this.probeCount; index++) lanes |= probes[index] << (4 * index);
    const count = kernel.functions.findCandidates(length, lanes, this.probeCount);

    // The margin keeps one unlucky tile from slowing all the rest.
    const isWorthMore = kernel.hits - count > 4 + (2 * length) / PROBE_COST;
    if (isWorthMore && this.probeCount < probes.length) this.probeCount++;
    return { offsets: kernel.candidates, count, length };
  }

  private hop(text: Text, from: number, length: number): Candidates {
    const { hopIndex, hopLength } = this;
    const { pattern } = this.signature;
    const target =
      typeof pattern === 'string'
        ? pattern.slice(hopIndex, hopIndex + hopLength)
        : pattern[hopIndex];
    const stretch = part(text, from + hopIndex, from + hopIndex + length + hopLength - 1);
    const cost = this.kernel ? HOP_COST_BESIDE_KERNEL : HOP_COST_ALONE;
    hopOffsets ??= new Int32Array(1024);
    const offsets = hopOffsets;
    let count = 0;
    let offset = builtInIndexOf(stretch, target, 0);
    while (offset >= 0) {
      offsets[count++] = offset++;
      if (offset < (count - HOP_ALLOWANCE) * cost) {
        this.hopAt = this.travelled + this.pause;
        this.pause = Math.min(2 * this.pause, LONGEST_PAUSE);
        return { offsets, count, length: offset };
      }
      if (count === offsets.length) return { offsets, count, length: offset };
      offset = builtInIndexOf(stretch, target, offset);
    }
    return { offsets, count, length };
  }

  /** Chooses the probes and the hops' target afresh, by what is rare in the text ahead. */
  private sample(text: Text, from: number): void {
    this.sampleAt = this.travelled + Math.min(7 * this.travelled, LONGEST_SAMPLE_GAP);
    const { pattern, offset, length, tables, ignoreCase } = this.signature;
    const lowBytes = new Uint16Array(256);
    const highBytes = new Uint16Array(256);
    for (let index = from; index < from + SAMPLE_LENGTH; index++) {
      const unit = unitAt(text, index);
      lowBytes[unit & 0xff]++;
      if (unit > 0xff) highBytes[unit >> 8]++;
    }

    // A byte that the sample lacks is still as rare as guessed, compared with others that it lacks.
    const frequencies = Array.from({ length }, (_, lane) => {
      const guess = 0.2 + guessFrequency(pattern, offset + lane);
      return (countAgreeing(tables, lane, lowBytes) + guess) / SAMPLE_LENGTH;
    });
    this.probes = chooseProbes(tables, frequencies);
    let passing = 1;
    for (this.probeCount = 0; this.probeCount < this.probes.length; this.probeCount++) {
      if (passing * PROBE_COST < 1) break;
      passing *= frequencies[this.probes[this.probeCount]];
    }

    if (ignoreCase || this.hopLength > 1 || (this.kernel && !NativeBuffer)) return;
    // V8 finds a unit by running `memchr` for its larger byte, and stops wherever that byte is.
    const stops = (index: number): number => {
      const unit = unitAt(pattern, index);
      const byte = Math.max(unit & 0xff, unit >> 8);
      return lowBytes[byte] + highBytes[byte];
    };
    const rarest = offset + this.probes[0];
    this.hopIndex = stops(rarest) < stops(0) ? rarest : 0;
    if (this.kernel && stops(this.hopIndex) > 2) this.hopIndex = -1;
  }
}
