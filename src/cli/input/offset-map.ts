/** Neighbouring characters that each became `length` bytes, out of `sourceLength`. */
interface Run {
  start: number;
  end: number;
  sourceStart: number;
  length: number;
  sourceLength: number;
}

/** Leads from an offset in converted text back to the offset in what it was converted from. */
export class OffsetMap {
  private readonly runs: Run[] = [];

  /** Records a character at offset `start` of the converted text. Offsets must ascend. */
  add(start: number, length: number, sourceLength: number): void {
    if (length === sourceLength) return;
    const last = this.runs.at(-1);
    if (last?.end === start && last.length === length && last.sourceLength === sourceLength) {
      last.end += length;
    } else {
      const sourceStart = last ? translate(last, start, Math.floor) : start;
      this.runs.push({ start, end: start + length, sourceStart, length, sourceLength });
    }
  }

  /** `round` says which way an offset inside a character goes. */
  toSource(offset: number, round = Math.floor): number {
    const index = this.indexOfRun(offset);
    return index < 0 ? offset : translate(this.runs[index], offset, round);
  }

  /** Frees what only offsets before this one need. */
  forget(offset: number): void {
    const index = this.indexOfRun(offset);
    if (index > 0) this.runs.splice(0, index);
  }

  /** The last run that starts at or before the offset, or -1. */
  private indexOfRun(offset: number): number {
    let low = 0;
    for (let high = this.runs.length; low < high; ) {
      const middle = (low + high) >>> 1;
      if (this.runs[middle].start <= offset) low = middle + 1;
      else high = middle;
    }
    return low - 1;
  }
}

function translate(run: Run, offset: number, round: (value: number) => number): number {
  const inside = Math.min(offset, run.end);
  const characters = round((inside - run.start) / run.length);
  return run.sourceStart + characters * run.sourceLength + (offset - inside);
}
