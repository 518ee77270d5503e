/** Up to these lengths, a loop over bytes or over 32-bit words is faster than a view and `set`. */
const LONGEST_BY_BYTES = 16;
const LONGEST_BY_WORDS = 192;
/** From this length on, a range is copied only once, straight to the result. */
const SHORTEST_DEFERRED = 2048;
/** A workspace that one long text has grown beyond this is not kept for the next. */
const LARGEST_WORKSPACE = 256 * 1024;

/** Bytes to copy from. It keeps their buffer and offset, as a typed array is slow to give them. */
class ByteSource {
  readonly length: number;
  readonly words: DataView;
  private readonly buffer: ArrayBufferLike;
  private readonly offset: number;

  constructor(readonly bytes: Uint8Array) {
    this.length = bytes.length;
    this.buffer = bytes.buffer;
    this.offset = bytes.byteOffset;
    this.words = new DataView(this.buffer, this.offset, bytes.length);
  }

  view(start: number, end: number): Uint8Array {
    return new Uint8Array(this.buffer, this.offset + start, end - start);
  }

  copy(start: number, end: number, target: Uint8Array, at: number): void {
    if (end - start > LONGEST_BY_BYTES) target.set(this.view(start, end), at);
    else for (let index = start; index < end; index++) target[at++] = this.bytes[index];
  }
}

/** The `TextBuilder` for bytes. */
export class ByteBuilder {
  length = 0;
  /** The short ranges, joined. */
  private workspace = new ByteSource(new Uint8Array(0));
  private used = 0;
  /** The long ranges, not copied yet, each with the place in the workspace where it belongs. */
  private deferred: { range: Uint8Array; at: number }[] = [];
  /** Most ranges come from the same chunk as the one before. */
  private source = this.workspace;

  constructor(private readonly like: Uint8Array) {}

  append(bytes: Uint8Array, start: number, end: number): void {
    const count = end - start;
    const at = this.used;
    this.length += count;
    // A view of a resizable buffer may have grown since it was last seen.
    if (count > LONGEST_BY_BYTES && (this.source.bytes !== bytes || end > this.source.length)) {
      this.source = new ByteSource(bytes);
    }
    if (count >= SHORTEST_DEFERRED) {
      this.deferred.push({ range: this.source.view(start, end), at });
      return;
    }
    if (at + count > this.workspace.length) this.grow(at + count);
    this.used += count;
    const { bytes: target, words: targetWords } = this.workspace;
    if (count <= LONGEST_BY_BYTES) {
      for (let index = 0; index < count; index++) target[at + index] = bytes[start + index];
      return;
    }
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
    const result = allocateLike(this.like, this.length);
    let copied = 0;
    let filled = 0;
    for (const { range, at } of this.deferred) {
      this.workspace.copy(copied, at, result, filled);
      filled += at - copied;
      copied = at;
      result.set(range, filled);
      filled += range.length;
    }
    this.workspace.copy(copied, this.used, result, filled);
    if (this.used > LARGEST_WORKSPACE) this.workspace = new ByteSource(new Uint8Array(0));
    if (filled > 0) this.deferred = [];
    this.length = this.used = 0;
    return result;
  }

  private grow(length: number): void {
    const bytes = new Uint8Array(Math.max(length, 2 * this.workspace.length));
    this.workspace.copy(0, this.used, bytes, 0);
    this.workspace = new ByteSource(bytes);
  }
}

/** Bytes to be filled, which are a Buffer if `like` is one. */
function allocateLike(like: Uint8Array, length: number): Uint8Array {
  const type = like.constructor as { allocUnsafe?(length: number): Uint8Array };
  return type.allocUnsafe?.(length) ?? new Uint8Array(length);
}

/** A copy of the same kind. Unlike `slice`, it does not first fill a Buffer with zeros. */
export function copyBytes(bytes: Uint8Array): Uint8Array {
  const result = allocateLike(bytes, bytes.length);
  result.set(bytes);
  return result;
}
