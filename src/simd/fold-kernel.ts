// Runs the kernel of `assembly/fold.ts`.
import { BINARY } from './fold.generated.js';
import { type StringBytes, writeUnits } from './memory.js';
import { compileKernel, lazily } from './module.js';
import { NativeBuffer } from './native.js';

/** In units. An index in a tile fits 16 bits, and the tile stays in the nearest cache. */
export const TILE_LENGTH = 16384;

/**
 * What a table says of a code point up to U+FFFF: itself XOR the one that it folds to, or else its
 * kind. The kernel leaves a slow one to its caller.
 */
export type Entry = number | 'SKIPPED' | 'SPACE' | 'SLOW';

/** A search holds a tile folded in two ways, and may fold a keyword meanwhile. */
export const OUTPUTS = 3;
/** More sets of options than a program uses in turn. A table that must make way is filled again. */
const TABLES = 16;

const PAGE = 65536;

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
  enter(table: number, codePoint: number, entry: number): void;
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
  private readonly markers: Record<Exclude<Entry, number>, number>;
  private readonly tileAt: number;
  private readonly tablesAt: number;
  private readonly tableSize: number;
  /** Whose each table is, and the next to make way. */
  private readonly owners: object[] = [];
  private oldest = 0;
  /** The address of the table in use, and the tile. */
  private table = 0;
  private tileLength = 0;
  private isString = false;

  constructor() {
    const memory = new WebAssembly.Memory({ initial: 0 });
    const { exports } = new WebAssembly.Instance(compileKernel(BINARY), { env: { memory } });
    const constant = (name: string): number => (exports[name] as WebAssembly.Global).value;
    const [outputsAt, outputSize] = [constant('OUTPUTS'), constant('OUTPUT_SIZE')];
    this.markers = {
      SKIPPED: constant('SKIPPED'),
      SPACE: constant('SPACE'),
      SLOW: constant('SLOW'),
    };
    this.tileAt = constant('TILE');
    this.tablesAt = outputsAt + OUTPUTS * outputSize;
    this.tableSize = constant('TABLE_SIZE');
    memory.grow(Math.ceil((this.tablesAt + TABLES * this.tableSize) / PAGE));
    const { buffer } = memory;
    this.functions = exports as unknown as Functions;
    this.functions.prepare();
    this.bytes = NativeBuffer?.from(buffer) ?? new Uint8Array(buffer);
    this.units = new Uint16Array(buffer);
    this.progress = new Int32Array(buffer, constant('PROGRESS'), 3);
    for (let index = 0; index < OUTPUTS; index++) {
      this.outputs.push(
        new FoldOutput(constant('OUTPUT_LENGTH'), buffer, outputsAt + index * outputSize),
      );
    }
  }

  /** Turns to an owner's table. In a new one, every code point is slow. */
  useTable(owner: object): void {
    const { owners } = this;
    const known = owners.indexOf(owner);
    this.table = this.tablesAt + (known < 0 ? this.oldest : known) * this.tableSize;
    if (known >= 0) return;
    owners[this.oldest] = owner;
    this.oldest = (this.oldest + 1) % TABLES;
    this.units.fill(this.markers.SLOW, this.table / 2, (this.table + this.tableSize) / 2);
  }

  enter(codePoint: number, entry: Entry): void {
    const { functions, markers, table } = this;
    if (typeof entry !== 'number') functions.enter(table, codePoint, markers[entry]);
    // A difference that would read as a marker stays slow.
    else if (entry < markers.SKIPPED) functions.enter(table, codePoint, entry);
  }

  loadTile(tile: string | Uint8Array, length: number): void {
    const { bytes, tileAt } = this;
    this.tileLength = length;
    this.isString = typeof tile === 'string';
    if (typeof tile === 'string') writeUnits(tile, 0, length, bytes, this.units, tileAt);
    else {
      bytes.set(tile, tileAt);
      bytes[tileAt + length] = 0;
    }
  }

  /** Whether the table leaves the tile as it is. It must change no ASCII and no common ideograph. */
  isPlain(): boolean {
    const { functions, table, tileLength } = this;
    if (this.isString) return functions.isPlainInUnits(table, tileLength) !== 0;
    return functions.isPlainInBytes(table, tileLength) !== 0;
  }

  /** Folds on to the tile's end, or to shortly before the next slow code point. */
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
