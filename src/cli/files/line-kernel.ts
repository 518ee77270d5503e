// Runs the kernel of `assembly/lines.ts`, for the command's search by line. It shares its memory
// with the pattern kernel, so that both work on a file's bytes where they were read.
import { allocateBytes } from '../../simd/allocate.js';
import { compileKernel, lazily } from '../../simd/module.js';
import { kernelFor } from '../../simd/pattern-kernel.js';
import { BINARY } from './lines.generated.js';

/** A path's limit on Linux, and a separator. */
export const LONGEST_PREFIX = 4097;

/** A shorter text is searched in less time than it takes to compile the kernel. */
const SHORTEST_TEXT = 2 ** 15;
const LONGEST_TEXT = 2 ** 20;

// The kernel's memory. Pages that are never touched cost nothing.
const MARKS = 2 * 2 ** 20;
const NUMBER = 2.5 * 2 ** 20;
const DIGITS = 24;
const DOUBT_COUNT = NUMBER + 40;
const COPIED = NUMBER + 48;
const PREFIX = NUMBER + 64;
const ENDS = 3 * 2 ** 20;
const OUTPUT = 8 * 2 ** 20;
const DOUBTS = OUTPUT;
/** Where a text from elsewhere is copied to. */
const COPY = 10 * 2 ** 20;

let allocated: Uint8Array | undefined;

/** Nearly 2 MiB to read text into. Both kernels then need no copy of it. */
export function textArea(): Uint8Array {
  allocated ??= allocateBytes(COPY + LONGEST_TEXT);
  return allocated.subarray(0, MARKS - allocated.byteOffset);
}

type Exports = Record<
  'selectByMarks' | 'selectByByte' | 'copyLines',
  (...values: number[]) => number
>;

/** Holds one text of whole lines. What it gives is good until its next call. */
export class LineKernel {
  private readonly bytes: Buffer;
  private readonly ends: Uint32Array;
  private readonly exports: Exports;
  private address = 0;
  private length = 0;
  private lineEnd = 0;

  constructor() {
    const area = textArea();
    const memory = kernelFor(area)?.memory as WebAssembly.Memory | undefined;
    if (memory?.buffer !== area.buffer) throw new Error('WebAssembly is not available');
    const instance = new WebAssembly.Instance(compileKernel(BINARY), { env: { memory } });
    this.exports = instance.exports as Exports;
    this.bytes = Buffer.from(memory.buffer);
    this.ends = new Uint32Array(memory.buffer, ENDS);
  }

  load(text: Uint8Array, lineEnd: number): this {
    const isInPlace = text.buffer === this.bytes.buffer;
    if (!isInPlace) this.bytes.set(text, COPY);
    this.address = isInPlace ? text.byteOffset : COPY;
    this.length = text.length;
    this.lineEnd = lineEnd;
    return this;
  }

  /** `offset` must not be that of a line's end. */
  mark(offset: number): void {
    this.bytes[MARKS + (offset >> 3)] |= 1 << (offset & 7);
  }

  /** The ends of the lines that have a mark, or that lack one. It clears the marks. */
  selectByMarks(invert: boolean): Uint32Array {
    const count = this.exports.selectByMarks(
      this.address,
      this.length,
      this.lineEnd,
      Number(invert),
    );
    this.bytes.fill(0, MARKS, MARKS + (this.length >> 3) + 1);
    return this.listed(count);
  }

  /**
   * The ends of the lines that hold an ASCII byte, or that lack it. `isSelected` decides for a line
   * in which the byte may bear an accent.
   */
  selectByByte(byte: number, invert: boolean, isSelected: (end: number) => boolean): Uint32Array {
    const count = this.exports.selectByByte(
      this.address,
      this.length,
      this.lineEnd,
      Number(invert),
      byte,
    );
    const ends = this.listed(count);
    const { buffer } = this.bytes;
    const doubts = new Uint32Array(buffer, DOUBTS, new Uint32Array(buffer, DOUBT_COUNT)[0]);
    const dropped = doubts.filter((index) => index < ends.length && !isSelected(ends[index]));
    for (let gap = 0; gap < dropped.length; gap++) {
      ends.copyWithin(dropped[gap] - gap, dropped[gap] + 1, dropped[gap + 1]);
    }
    return ends.subarray(0, ends.length - dropped.length);
  }

  /** The lines with these ends, each after the prefix and, given `linesBefore`, its number and `:`. */
  *copyLines(ends: Uint32Array, prefix: Uint8Array, linesBefore?: number): Generator<Uint8Array> {
    const { bytes, exports, lineEnd } = this;
    this.ends.set(ends);
    bytes.set(prefix, PREFIX);
    bytes.write(`${linesBefore ?? 0}`.padStart(DIGITS, '0'), NUMBER, 'latin1');
    bytes.fill(0, COPIED, PREFIX);
    for (;;) {
      const length = exports.copyLines(
        this.address,
        ends.length,
        lineEnd,
        prefix.length,
        Number(linesBefore !== undefined),
      );
      if (length === 0) return;
      yield bytes.subarray(OUTPUT, OUTPUT + length);
    }
  }

  /** Without the lines that were found past the text's end. */
  private listed(count: number): Uint32Array {
    let length = count;
    while (length > 0 && this.ends[length - 1] > this.length) length--;
    return this.ends.subarray(0, length);
  }
}

const sharedKernel = /* @__PURE__ */ lazily(() => new LineKernel());

/** The kernel with a text of whole lines in it, if there is WebAssembly and the text's size suits. */
export function loadLines(text: Uint8Array, lineEnd: number): LineKernel | undefined {
  const isSuited = text.length >= SHORTEST_TEXT && text.length <= LONGEST_TEXT;
  return isSuited ? sharedKernel()?.load(text, lineEnd) : undefined;
}
