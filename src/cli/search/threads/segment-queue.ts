const NEXT = 0;
const ALLOWED = 1;

/** Hands out segments in order, never far ahead of the output, which bounds memory. */
export class SegmentQueue {
  constructor(readonly shared = new Int32Array(new SharedArrayBuffer(8))) {}

  /** Lets the segments before this one be claimed. */
  allow(number: number): void {
    Atomics.store(this.shared, ALLOWED, number);
    Atomics.notify(this.shared, ALLOWED);
  }

  /** Gives the next segment, unless that is too far ahead. */
  tryClaim(): number | undefined {
    for (;;) {
      const next = Atomics.load(this.shared, NEXT);
      if (next >= Atomics.load(this.shared, ALLOWED)) return undefined;
      if (Atomics.compareExchange(this.shared, NEXT, next, next + 1) === next) return next;
    }
  }

  /** Waits for the next segment. */
  claim(): number {
    for (;;) {
      const allowed = Atomics.load(this.shared, ALLOWED);
      const number = this.tryClaim();
      if (number !== undefined) return number;
      Atomics.wait(this.shared, ALLOWED, allowed);
    }
  }
}
