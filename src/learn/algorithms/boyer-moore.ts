// Boyer-Moore with both of its rules: the bad character, by its last occurrence in the pattern, and
// the strong good suffix. Galil's rule is left out, as most courses leave it.

import { zArray } from '../../core/tables.js';
import type { Step } from '../steps.js';

/**
 * Entry k is the shortest slide that keeps the last k characters agreeing, and that does not bring
 * back the character which failed just before them.
 */
export function goodSuffixSlides(pattern: string[]): number[] {
  const { length } = pattern;
  // How far the pattern agrees with itself from the right, after each slide.
  const agreeing = zArray([...pattern].reverse());
  const slides: number[] = Array(length + 1).fill(length);
  for (let slide = length - 1; slide > 0; slide--) {
    const agreed = agreeing[slide];
    // A border serves every longer suffix too, as nothing is left under their beginning.
    slides.fill(slide, agreed, slide + agreed === length ? length + 1 : agreed + 1);
  }
  return slides;
}

export function* boyerMoore(text: string[], pattern: string[]): Generator<Step> {
  const slides = goodSuffixSlides(pattern);
  const lastStart = text.length - pattern.length;
  for (let start = 0; start <= lastStart; ) {
    let j = pattern.length - 1;
    for (; j >= 0; j--) {
      const equal = text[start + j] === pattern[j];
      yield { kind: 'compare', i: start + j, j, equal };
      if (!equal) break;
    }
    if (j < 0) yield { kind: 'match', start };

    const badCharacter = j < 0 ? 0 : Math.max(0, j - pattern.lastIndexOf(text[start + j]));
    const goodSuffix = slides[pattern.length - 1 - j];
    start += Math.max(badCharacter, goodSuffix);
    if (start <= lastStart) yield { kind: 'jump', start, badCharacter, goodSuffix };
  }
}
