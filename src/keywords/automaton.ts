import {
  type KeywordKernel,
  kernelForImage,
  LONGEST_SHARED_IMAGE,
} from '../simd/keyword-kernel.js';
import { lengthOf, type Text } from '../text/text.js';
import { readsPairs } from './alphabet.js';
import { type AutomatonTables, openImage } from './tables.js';

/** Copying this many bytes of an image costs about what the kernel saves on one unit of text. */
const IMAGE_BYTES_PER_UNIT = 64;
/** A set that has read fewer units than this is not worth compiling the kernel for. */
const LEAST_UNITS = 2048;
/** `occursIn` copies all of a text before it looks, and a longer one may well have a match early on. */
const LONGEST_AT_ONCE = 1024;

/** Keywords prepared for one kind of text, and where their image lies. Searches share it. */
export class Automaton {
  readonly readsPairs: boolean;
  /** Where the image lies in the memory of the kernel that `requestKernel` gave. */
  address = 0;
  tables: AutomatonTables;
  private kernel: KeywordKernel | null = null;
  /** The kernel's count when the image was put there. If they differ, the image is gone. */
  private evictions = 0;
  /** How many more units to read without the kernel before the image is copied to it. */
  private unitsToWait: number;

  constructor(
    public image: Uint8Array,
    readonly overlaps: boolean,
  ) {
    this.tables = openImage(image);
    this.readsPairs = readsPairs(this.tables.symbols);
    this.unitsToWait = LEAST_UNITS + this.copyCost;
  }

  /**
   * The kernel with this image in it, for a caller that will otherwise read so many units itself.
   * The copy is made once that reading has cost as much, so it can at most double the time.
   */
  requestKernel(units: number): KeywordKernel | null {
    if (this.kernel?.evictions === this.evictions) return this.kernel;
    this.unitsToWait -= units;
    return this.unitsToWait > 0 ? null : this.copyToKernel();
  }

  /** Whether a keyword occurs in a short text. Undefined if the kernel is not at hand, or gives up. */
  occursIn(text: Text): boolean | undefined {
    const length = lengthOf(text);
    const kernel = length <= LONGEST_AT_ONCE && this.requestKernel(length);
    if (!kernel) return undefined;
    kernel.loadTile(text, 0, length);
    const isString = typeof text === 'string' ? 1 : 0;
    const found = kernel.functions.findAny(this.address, length, isString);
    return found < 0 ? undefined : found > 0;
  }

  /** What a copy of the image costs, in units of text. */
  private get copyCost(): number {
    return Math.ceil(this.image.length / IMAGE_BYTES_PER_UNIT);
  }

  private copyToKernel(): KeywordKernel | null {
    const { image } = this;
    const isReturning = this.kernel !== null;
    const kernel = this.readsPairs ? null : kernelForImage(image.length);
    this.kernel = kernel;
    this.unitsToWait = kernel ? this.copyCost : Number.POSITIVE_INFINITY;
    if (!kernel) return null;
    this.address = kernel.admit(image, isReturning);
    this.evictions = kernel.evictions;
    // Nothing evicts an image from a kernel of its own, so that one copy is enough.
    if (image.length > LONGEST_SHARED_IMAGE) {
      this.image = new Uint8Array(kernel.bytes.buffer, this.address, image.length);
      this.tables = openImage(this.image);
    }
    return kernel;
  }
}
