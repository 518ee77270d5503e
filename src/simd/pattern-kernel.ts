// Runs the kernel of `assembly/pattern.ts`. WebAssembly can only read its own memory, so a text is
// copied there a tile at a time, unless `allocateBytes` has put it there from the start.
import { writeUnits } from './memory.js';
import { compileKernel, lazily } from './module.js';
import { NativeBuffer } from './native.js';
import { BINARY } from './pattern.generated.js';

/** The most starts in one call. Smaller tiles pay more for the calls than a nearer cache saves. */
export const TILE_LENGTH = 65536;
/** One vector's worth. */
export const WINDOW_LENGTH = 16;
/** The kernel stops at this many candidates, so that little is spent to learn that they are dense. */
export const MOST_CANDIDATES = 4096;

// The start of a kernel's memory, in 32-bit words: the window's values and masks, then these.
const EXAMINED = 8;
const HITS = 9;
const CANDIDATES = 16;
/**
 * The first byte that is free for text. It is half a page in, because large buffers begin near a
 * page's start, and some processors copy at a third of the speed to just ahead of the same place.
 */
export const TEXT_START = 10240;
/** The last block reads this far past the text's end. */
const OVERREAD = 64 + WINDOW_LENGTH;
const PAGE_SIZE = 65536;

/** What the kernel looks for. */
export interface Window {
  /** Sixteen values and then sixteen masks, four to a word. */
  readonly words: readonly number[];
  /** How many of the sixteen lanes are in use. */
  readonly length: number;
  /** The four lanes to test, in four bits each, the two rare ones lowest. */
  readonly lanes: number;
  readonly isMasked: boolean;
}

type Find = (text: number, length: number, lanes: number, most: number) => number;
type Exports = {
  findExact: Find;
  findMasked: Find;
  countByte(text: number, length: number, byte: number): number;
};
type NodeBytes = Uint8Array & { latin1Write(text: string, offset: number, length: number): void };

const patternModule = /* @__PURE__ */ lazily(() => compileKernel(BINARY));

/**
 * The kernel with a memory, to which it copies the text. It keeps nothing from one call to the next,
 * and no user code runs between a call and the reading of its candidates, so all searches share it.
 */
export class PatternKernel {
  /** A `WebAssembly.Memory`. Our declarations must not use that name, which only the DOM's types have. */
  readonly memory: object;
  readonly bytes: Uint8Array;
  /** What `find` listed, as offsets from its `start`. */
  candidates: Uint16Array;
  /** How many starts the last `find` examined. */
  examined = 0;
  /** In how many blocks of 64 starts the last `find` saw the two rare bytes. */
  hits = 0;
  private readonly words: Int32Array;
  private readonly units: Uint16Array;
  private readonly exports: Exports;

  /** Has room for `length` bytes of text. */
  constructor(length: number) {
    const module = patternModule();
    if (!module) throw new Error('WebAssembly is not available');
    const pages = Math.ceil((TEXT_START + length + OVERREAD) / PAGE_SIZE);
    const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
    const { buffer } = memory;
    this.memory = memory;
    this.exports = new WebAssembly.Instance(module, { env: { memory } }).exports as Exports;
    this.bytes = NativeBuffer ? NativeBuffer.from(buffer) : new Uint8Array(buffer);
    this.words = new Int32Array(buffer, 0, CANDIDATES);
    this.units = new Uint16Array(buffer);
    this.candidates = new Uint16Array(buffer, 4 * CANDIDATES, MOST_CANDIDATES);
  }

  /** Looks for the window at up to `length` starts. Gives the number of candidates, up to `most`. */
  find(
    window: Window,
    text: string | Uint8Array,
    start: number,
    length: number,
    most: number,
  ): number {
    const { words, exports } = this;
    for (let index = 0; index < 8; index++) words[index] = window.words[index];
    const address = this.load(text, start, length + window.length - 1);
    const count = window.isMasked
      ? exports.findMasked(address, length, window.lanes, most)
      : exports.findExact(address, length, window.lanes, most);
    this.examined = words[EXAMINED];
    this.hits = words[HITS];
    return count;
  }

