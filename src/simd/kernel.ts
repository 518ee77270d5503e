import { type Binary, compileKernel } from './module.js';
import { NativeBuffer } from './native.js';

/**
 * A WebAssembly module with its memory. One instance serves every search: no user code runs
 * between filling the tile and reading the candidates, so searches cannot disturb each other.
 */
export class Kernel<Functions> {
  readonly functions: Functions;
  readonly bytes: Uint8Array;
  /** The places that the last call listed, as offsets in the tile. */
  readonly candidates: Uint16Array;
  readonly tileLength: number;
  /** Whose tables the memory holds. A number, so that it keeps no matcher alive. */
  private owner = 0;
  private readonly tile: number;
  private readonly exports: WebAssembly.Exports;

  constructor(binary: Binary, pages: number) {
    const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
    this.exports = new WebAssembly.Instance(compileKernel(binary), { env: { memory } }).exports;
    const { buffer } = memory;
    this.functions = this.exports as Functions;
    this.bytes = NativeBuffer ? NativeBuffer.from(buffer) : new Uint8Array(buffer);
    this.tile = this.constant('TILE');
    this.tileLength = this.constant('TILE_LENGTH');
    this.candidates = new Uint16Array(buffer, this.constant('CANDIDATES'));
  }

  /** One of the addresses or sizes that the kernel's source exports. */
  constant(name: string): number {
    return (this.exports[name] as WebAssembly.Global).value;
  }

  holds(owner: number): boolean {
    return this.owner === owner;
  }

  /** Puts a filter's tables at the start of memory, unless they are still there. */
  loadTables(owner: number, tables: Uint8Array): void {
    if (this.owner !== owner) this.bytes.set(tables);
    this.owner = owner;
  }

  /** Copies text into the tile. Of a string it copies each unit's low byte: enough for a filter. */
  loadTile(text: string | Uint8Array, start: number, end: number): void {
    const { bytes, tile } = this;
    if (typeof text !== 'string') {
      bytes.set(end - start === text.length ? text : text.subarray(start, end), tile);
    } else if (NativeBuffer) {
      (bytes as Buffer).write(text.slice(start, end), tile, 'latin1');
    } else {
      for (let index = start; index < end; index++) {
        bytes[tile + index - start] = text.charCodeAt(index);
      }
    }
  }
}

let owners = 0;

/** A name for one filter's tables, for `loadTables`. */
export function newOwner(): number {
  return ++owners;
}
