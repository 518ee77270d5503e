import type { Candidates, Filter } from '../../scan/filtered-cursor.js';
import { NativeBuffer } from '../../simd/native.js';
import { type PatternKernel, patternKernel } from '../../simd/pattern-kernel.js';
import type { Text } from '../../text/text.js';
import { SAMPLE_LENGTH, Sample } from './frequency.js';
import { Grams, suitsGrams } from './grams.js';
import { Hops } from './hops.js';
import { Probes } from './probes.js';

/** Samples and tables of grams wait until they are a small part of the work. */
const FIRST_TUNING = 2 ** 17;
/** While hops have never failed, the search is so quick that this comes later. */
const FIRST_TUNING_OF_HOPS = 2 ** 20;
/** Later samples come ever more rarely, but often enough to notice that the text has changed. */
const LONGEST_TUNING_GAP = 2 ** 24;

/**
 * The filter for one pattern. For each stretch of text it takes the quickest means that pays there:
 * hops to a rare unit, grams for a long pattern, or else the kernel's probes. Each is only set up
 * when it is needed, so that a short search stays cheap.
 */
export class PatternFilter implements Filter {
  readonly reach: number;
  private readonly kernel: PatternKernel | null;

  private readonly hops: Hops | undefined;
  private areHopsRare = true;
  private grams: Grams | undefined;
  private probes: Probes | undefined;
  private travelled = 0;
  private tunesAt = FIRST_TUNING;

  constructor(
    private readonly pattern: Text,
    private readonly ignoreCase: boolean,
  ) {
    // Without Buffer a string reaches the kernel unit by unit, slower than the built-in searches it.
    const prefersBuiltIn = typeof pattern === 'string' && !ignoreCase && !NativeBuffer;
    this.kernel = prefersBuiltIn ? null : patternKernel();
    this.reach = pattern.length;

    // The `indexOf` of a plain Uint8Array is no `memchr`, and no match for the kernel.
    if (!ignoreCase && (NativeBuffer || !this.kernel)) {
      this.hops = new Hops(pattern, this.kernel !== null);
    }
  }

  scan(text: Text, from: number, stride: number, limit: number): Candidates | undefined {
    const room = limit - from;
    if (this.travelled >= this.tunesAt) this.tune(text, from, room);
    const { hops, grams, travelled } = this;
    const shortcut =
      hops && this.areHopsRare && travelled >= hops.resumesAt
        ? hops
        : grams && travelled >= grams.resumesAt && grams;
    const found = shortcut
      ? shortcut.scan(
          text,
          from,
          Math.min(shortcut.stretch(stride, travelled), room),
          travelled,
          room,
        )
      : this.preparedProbes()?.scan(text, from, Math.min(stride, room));
    this.travelled += found ? found.length : Math.min(stride, room);
    return found;
  }

  private preparedProbes(): Probes | undefined {
    if (this.kernel) this.probes ??= new Probes(this.kernel, this.pattern, this.ignoreCase);
    return this.probes;
  }

  private tune(text: Text, from: number, room: number): void {
    const { pattern } = this;
    if (this.hops?.resumesAt === 0 && this.travelled < FIRST_TUNING_OF_HOPS) return;
    if (!this.ignoreCase && suitsGrams(pattern)) this.grams ??= new Grams(pattern);
    if (room < SAMPLE_LENGTH) return;
    this.tunesAt = this.travelled + Math.min(7 * this.travelled, LONGEST_TUNING_GAP);
    const sample = new Sample(text, from);
    this.preparedProbes()?.tune(sample);
    this.areHopsRare = this.hops?.tune(sample, this.grams !== undefined) ?? false;
  }
}