  /** In a string it counts the halves of units, as they lie in a wide string's memory. */
  countByte(byte: number, text: string | Uint8Array, from: number, to: number): number {
    let count = 0;
    const step = typeof text === 'string' ? TILE_LENGTH / 2 : TILE_LENGTH;
    for (let start = from; start < to; start += step) {
      const length = Math.min(step, to - start);
      if (typeof text === 'string') {
        writeUnits(text, start, start + length, this.bytes, this.units, TEXT_START);
        count += this.exports.countByte(TEXT_START, 2 * length, byte);
      } else count += this.exports.countByte(this.load(text, start, length), length, byte);
    }
    return count;
  }

  /** Gives the address of a part of the text. Of a string it takes each unit's low byte. */
  protected load(text: string | Uint8Array, start: number, length: number): number {
    const { bytes } = this;
    if (typeof text !== 'string') {
      // Making a view takes as long as copying some thousands of bytes more.
      if (text.length <= Math.min(length + 4096, TILE_LENGTH)) {
        bytes.set(text, TEXT_START);
        return TEXT_START + start;
      }
      bytes.set(new Uint8Array(text.buffer, text.byteOffset + start, length), TEXT_START);
    } else if (NativeBuffer) {
      (bytes as NodeBytes).latin1Write(text.slice(start, start + length), TEXT_START, length);
    } else {
      for (let index = 0; index < length; index++) {
        bytes[TEXT_START + index] = String.prototype.charCodeAt.call(text, start + index);
      }
    }
    return TEXT_START;
  }
}

/** Shorter bytes are copied sooner than it is learnt where they lie. */
const SHORTEST_IN_PLACE = 4096;
/** Searching in place, a call lists at most this many candidates, as their room is saved each time. */
const MOST_IN_PLACE = 480;
const SCRATCH_LENGTH = 4 * CANDIDATES + 2 * MOST_IN_PLACE;

/** The kernel in whose memory a buffer lies. Absent until there is one, as asking takes time. */
let inPlaceKernels: WeakMap<ArrayBufferLike, InPlaceKernel> | undefined;
const savedScratch = /* @__PURE__ */ new Uint8Array(SCRATCH_LENGTH);
const copiedScratch = /* @__PURE__ */ new Uint8Array(SCRATCH_LENGTH);

/**
 * The kernel in a memory of `allocateBytes`. The user can reach all of that memory through `buffer`,
 * so each call puts back the bytes that the window and the candidates have overwritten.
 */
export class InPlaceKernel extends PatternKernel {
  private readonly scratch = new Uint8Array(this.bytes.buffer, 0, SCRATCH_LENGTH);

  constructor(length: number) {
    super(length);
    this.candidates = new Uint16Array(copiedScratch.buffer, 4 * CANDIDATES);
    inPlaceKernels ??= new WeakMap();
    inPlaceKernels.set(this.bytes.buffer, this);
  }

  /** Whether a view of the memory keeps clear of the two ends, which the kernel needs. */
  canSearch({ byteOffset, length }: Uint8Array): boolean {
    return byteOffset >= SCRATCH_LENGTH && byteOffset + length + OVERREAD <= this.bytes.length;
  }

  override find(window: Window, text: Uint8Array, start: number, length: number, most: number) {
    savedScratch.set(this.scratch);
    const count = super.find(window, text, start, length, Math.min(most, MOST_IN_PLACE));
    if (count > 0) copiedScratch.set(this.scratch);
    this.scratch.set(savedScratch);
    return count;
  }

  protected override load(text: Uint8Array, start: number): number {
    return text.byteOffset + start;
  }
}

/** The kernel for all texts that must be copied, or null without WebAssembly. */
export const patternKernel: () => PatternKernel | null = /* @__PURE__ */ lazily(
  () => new PatternKernel(TILE_LENGTH + WINDOW_LENGTH),
);

/** The kernel in whose memory the text lies, or else the one that copies. */
export function kernelFor(text: string | Uint8Array): PatternKernel | null {
  if (typeof text === 'string' || text.length < SHORTEST_IN_PLACE) return patternKernel();
  const kernel = inPlaceKernels?.get(text.buffer);
  return kernel?.canSearch(text) ? kernel : patternKernel();
}
