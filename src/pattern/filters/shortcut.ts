import type { Candidates } from '../../scan/filtered-cursor.js';
import type { Text } from '../../text/text.js';

/** A shortcut may fall this many hits behind, so that one cluster of them does not end it. */
const ALLOWANCE = 16;
/** One that did not pay is tried again after a pause that doubles, from the first to the longest. */
const FIRST_PAUSE = 2 ** 14;
const LONGEST_PAUSE = 2 ** 21;
/** A run this long without giving up starts the pauses afresh. */
const PROVEN = 2 ** 16;

/** Bounds how long a built-in can run on after the text has turned against it. */
const LONGEST_STRETCH = 2 ** 21;

let sharedOffsets: Int32Array | undefined;

/**
 * A filter that reads the text in place. It beats the kernel, which must copy the text, but only
 * while its hits are rare. So it keeps count, and stands aside for a time when they are not.
 */
export abstract class Shortcut {
  /** How far into the search it is next worth trying. */
  resumesAt = 0;
  private pause = FIRST_PAUSE;

  /** `hitCost` is how many units must pass between two hits for the shortcut to pay. */
  constructor(protected readonly hitCost: number) {}

  /** Examines about `length` starts, and at most `room`. */
  abstract scan(
    text: Text,
    from: number,
    length: number,
    travelled: number,
    room: number,
  ): Candidates;

  /** With no tile to fit, a shortcut takes longer stretches the longer it has been paying. */
  stretch(stride: number, travelled: number): number {
    return Math.min(2 * stride + ((travelled - this.resumesAt) >>> 1), LONGEST_STRETCH);
  }

  protected get offsets(): Int32Array {
    sharedOffsets ??= new Int32Array(1024);
    return sharedOffsets;
  }

  protected givesUp(hits: number, distance: number, travelled: number): boolean {
    if (distance >= (hits - ALLOWANCE) * this.hitCost) return false;
    this.standAside(travelled + distance);
    return true;
  }

  protected standAside(travelled: number): void {
    const hasPaid = travelled - this.resumesAt > PROVEN;
    this.pause = hasPaid ? FIRST_PAUSE : Math.min(2 * this.pause, LONGEST_PAUSE);
    this.resumesAt = travelled + this.pause;
  }
}
