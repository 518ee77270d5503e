import type { Step } from '../steps.js';
import { extend } from './extend.js';

const RADIX = 256;
/** Small enough to check by hand, and for a student to meet a collision. */
const MODULUS = 101;

export function* rabinKarp(text: string[], pattern: string[]): Generator<Step> {
  const digit = (character: string) => (character.codePointAt(0) as number) % MODULUS;
  const append = (hash: number, character: string) => (hash * RADIX + digit(character)) % MODULUS;
  const patternHash = pattern.reduce(append, 0);
  const firstWeight = pattern.slice(1).reduce((weight) => (weight * RADIX) % MODULUS, 1);

  let hash = text.slice(0, pattern.length - 1).reduce(append, 0);
  for (let start = 0; start + pattern.length <= text.length; start++) {
    hash = append(hash, text[start + pattern.length - 1]);
    yield { kind: 'hash', start, hash, patternHash };
    if (hash === patternHash && (yield* extend(text, pattern, start)) === pattern.length) {
      yield { kind: 'match', start };
    }
    hash = (hash + (MODULUS - digit(text[start])) * firstWeight) % MODULUS;
  }
}
