// Checks of what callers pass in. Each error says what was given and what would work.
import { assertSequence, describe, isBytes, isSequence, type Sequence } from '../core/sequence.js';
import type { Text } from '../text/text.js';

/** Beyond this, an array of results would exhaust a default heap, and that cannot be caught. */
export const MOST_RESULTS = 2 ** 25;

export type Kind = 'string' | 'bytes' | 'array';

export function kindOf(text: unknown, name = 'text'): Kind {
  if (typeof text === 'string') return 'string';
  if (isBytes(text)) return 'bytes';
  assertSequence(text, name);
  return 'array';
}

const ACCEPTED: Record<Kind, string> = {
  string: 'a string',
  bytes: 'a Uint8Array or a string',
  array: 'an array or a typed array',
};

/** Checks that `value` can be searched for in `text`, or put into it, and gives the text's kind. */
export function checkPairing(text: unknown, value: unknown, name: string): Kind {
  const kind = kindOf(text);
  if (typeof value === 'string' ? kind !== 'array' : fits(value, kind)) return kind;
  throw new TypeError(
    `The text is ${describe(text)} and the ${name} is ${describe(value)}; ` +
      `for this text the ${name} must be ${ACCEPTED[kind]}`,
  );
}

function fits(value: unknown, kind: Kind): value is Sequence {
  return kind === 'bytes' ? isBytes(value) : kind === 'array' && isSequence(value);
}

export function isText(value: unknown): value is Text {
  return typeof value === 'string' || isBytes(value);
}

export function checkText(value: unknown, subject: string): asserts value is Text {
  if (!isText(value)) {
    throw new TypeError(`${subject} is ${describe(value)}; use a string or a Uint8Array`);
  }
}

/** Each option's `typeof`, or the list of its values. */
export type OptionTypes = Record<
  string,
  'boolean' | 'number' | 'function' | 'any' | (string | boolean)[]
>;

/** Refuses unknown names too: a misspelt option would otherwise give a wrong result silently. */
export function checkOptions(options: unknown, types: OptionTypes, noun = 'option'): void {
  if (options === undefined) return;
  if (typeof options !== 'object' || options === null || isSequence(options)) {
    throw new TypeError(`The ${noun}s are ${describe(options)}; use an object with ${list(types)}`);
  }
  for (const name of Object.keys(options)) {
    const value = (options as Record<string, unknown>)[name];
    if (value === undefined) continue;
    if (!Object.hasOwn(types, name)) {
      throw new TypeError(`Unknown ${noun} ${JSON.stringify(name)}; use ${list(types)}`);
    }
    const type = types[name];
    if (typeof type === 'string') {
      if (type === 'any' || typeof value === type) continue;
      throw new TypeError(`The ${name} ${noun} is ${describe(value)}; use a ${type}`);
    }
    if (type.includes(value as string)) continue;
    const choices = `use one of ${type.join(', ')}`;
    // For an option that is mostly a boolean, any other string is of the wrong type.
    throw typeof value === 'string' && !type.includes(true)
      ? new RangeError(`Unknown ${name} ${JSON.stringify(value)}; ${choices}`)
      : new TypeError(`The ${name} ${noun} is ${describe(value)}; ${choices}`);
  }
}

function list(types: OptionTypes): string {
  return Object.keys(types).join(', ');
}

export function checkCount(name: string, value: number): number {
  if (value >= 0 && Math.floor(value) === value) return value;
  throw new RangeError(`The ${name} option is ${value}; use a whole number from 0, or Infinity`);
}

/** Clamps a position as the string built-ins do. */
export function clampFrom(from: unknown, length: number, fallback: number): number {
  if (from === undefined) return fallback;
  if (typeof from !== 'number') throw new TypeError(`from is ${describe(from)}; use a number`);
  if (from > 0) return from < length ? Math.trunc(from) : length;
  return Number.isNaN(from) ? fallback : 0;
}

/** A view of a typed array takes more than twice the heap that any other result does. */
export function checkResultCount(count: number, areViews = false): void {
  const most = areViews ? MOST_RESULTS / 2 : MOST_RESULTS;
  if (count > most) {
    throw new RangeError(
      `More than ${most} results do not fit one array; use count() or matches()`,
    );
  }
}

export function refuseEmptyInStream(pattern: Sequence): void {
  if (pattern.length === 0) {
    throw new RangeError('The pattern is empty; a stream needs a pattern of at least one unit');
  }
}
