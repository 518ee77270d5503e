// How far the recent searches for one match of a pattern had to go. The built-in is done with a close
// match before we are set up, but asking it first is wasted on a far one. Like a gap, a distance
// only chooses who searches, so patterns may share a slot.
import { lengthOf, type Text, unitAt } from '../text/text.js';

/** A longer distance counts as this, so that one far match does not outweigh many close ones. */
const FURTHEST = 2 ** 14;

const distances = /* @__PURE__ */ new Int32Array(256);

export function slotOf(pattern: Text): number {
  return (unitAt(pattern, 0) + 37 * lengthOf(pattern)) & 0xff;
}

export function expectDistance(slot: number): number {
  return distances[slot];
}

/** A running mean, in which the latest search counts for an eighth. */
export function noteDistance(slot: number, distance: number): void {
  distances[slot] += (Math.min(distance, FURTHEST) - distances[slot]) >> 3;
}
