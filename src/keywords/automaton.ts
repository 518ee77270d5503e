import { type KeywordKernel, keywordKernel } from '../simd/keyword-kernel.js';
import { readsPairs } from './alphabet.js';
import { openImage, type Tables } from './tables.js';

/** Copying this many bytes of an image costs about what the kernel saves on one unit of text. */
const IMAGE_BYTES_PER_UNIT = 64;
/** A set that has read fewer units than this is not worth compiling the kernel for. */
const LEAST_UNITS = 2048;

/** Keywords prepared for one kind of text. All searches of that kind share it. */
export class Automaton {
  readonly readsPairs: boolean;
  tables: Tables;
  /** Where the image lies in the memory of the kernel that `kernelFor` gave. */
  address = 0;
  private kernel: KeywordKernel | null = null;
  private era = 0;
  /** How many more units to read without the kernel before the image is copied to it. */
  private wait: number;

  constructor(
    public image: Uint8Array,
    readonly overlaps: boolean,
  ) {
    this.tables = openImage(image);
    this.readsPairs = readsPairs(this.tables.symbols);
    this.wait = this.readsPairs ? Number.POSITIVE_INFINITY : this.price;
  }

  /**
   * The kernel with this image in it, for a caller that will otherwise read so many units itself.
   * The copy is made once that reading has cost as much, so it can at most double the time.
   */
  kernelFor(units: number): KeywordKernel | null {
    if (this.kernel?.era === this.era) return this.kernel;
    this.wait -= units;
    return this.wait > 0 ? null : this.moveIn();
  }

  /** What a copy of the image costs, in units of text. */
  private get price(): number {
    return LEAST_UNITS + this.image.length / IMAGE_BYTES_PER_UNIT;
  }

  private moveIn(): KeywordKernel | null {
    const { length } = this.image;
    const shared = keywordKernel();
    const kernel = shared && length > shared.room / 2 ? shared.sibling(length) : shared;
    this.wait = kernel ? this.price : Number.POSITIVE_INFINITY;
    if (!kernel) return null;
    this.address = kernel.admit(this.image);
    this.kernel = kernel;
    this.era = kernel.era;
    if (kernel !== shared) {
      // Nothing else will ever be put there, so one copy is enough.
      this.image = new Uint8Array(kernel.bytes.buffer, this.address, length);
      this.tables = openImage(this.image);
    }
    return kernel;
  }
}
