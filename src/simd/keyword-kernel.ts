import { BINARY } from './keywords.generated.js';
import { type StringBytes, writeUnits } from './memory.js';
import { attempt, type CompiledKernel, compileKernel, lazily } from './module.js';
import { NativeBuffer } from './native.js';

const PAGE = 65536;
/** The shared kernel starts with room for the images of a hundred small sets, and may grow. */
const FIRST_ROOM = 8 * 2 ** 20;
const MOST_ROOM = 2 ** 30;
/** A larger image gets a kernel of its own. */
export const LONGEST_SHARED_IMAGE = FIRST_ROOM / 2;
/** The kernel looks any unit up in a table of 16 bits a unit, however short the table is. */
const OVERREAD = 2 * 65536;

interface Functions {
  prepare(): void;
  addStripes(length: number): void;
  findAny(image: number, length: number, isString: number): number;
  findLeftmost(image: number, length: number, isString: number, isLast: number): number;
  findOverlapping(
    image: number,
    length: number,
    isString: number,
    isLast: number,
    reported: number,
    wantsAll: number,
  ): number;
}

/**
 * The kernel of `assembly/keywords.ts` with its memory. No user code runs between filling the tile
 * and reading the matches, so searches that share it cannot disturb each other.
 */
export class KeywordKernel {
  readonly functions: Functions;
  readonly tileLength: number;
  readonly bytes: StringBytes;
  /** What the last call found: starts in the tile, keywords, and where to read on from. */
  readonly starts: Int32Array;
  readonly keywords: Int32Array;
  readonly resume: Int32Array;
  /** The state of a checksum. */
  readonly lanes: Int32Array;
  /** How often the images have been evicted. A set compares this to learn that its own is gone. */
  evictions = 0;
  /** The bytes of the images that it holds. */
  used = 0;
  /** How many of those bytes belong to images that were evicted before. */
  returned = 0;
  private readonly units: Uint16Array;
  private readonly bytesAt: number;
  private readonly unitsAt: number;
  private readonly imagesAt: number;

  constructor(
    module: CompiledKernel,
    /** How many bytes of images it holds. */
    readonly room: number,
  ) {
    const memory = new WebAssembly.Memory({ initial: 0 });
    const { exports } = new WebAssembly.Instance(module, { env: { memory } });
    const constant = (name: string): number => (exports[name] as WebAssembly.Global).value;
    this.imagesAt = constant('IMAGES');
    memory.grow(Math.ceil((this.imagesAt + room + OVERREAD) / PAGE));
    const { buffer } = memory;
    this.functions = exports as unknown as Functions;
    this.functions.prepare();
    this.tileLength = constant('TILE_LENGTH');
    this.bytesAt = constant('BYTES');
    this.unitsAt = constant('UNITS');
    this.bytes = NativeBuffer ? NativeBuffer.from(buffer) : new Uint8Array(buffer);
    this.units = new Uint16Array(buffer);
    this.starts = new Int32Array(buffer, constant('MATCH_STARTS'));
    this.keywords = new Int32Array(buffer, constant('MATCH_KEYWORDS'));
    this.resume = new Int32Array(buffer, constant('RESUME'), 1);
    this.lanes = new Int32Array(buffer, constant('LANES'), 4);
  }

  /** Copies an image in and gives its address. If there is no room, it evicts all others. */
  admit(image: Uint8Array, isReturning: boolean): number {
    if (this.used + image.length > this.room) {
      this.used = this.returned = 0;
      this.evictions++;
    }
    if (isReturning) this.returned += image.length;
    const address = this.imagesAt + this.used;
    this.bytes.set(image, address);
    this.used += image.length;
    return address;
  }

  loadTile(text: string | Uint8Array, start: number, end: number): void {
    const { bytes, units } = this;
    if (typeof text === 'string') writeUnits(text, start, end, bytes, units, this.unitsAt);
    else bytes.set(end - start === text.length ? text : text.subarray(start, end), this.bytesAt);
  }
}

const keywordModule = /* @__PURE__ */ lazily(() => compileKernel(BINARY));

/** Null without WebAssembly, or if the address space has run out. */
function createKernel(room: number): KeywordKernel | null {
  const module = keywordModule();
  return module && attempt(() => new KeywordKernel(module, room));
}

let shared: KeywordKernel | null | undefined;

/** The kernel that small sets share, as each memory takes gigabytes of address space. */
export function keywordKernel(): KeywordKernel | null {
  if (shared === undefined) shared = createKernel(FIRST_ROOM);
  return shared;
}

/**
 * The kernel to put an image in. Eviction is how the room of sets that are no longer used is won
 * back. If mostly the evicted sets have filled the kernel again, they are in use. Then they stay
 * where they are, and a larger kernel takes the sets to come.
 */
export function kernelForImage(length: number): KeywordKernel | null {
  if (length > LONGEST_SHARED_IMAGE) return createKernel(length);
  const kernel = keywordKernel();
  if (!kernel || kernel.used + length <= kernel.room) return kernel;
  if (2 * kernel.returned >= kernel.used && kernel.room < MOST_ROOM) {
    shared = createKernel(2 * kernel.room) ?? kernel;
  }
  return keywordKernel();
}
