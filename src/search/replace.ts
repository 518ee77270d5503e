import { isBytes, type Sequence, slice, type TypedArray } from '../core/sequence.js';
import { checkPairing } from './checks.js';
import type { Cursor } from './cursor.js';
import { toBytes } from './text.js';
import type { Match, Text } from './types.js';

/** Checks one replacement value, and gives it in a form that can be put into `text`. */
export function toInsertion(text: Sequence, value: unknown): Sequence {
  const kind = checkPairing(text, value, 'replacement');
  return kind === 'bytes' ? toBytes(value as Text) : (value as Sequence);
}

/** Checks a replacement that is not a function, and gives what to insert for each keyword. */
export function toInsertions(
  text: Sequence,
  replacement: unknown,
  keywordCount: number,
): (match: Match) => Sequence {
  // In an array, an array is the replacement itself.
  if (!Array.isArray(replacement) || !(typeof text === 'string' || isBytes(text))) {
    const insertion = toInsertion(text, replacement);
    return () => insertion;
  }
  if (replacement.length !== keywordCount) {
    throw new RangeError(
      `The list has ${replacement.length} replacements for ${keywordCount} keywords; ` +
        'give one for each keyword, or a single value',
    );
  }
  const insertions = Array.from(replacement, (value) => toInsertion(text, value));
  return (match) => insertions[match.keywordIndex];
}

/** Collects a result of the text's own kind. */
interface Output {
  append(source: Sequence, start: number, end: number): void;
  finish(): Sequence;
}

class StringOutput implements Output {
  private result = '';

  append(source: string, start: number, end: number): void {
    this.result += source.slice(start, end);
  }

  finish(): string {
    return this.result;
  }
}

class ArrayOutput implements Output {
  private readonly result: unknown[] = [];

  append(source: Sequence, start: number, end: number): void {
    for (let index = start; index < end; index++) this.result.push(source[index]);
  }

  finish(): unknown[] {
    return this.result;
  }
}

/** Below this many elements a loop is quicker than making a view to copy from. */
const SHORT_COPY = 48;

/** Typed as bytes, but any typed array has the methods it uses. */
class TypedOutput implements Output {
  private result: Uint8Array;
  private length = 0;

  constructor(text: TypedArray) {
    this.result = allocate(text, text.length);
  }

  append(source: Uint8Array, start: number, end: number): void {
    const length = this.length + end - start;
    if (length > this.result.length) this.resize(Math.ceil(length * 1.25));
    const { result } = this;
    if (end - start >= SHORT_COPY) result.set(slice(source, start, end), this.length);
    else for (let from = start, to = this.length; from < end; ) result[to++] = source[from++];
    this.length = length;
  }

  /** The result owns its whole buffer, so that passing `.buffer` on is safe. */
  finish(): Uint8Array {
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

function createOutput(text: Sequence): Output {
  if (typeof text === 'string') return new StringOutput();
  return ArrayBuffer.isView(text) ? new TypedOutput(text) : new ArrayOutput();
}

export function replaceMatches(
  text: Sequence,
  cursor: Cursor,
  replacement: unknown,
  keywordCount: number,
): Sequence {
  const insertionFor =
    typeof replacement === 'function'
      ? (match: Match) => toInsertion(text, replacement(match, slice(text, match.start, match.end)))
      : toInsertions(text, replacement, keywordCount);
  const output = createOutput(text);
  let copied = 0;
  while (cursor.next()) {
    for (let index = 0; index < cursor.count; index++) {
      const match = cursor.matchAt(index);
      output.append(text, copied, match.start);
      copied = match.end;
      const insertion = insertionFor(match);
      output.append(insertion, 0, insertion.length);
    }
  }
  output.append(text, copied, text.length);
  return output.finish();
}
