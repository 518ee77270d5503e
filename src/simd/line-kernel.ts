// Runs the kernel of `assembly/lines.ts`, for the command's search by line.
import { BINARY } from './lines.generated.js';
import { compileKernel, lazily } from './module.js';

/** Added to the end of a line of which `selectByByte` cannot tell. */
export const IS_DOUBTFUL = 2 ** 31;
/** A path's limit on Linux, and a separator. */
export const LONGEST_PREFIX = 4097;

/** Less is done before the kernel has been compiled. */
const SHORTEST_TEXT = 2 ** 15;
const LONGEST_TEXT = 2 ** 20;
const PADDING = 128;

// The kernel's memory. Pages that are never touched cost nothing.
const NUMBER_END = 24;
const COPIED = 48;
const PREFIX = 64;
const TEXT = 2 ** 13;
const MARKS = 2 * 2 ** 20;
const ENDS = 3 * 2 ** 20;
const OUTPUT = 8 * 2 ** 20;
const PAGES = 160;

type Exports = Record<'selectByMarks' | 'selectByByte' | 'copyLines', (...values: number[]) => number>;

/** Holds one text of whole lines. What it gives is good until its next call. */
export class LineKernel {
  private readonly bytes: Uint8Array;
  private readonly ends: Uint32Array;
  private readonly exports: Exports;
  private length = 0;
  private lineEnd = 0;

  constructor() {
    const memory = new WebAssembly.Memory({ initial: PAGES, maximum: PAGES });
    const instance = new WebAssembly.Instance(compileKernel(BINARY), { env: { memory } });
    this.exports = instance.exports as Exports;
    this.bytes = new Uint8Array(memory.buffer);
    this.ends = new Uint32Array(memory.buffer, ENDS);
  }

  load(text: Uint8Array, lineEnd: number): this {
    this.bytes.set(text, TEXT);
    this.bytes.fill(lineEnd + 1, TEXT + text.length, TEXT + text.length + PADDING);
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
    const count = this.exports.selectByMarks(this.length, this.lineEnd, Number(invert));
    this.bytes.fill(0, MARKS, MARKS + (this.length >> 3) + 1);
    return this.ends.subarray(0, count);
  }

  /** The ends of the lines that hold an ASCII byte, or that lack it, and of the doubtful ones. */
  selectByByte(byte: number, invert: boolean): Uint32Array {
    const count = this.exports.selectByByte(this.length, this.lineEnd, Number(invert), byte);
    return this.ends.subarray(0, count);
  }

  /** The lines with these ends, each after the prefix and, given `linesBefore`, its number and `:`. */
  *copyLines(ends: Uint32Array, prefix: Uint8Array, linesBefore?: number): Generator<Uint8Array> {
    const { bytes, exports, lineEnd } = this;
    this.ends.set(ends);
    bytes.set(prefix, PREFIX);
    bytes.set(Array.from(`${linesBefore ?? 0}`.padStart(NUMBER_END, '0'), (digit) => digit.charCodeAt(0)));
    bytes.fill(0, COPIED, PREFIX);
    for (;;) {
      const length = exports.copyLines(ends.length, lineEnd, prefix.length, Number(linesBefore !== undefined));
      if (length === 0) return;
      yield bytes.subarray(OUTPUT, OUTPUT + length);
    }
  }
}

const sharedKernel = /* @__PURE__ */ lazily(() => new LineKernel());

/** The kernel with a text of whole lines in it, if there is WebAssembly and the text's size suits. */
export function loadLines(text: Uint8Array, lineEnd: number): LineKernel | undefined {
  const isSuited = text.length >= SHORTEST_TEXT && text.length <= LONGEST_TEXT;
  return isSuited ? sharedKernel()?.load(text, lineEnd) : undefined;
}
