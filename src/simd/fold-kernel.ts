// Runs the kernel of `assembly/fold.ts`.
import { BINARY } from './fold.generated.js';
import { type StringBytes, writeUnits } from './memory.js';
import { compileKernel, lazily } from './module.js';
import { NativeBuffer } from './native.js';

/** In units. An index in a tile fits 16 bits, and the tile stays in the nearest cache. */
export const TILE_LENGTH = 16384;
/** The kernel writes at most three bytes for a byte, and a vector beyond the last. */
export const OUTPUT_LENGTH = 4 * TILE_LENGTH;

// What a table may say of a code point, besides the one that it folds to.
export const SKIPPED = 0xfffd;
export const SPACE = 0xfffe;
/** The kernel leaves it to its caller. Every code point is slow until it is entered. */
export const SLOW = 0xffff;

/** A search holds a tile folded in two ways, and may fold a keyword meanwhile. */
export const OUTPUTS = 3;
/** More sets of options than a program uses in turn. A table that must make way is filled again. */
const TABLES = 16;

const PAGE = 65536;
const TILE_AT = 2048;
const OUTPUTS_AT = PAGE;
const OUTPUT_SIZE = 6 * OUTPUT_LENGTH;
const TABLES_AT = OUTPUTS_AT + OUTPUTS * OUTPUT_SIZE;
const TABLE_SIZE = 2 * 65536;

/** Room for folded units, in either kind of text. */
export class FoldOutput {
  readonly bytes: StringBytes;
  readonly units: Uint16Array;
  /** Two entries for each folded unit: where its character starts and ends in the tile. */
  readonly ranges: Uint16Array;

  constructor(
    readonly capacity: number,
    buffer: ArrayBufferLike = new ArrayBuffer(6 * capacity),
    readonly address = 0,
  ) {
    this.bytes = NativeBuffer?.from(buffer, address) ?? new Uint8Array(buffer, address);
    this.units = new Uint16Array(buffer, address, capacity);
    this.ranges = new Uint16Array(buffer, address + 2 * capacity, 2 * capacity);
  }
}

/** How far a tile has been folded. */
export interface FoldProgress {
  /** The next unit to read, counted from the tile's start. */
  index: number;
  /** How many folded units have been written. */
  length: number;
  /** How many characters in a row were skipped before `index`. */
  run: number;
}

interface Functions {
  prepare(): void;
  isPlainInUnits(table: number, end: number): number;
  isPlainInBytes(table: number, end: number): number;
  foldUnits(table: number, output: number, end: number, maxSkip: number): void;
  foldBytes(table: number, output: number, end: number, maxSkip: number): void;
}

/** No user code runs between loading a tile and the last look at its output, so searches share it. */
export class FoldKernel {
  readonly outputs: FoldOutput[] = [];
  private readonly functions: Functions;
  private readonly bytes: StringBytes;
  private readonly units: Uint16Array;
  private readonly progress: Int32Array;
  /** Whose each table is, and the next to make way. */
  private readonly owners: object[] = [];
  private oldest = 0;
  /** The address of the table in use, and the tile. */
  private table = 0;
  private tileLength = 0;
  private isString = false;

  constructor() {
    const pages = Math.ceil((TABLES_AT + TABLES * TABLE_SIZE) / PAGE);
    const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
    const { buffer } = memory;
    const instance = new WebAssembly.Instance(compileKernel(BINARY), { env: { memory } });
    this.functions = instance.exports as unknown as Functions;
    this.functions.prepare();
    this.bytes = NativeBuffer?.from(buffer) ?? new Uint8Array(buffer);
    this.units = new Uint16Array(buffer);
    this.progress = new Int32Array(buffer, 0, 3);
    for (let index = 0; index < OUTPUTS; index++) {
      this.outputs.push(new FoldOutput(OUTPUT_LENGTH, buffer, OUTPUTS_AT + index * OUTPUT_SIZE));
    }
  }

  /** Turns to an owner's table. In a new one, every code point is slow. */
  useTable(owner: object): void {
    const { owners } = this;
    const known = owners.indexOf(owner);
    this.table = TABLES_AT + (known < 0 ? this.oldest : known) * TABLE_SIZE;
    if (known >= 0) return;
    owners[this.oldest] = owner;
    this.oldest = (this.oldest + 1) % TABLES;
    this.units.fill(SLOW, this.table / 2, (this.table + TABLE_SIZE) / 2);
  }

  /** Enters a code point up to U+FFFF in the table: `SKIPPED`, `SPACE`, or itself XOR its fold. */
  enter(codePoint: number, entry: number): void {
    this.units[this.table / 2 + codePoint] = entry;
  }

  loadTile(text: string | Uint8Array, from: number, to: number): void {
    const { bytes } = this;
    this.tileLength = to - from;
    this.isString = typeof text === 'string';
    if (typeof text === 'string') writeUnits(text, from, to, bytes, this.units, TILE_AT);
    else {
      const isWhole = to - from === text.length;
      bytes.set(
        isWhole ? text : new Uint8Array(text.buffer, text.byteOffset + from, to - from),
        TILE_AT,
      );
      bytes[TILE_AT + to - from] = 0;
    }
  }

  /** Whether the table leaves the tile as it is. It must change no ASCII and no common ideograph. */
  isPlain(): boolean {
    const { functions, table, tileLength } = this;
    if (this.isString) return functions.isPlainInUnits(table, tileLength) !== 0;
    return functions.isPlainInBytes(table, tileLength) !== 0;
  }

  /** Folds on to the tile's end, or to the code point before the next slow one. */
  fold(progress: FoldProgress, output: FoldOutput, maxSkip: number): void {
    const { functions, table, tileLength, progress: shared } = this;
    shared[0] = progress.index;
    shared[1] = progress.length;
    shared[2] = progress.run;
    if (this.isString) functions.foldUnits(table, output.address, tileLength, maxSkip);
    else functions.foldBytes(table, output.address, tileLength, maxSkip);
    progress.index = shared[0];
    progress.length = shared[1];
    progress.run = shared[2];
  }
}

export const foldKernel: () => FoldKernel | null = /* @__PURE__ */ lazily(() => new FoldKernel());
