// A run is neighbouring characters that each became LENGTH bytes, out of SOURCE_LENGTH. A line can
// have millions, so they are rows of one array and not objects.
const START = 0;
const END = 1;
const SOURCE_START = 2;
const LENGTH = 3;
const SOURCE_LENGTH = 4;
const ROW = 5;

const NO_RUNS = new Float64Array(0);

/** Leads from an offset in converted text back to the offset in what it was converted from. */
export class OffsetMap {
  private runs = NO_RUNS;
  private used = 0;

  /** Records a character at offset `start` of the converted text. Offsets must ascend. */
  add(start: number, length: number, sourceLength: number): void {
    if (length === sourceLength) return;
    let { runs } = this;
    const last = this.used - ROW;
    if (last >= 0 && runs[last + END] === start) {
      if (runs[last + LENGTH] === length && runs[last + SOURCE_LENGTH] === sourceLength) {
        runs[last + END] += length;
        return;
      }
    }
    if (this.used === runs.length) {
      runs = new Float64Array(4 * this.used + ROW);
      runs.set(this.runs);
      this.runs = runs;
    }
    const run = this.used;
    runs[run + START] = start;
    runs[run + END] = start + length;
    runs[run + SOURCE_START] = this.translate(last, start, Math.floor);
    runs[run + LENGTH] = length;
    runs[run + SOURCE_LENGTH] = sourceLength;
    this.used += ROW;
  }

  /** `round` says which way an offset inside a character goes. */
  toSource(offset: number, round = Math.floor): number {
    return this.used === 0 ? offset : this.translate(this.runBefore(offset), offset, round);
  }

  /** Frees what only offsets before this one need. */
  forget(offset: number): void {
    const run = this.runBefore(offset);
    if (run <= 0) return;
    this.runs.copyWithin(0, run, this.used);
    this.used -= run;
  }

  /** The last run that starts at or before the offset. Negative if there is none. */
  private runBefore(offset: number): number {
    let low = 0;
    for (let high = this.used / ROW; low < high; ) {
      const middle = (low + high) >>> 1;
      if (this.runs[middle * ROW + START] <= offset) low = middle + 1;
      else high = middle;
    }
    return (low - 1) * ROW;
  }

  private translate(run: number, offset: number, round: (value: number) => number): number {
    if (run < 0) return offset;
    const { runs } = this;
    const inside = Math.min(offset, runs[run + END]);
    const characters = round((inside - runs[run + START]) / runs[run + LENGTH]);
    return runs[run + SOURCE_START] + characters * runs[run + SOURCE_LENGTH] + (offset - inside);
  }
}
