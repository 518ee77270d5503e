import { LONGEST_TABLE, type Sequence, slice, type TypedArray } from '../core/sequence.js';

/** Collects a result of the text's own kind. */
interface Output {
  append(source: Sequence, start: number, end: number): void;
  take(): Sequence;
}

/** A piece of a string costs some 32 bytes, however short, until it is joined to others. */
const MOST_PIECES = 1024;
/** This many pieces, and one more for every 32 units, are added up without a copy or a list. */
const FEW_PIECES = 4;

export class StringBuilder implements Output {
  length = 0;
  private joined = '';
  private added = 0;
  private pieces: string[] = [];

  append(text: string, start: number, end: number): void {
    this.length += end - start;
    const piece = String.prototype.slice.call(text, start, end);
    if (this.pieces.length === 0 && this.added < FEW_PIECES + (this.length >> 5)) {
      this.added++;
      this.joined += piece;
    } else if (this.pieces.push(piece) === MOST_PIECES) {
      this.join();
    }
  }

  take(): string {
    if (this.pieces.length > 0) this.join();
    const text = this.joined;
    this.joined = '';
    this.length = this.added = 0;
    return text;
  }

  private join(): void {
    this.joined += this.pieces.join('');
    this.pieces = [];
  }
}

class ArrayOutput implements Output {
  private readonly result: unknown[] = [];

  append(source: Sequence, start: number, end: number): void {
    if (this.result.length + end - start > LONGEST_TABLE) {
      throw new RangeError(`The result has more than ${LONGEST_TABLE} elements; use a typed array`);
    }
    for (let index = start; index < end; index++) this.result.push(source[index]);
  }

  take(): unknown[] {
    return this.result;
  }
}

/** Below this many elements a loop is quicker than making a view to copy from. */
const SHORT_COPY = 48;
/** Node 20 allocates no more, so spare room must not reach past it. */
const LONGEST_BUFFER = 2 ** 32;

/** Typed as bytes, but any typed array has the methods it uses. */
class TypedOutput implements Output {
  private result: Uint8Array;
  private length = 0;

  constructor(text: TypedArray) {
    this.result = allocate(text, text.length);
  }

  append(source: Uint8Array, start: number, end: number): void {
    const length = this.length + end - start;
    if (length > this.result.length)
      this.resize(Math.max(length, Math.min(Math.ceil(length * 1.25), LONGEST_BUFFER)));
    const { result } = this;
    if (end - start >= SHORT_COPY) result.set(slice(source, start, end), this.length);
    else for (let from = start, to = this.length; from < end; ) result[to++] = source[from++];
    this.length = length;
  }

  /** The result owns its whole buffer, so that passing `.buffer` on is safe. */
  take(): Uint8Array {
    if (this.length < this.result.length) this.resize(this.length);
    return this.result;
  }

  private resize(capacity: number): void {
    const filled = this.result.subarray(0, this.length);
    this.result = allocate(filled, capacity);
    this.result.set(filled);
  }
}

function allocate(like: TypedArray, length: number): Uint8Array {
  const type = like.constructor as Uint8ArrayConstructor & { alloc?(length: number): Uint8Array };
  return type.alloc ? type.alloc(length) : new type(length);
}

export function createOutput(text: Sequence): Output {
  if (typeof text === 'string') return new StringBuilder();
  return ArrayBuffer.isView(text) ? new TypedOutput(text) : new ArrayOutput();
}
