export type TypedArray =
  | Int8Array
  | Uint8Array
  | Uint8ClampedArray
  | Int16Array
  | Uint16Array
  | Int32Array
  | Uint32Array
  | Float32Array
  | Float64Array
  | BigInt64Array
  | BigUint64Array;

/** Anything that can be searched: a string, an array or a typed array. */
export type Sequence = string | readonly unknown[] | TypedArray;

/** The type of a piece of `T`: a string for a string, a `Buffer` for a `Buffer`, and so on. */
export type Piece<T extends Sequence> = T extends string
  ? string
  : T extends readonly (infer Element)[]
    ? Element[]
    : T;

/** The `Symbol.toStringTag` of a typed array. Unlike `instanceof`, it works across realms. */
function viewTag(value: unknown): string | undefined {
  return ArrayBuffer.isView(value) ? (value as TypedArray)[Symbol.toStringTag] : undefined;
}

export function isBytes(value: unknown): value is Uint8Array {
  return value instanceof Uint8Array || viewTag(value) === 'Uint8Array';
}

export function isSequence(value: unknown): value is Sequence {
  if (typeof value === 'string' || value instanceof Uint8Array || Array.isArray(value)) return true;
  return ArrayBuffer.isView(value) && 'length' in value;
}

/** Names a value's type for an error message. Never its content, which may be a secret. */
export function describe(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  const name = typeof value === 'object' ? value.constructor?.name || 'object' : typeof value;
  return `${/^[aeio]/i.test(name) ? 'an' : 'a'} ${name}`;
}

export function assertSequence(value: unknown, name: string): asserts value is Sequence {
  if (!isSequence(value)) {
    throw new TypeError(
      `The ${name} is ${describe(value)}; use a string, a Uint8Array, an array or a typed array`,
    );
  }
}

/** A table costs up to 8 bytes a unit, and an array twice as long would end the process. */
export const LONGEST_TABLE = 2 ** 26;

/** Checks a sequence that a table is to be made for. */
export function assertPattern(value: unknown, name: string): asserts value is Sequence {
  assertSequence(value, name);
  if (value.length > LONGEST_TABLE) {
    throw new RangeError(`The ${name} has ${value.length} units; the limit is ${LONGEST_TABLE}`);
  }
}

/** A piece of a sequence. Typed arrays give a view, not a copy. */
export function slice<T extends Sequence>(sequence: T, start: number, end: number): Piece<T> {
  if (typeof sequence === 'string' || Array.isArray(sequence)) {
    return sequence.slice(start, end) as Piece<T>;
  }
  return (sequence as TypedArray).subarray(start, end) as Piece<T>;
}
