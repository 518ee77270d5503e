// Compiled against the installed package by install.test.ts: results follow the text's kind.
import {
  compile,
  compileKeywords,
  indexOf,
  type Matcher,
  repeatingUnit,
  replaceAll,
  split,
} from 'kmp-search';

type Same<Left, Right> = [Left, Right] extends [Right, Left] ? true : false;
declare function is<Expected>(): <Actual>(
  value: Actual,
  ...proof: Same<Actual, Expected> extends true ? [] : [never]
) => void;

declare const buffer: Buffer;
declare const bytes: Uint8Array;
declare const either: string | Uint8Array;
declare const records: readonly { id: number }[];

is<string[]>()(split('a,b', ','));
is<Buffer[]>()(split(buffer, ','));
is<Uint8Array>()(replaceAll(bytes, buffer, 'x'));
is<Float32Array<ArrayBuffer>[]>()(split(Float32Array.of(1), [1]));
is<number[]>()(replaceAll([1, 2], [2], [3, 4]));
is<number>()(indexOf(records, [{ id: 1 }], 0, { equals: (left, right) => left.id === right.id }));
is<number>()(indexOf(either, 'a'));
is<string>()(repeatingUnit('abab').unit);
is<Buffer[]>()(compile('a').split(buffer));
is<Buffer[]>()(compile(bytes).split(buffer));
is<string>()(compileKeywords(['a']).replaceAll('a', (_, matched) => matched.toUpperCase()));
is<Buffer>()(compileKeywords([bytes]).replaceAll(buffer, ['b']));

const matchers: Matcher[] = [compile('a'), compileKeywords(['a'])];
const forBytes: Matcher<Uint8Array>[] = [...matchers, compile(bytes), compileKeywords([bytes])];
forBytes[0].scanner<Buffer>({ onText: (chunk) => is<Buffer>()(chunk) }).push(buffer);

// A library that is built on this one can name these types, and be generic in its text.
export const compiled = [
  compile('a'),
  compile([1]),
  compile(bytes),
  compileKeywords(['a']),
] as const;
export const find = <T extends string | Uint8Array>(text: T) => indexOf(text, 'a');
export const lines = <T extends Uint8Array>(text: T) => split(text, bytes);
export const hide = <T extends string>(text: T) => compiled[3].replaceAll(text, 'x');

// @ts-expect-error A string is not searched for bytes.
indexOf('a', bytes);
// @ts-expect-error Nor by a compiled pattern.
compile(bytes).count('a');
// @ts-expect-error Nor by keywords.
compileKeywords([bytes]).count('a');
// @ts-expect-error The elements differ.
indexOf([1, 2], ['a']);
// @ts-expect-error Bytes are not put into a string.
replaceAll('a', 'a', bytes);
// @ts-expect-error A string is not a list of keywords.
compileKeywords('abc');
