import type { Text } from '../../search/types.js';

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

/** A piece of a string costs some 32 bytes, however short, until it is joined to others. */
const MOST_PIECES = 1024;

class StringBuilder implements TextBuilder {
  length = 0;
  private joined = '';
  private pieces: string[] = [];

  append(text: string, start: number, end: number): void {
    this.length += end - start;
    if (this.pieces.push(text.slice(start, end)) === MOST_PIECES) this.join();
  }

  take(): string {
    this.join();
    const text = this.joined;
    this.joined = '';
    this.length = 0;
    return text;
  }

  private join(): void {
    this.joined += this.pieces.join('');
    this.pieces = [];
  }
}

/** Below this many bytes a loop is quicker than making a view to copy from. */
const SHORT_COPY = 48;
/** A workspace that one long text has grown beyond this is not kept for the next. */
const LARGEST_WORKSPACE = 256 * 1024;

class ByteBuilder implements TextBuilder {
  length = 0;
  private workspace = new Uint8Array(0);

  constructor(private readonly like: Uint8Array) {}

  append(bytes: Uint8Array, start: number, end: number): void {
    const length = this.length + end - start;
    if (length > this.workspace.length) this.grow(length);
    const { workspace } = this;
    if (end - start >= SHORT_COPY) workspace.set(view(bytes, start, end), this.length);
    else for (let from = start, to = this.length; from < end; ) workspace[to++] = bytes[from++];
    this.length = length;
  }

  take(): Uint8Array {
    const bytes = copyAs(this.like, view(this.workspace, 0, this.length));
    if (this.workspace.length > LARGEST_WORKSPACE) this.workspace = new Uint8Array(0);
    this.length = 0;
    return bytes;
  }

  private grow(length: number): void {
    const filled = view(this.workspace, 0, this.length);
    this.workspace = new Uint8Array(Math.max(length, 2 * this.workspace.length));
    this.workspace.set(filled);
  }
}

/** Quicker than a Buffer's `subarray`, which goes through a subclass. */
function view(bytes: Uint8Array, start: number, end: number): Uint8Array {
  return new Uint8Array(bytes.buffer, bytes.byteOffset + start, end - start);
}

/** A copy that is a Buffer if `like` is one. */
export function copyAs(like: Uint8Array, bytes: Uint8Array): Uint8Array {
  const type = like.constructor as { allocUnsafe?(length: number): Uint8Array };
  const result = type.allocUnsafe?.(bytes.length) ?? new Uint8Array(bytes.length);
  result.set(bytes);
  return result;
}

/** Whether a string ends in the first half of a surrogate pair. */
export function endsInHalfPair(text: string): boolean {
  return (text.charCodeAt(text.length - 1) & 0xfc00) === 0xd800;
}
