// Runs the kernel of `assembly/lines.ts`, for the command's search for a single byte.
import { BINARY } from './lines.generated.js';
import { compileKernel, lazily } from './module.js';

/** The most bytes in one call. The copy is still in the nearest caches when it is read. */
export const LINE_TILE_LENGTH = 2 ** 16;
/** Added to the end of a line that is not all ASCII. Such lines are always listed. */
export const IS_FOREIGN = 2 ** 31;

const BLOCK = 64;
const PAGE_SIZE = 65536;
const OUTPUT = LINE_TILE_LENGTH + BLOCK;

type SelectLines = (length: number, output: number, byte: number, lineEnd: number, invert: number) => number;

class LineKernel {
  private readonly bytes: Uint8Array;
  private readonly ends: Uint32Array;
  private readonly selectLines: SelectLines;

  constructor() {
    const memory = new WebAssembly.Memory({ initial: Math.ceil((5 * OUTPUT) / PAGE_SIZE) });
    const { exports } = new WebAssembly.Instance(compileKernel(BINARY), { env: { memory } });
    this.selectLines = exports.selectLines as SelectLines;
    this.bytes = new Uint8Array(memory.buffer);
    this.ends = new Uint32Array(memory.buffer, OUTPUT);
  }

  /** The ends of the lines that hold the byte, or that lack it. Good until the next call. */
  select(tile: Uint8Array, byte: number, lineEnd: number, invert: boolean): Uint32Array {
    this.bytes.set(tile);
    this.bytes.fill(lineEnd + 1, tile.length, tile.length + BLOCK);
    return this.ends.subarray(0, this.selectLines(tile.length, OUTPUT, byte, lineEnd, Number(invert)));
  }
}

/** Null without WebAssembly. */
export const lineKernel: () => LineKernel | null = /* @__PURE__ */ lazily(() => new LineKernel());
