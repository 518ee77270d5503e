// Runs the kernel of `assembly/signs.ts`.
import { compileKernel, lazily } from './module.js';
import { NativeBuffer } from './native.js';
import { BINARY } from './signs.generated.js';

/** The table, and the 32 bytes that list the leads, as the kernel lays them out. */
export const LEADS = 65536;
export const TABLES_LENGTH = LEADS + 32;
const TILE = LEADS + 2048;
const PLACES = TILE + 32768 + 128;
/** In units. It stays in the nearest cache between the copy and the scan. */
export const TILE_LENGTH = 16384;
/** A character that starts in a tile has up to three more bytes after it. */
const OVERHANG = 3;
const PAGES = 3;

type Find = (length: number) => number;
type NodeBytes = Uint8Array & { ucs2Write(text: string, offset: number, bytes: number): number };

/** No user code runs between a call and the reading of its places, so all searches share one. */
export class SignKernel {
  readonly bytes: Uint8Array;
  /** What `find` listed, as offsets from its `start`. Some may lie just past its `end`. */
  readonly places: Uint16Array;
  /** How many code points the last `find` in bytes looked up, and the first byte of the last. */
  readonly lookups: Int32Array;
  /** Whose tables the memory holds. */
  tables: Uint8Array | undefined;
  private readonly units: Uint16Array;
  private readonly exports: { findInUnits: Find; findInBytes: Find };

  constructor() {
    const memory = new WebAssembly.Memory({ initial: PAGES, maximum: PAGES });
    const { buffer } = memory;
    const instance = new WebAssembly.Instance(compileKernel(BINARY), { env: { memory } });
    this.exports = instance.exports as typeof this.exports;
    this.bytes = NativeBuffer ? NativeBuffer.from(buffer) : new Uint8Array(buffer);
    this.places = new Uint16Array(buffer, PLACES);
    this.units = new Uint16Array(buffer, TILE);
    this.lookups = new Int32Array(buffer, TABLES_LENGTH, 2);
  }

  /** Gives the number of places. */
  find(tables: Uint8Array, text: string | Uint8Array, start: number, end: number): number {
    const { bytes, units, exports } = this;
    if (this.tables !== tables) bytes.set(tables);
    this.tables = tables;
    const length = end - start;
    if (typeof text !== 'string') {
      const copied = Math.min(length + OVERHANG, text.length - start);
      bytes.set(new Uint8Array(text.buffer, text.byteOffset + start, copied), TILE);
      return exports.findInBytes(length);
    }
    if (NativeBuffer) (bytes as NodeBytes).ucs2Write(text.slice(start, end), TILE, 2 * length);
    else for (let index = 0; index < length; index++) units[index] = text.charCodeAt(start + index);
    return exports.findInUnits(length);
  }
}

/** Null without WebAssembly, and on a machine whose typed arrays put the highest byte first. */
export const signKernel: () => SignKernel | null = /* @__PURE__ */ lazily(() =>
  new Uint8Array(Uint16Array.of(1).buffer)[0] === 1 ? new SignKernel() : null,
);
