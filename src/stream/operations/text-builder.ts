import { StringBuilder } from '../../scan/output.js';
import { endsInHalfPair, type Text } from '../../text/text.js';

/** Joins ranges of text, in memory proportional to their length however many there are. */
export interface TextBuilder {
  readonly length: number;
  /** Copies the range, so its memory may be reused. */
  append(text: Text, start: number, end: number): void;
  /** Gives what was appended, and starts afresh. */
  take(): Text;
}

/** Builds texts of this one's kind. */
export function createBuilder(like: Text): TextBuilder {
  return typeof like === 'string' ? new StringBuilder() : new ByteBuilder(like);
}

/** Leaves half a surrogate pair behind: a consumer that encodes each chunk would destroy it. */
export function takeWholePairs(builder: TextBuilder): Text {
  const text = builder.take();
  if (typeof text !== 'string' || !endsInHalfPair(text)) return text;
  builder.append(text, text.length - 1, text.length);
  return text.slice(0, -1);
}

/** Below these lengths, a loop over bytes or over words is done before a view to copy is made. */
const LONGEST_BY_BYTES = 16;
const LONGEST_BY_WORDS = 192;
/** A workspace that one long text has grown beyond this is not kept for the next. */
const LARGEST_WORKSPACE = 256 * 1024;

/** Bytes, with what copying needs of them. Asking a typed array for its buffer is slow. */
class Memory {
  readonly words: DataView;
  private readonly buffer: ArrayBufferLike;
  private readonly offset: number;

  constructor(readonly bytes: Uint8Array) {
    this.buffer = bytes.buffer;
    this.offset = bytes.byteOffset;
    this.words = new DataView(this.buffer, this.offset, bytes.length);
  }

  view(start: number, end: number): Uint8Array {
    return new Uint8Array(this.buffer, this.offset + start, end - start);
  }
}

class ByteBuilder implements TextBuilder {
  length = 0;
  private workspace = new Memory(new Uint8Array(0));
  /** Most ranges come from the same chunk as the one before. */
  private source = this.workspace;

  constructor(private readonly like: Uint8Array) {}

  append(bytes: Uint8Array, start: number, end: number): void {
    const count = end - start;
    const at = this.length;
    if (at + count > this.workspace.bytes.length) this.grow(at + count);
    this.length += count;
    const { bytes: target, words: targetWords } = this.workspace;
    if (count <= LONGEST_BY_BYTES) {
      for (let index = 0; index < count; index++) target[at + index] = bytes[start + index];
      return;
    }
    // A view of a resizable buffer may have grown since it was last seen.
    if (this.source.bytes !== bytes || end > this.source.words.byteLength)
      this.source = new Memory(bytes);
    if (count > LONGEST_BY_WORDS) {
      target.set(this.source.view(start, end), at);
      return;
    }
    const { words } = this.source;
    const last = count - 4;
    for (let index = 0; index < last; index += 4) {
      targetWords.setInt32(at + index, words.getInt32(start + index, true), true);
    }
    // The last word may overlap the one before it.
    targetWords.setInt32(at + last, words.getInt32(start + last, true), true);
  }

  take(): Uint8Array {
    const bytes = copyAs(this.like, this.workspace.view(0, this.length));
    if (this.length > LARGEST_WORKSPACE) this.workspace = new Memory(new Uint8Array(0));
    this.length = 0;
    return bytes;
  }

  private grow(length: number): void {
    const bytes = new Uint8Array(Math.max(length, 2 * this.workspace.bytes.length));
    bytes.set(this.workspace.view(0, this.length));
    this.workspace = new Memory(bytes);
  }
}

/** A copy that is a Buffer if `like` is one. */
export function copyAs(like: Uint8Array, bytes: Uint8Array): Uint8Array {
  const type = like.constructor as { allocUnsafe?(length: number): Uint8Array };
  const result = type.allocUnsafe?.(bytes.length) ?? new Uint8Array(bytes.length);
  result.set(bytes);
  return result;
}
