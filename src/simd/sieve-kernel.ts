// Runs the kernel of `assembly/sieve.ts`.
import { compileKernel, lazily } from './module.js';
import { BINARY } from './sieve.generated.js';

/** In units. An index in a tile fits 16 bits, also as UTF-8. */
export const SIEVE_TILE_LENGTH = 16384;

interface Exports {
  TILE: { value: number };
  SIEVED: { value: number };
  WINDOWS: { value: number };
  prepare(): void;
  sieve(length: number, isString: boolean): number;
  mark(place: number): void;
  listWindows(reach: number): number;
}

/** No user code runs between sieving a tile and listing its windows, so searches share it. */
export class SieveKernel {
  private readonly exports: Exports;
  private readonly buffer: ArrayBuffer;
  private readonly sievedAt: number;
  private readonly tile: Uint8Array;
  private readonly bounds: Uint16Array;
  private readonly encoder = new TextEncoder();

  constructor() {
    const memory = new WebAssembly.Memory({ initial: 3, maximum: 3 });
    const instance = new WebAssembly.Instance(compileKernel(BINARY), { env: { memory } });
    this.exports = instance.exports as unknown as Exports;
    this.exports.prepare();
    this.buffer = memory.buffer;
    this.sievedAt = this.exports.SIEVED.value;
    this.tile = new Uint8Array(this.buffer, this.exports.TILE.value);
    this.bounds = new Uint16Array(this.buffer, this.exports.WINDOWS.value);
  }

  /** What is left of a tile's UTF-8. Each place in it where an escape may start is marked. */
  sieve(text: string | Uint8Array): Uint8Array {
    const isString = typeof text === 'string';
    let { length } = text;
    if (isString) length = this.encoder.encodeInto(text, this.tile).written;
    else this.tile.set(text);
    return new Uint8Array(this.buffer, this.sievedAt, this.exports.sieve(length, isString));
  }

  /** Asks for a window that ends at a place, which is a position in the sieved bytes. */
  mark(place: number): void {
    this.exports.mark(place);
  }

  /** For each mark, the start and end in the tile of the `reach` sieved bytes before it. */
  windows(reach: number): number[] {
    const count = this.exports.listWindows(reach);
    const windows: number[] = [];
    for (let index = 0; index < count; index++) windows.push(this.bounds[index]);
    return windows;
  }
}

export const sieveKernel: () => SieveKernel | null = /* @__PURE__ */ lazily(
  () => new SieveKernel(),
);
