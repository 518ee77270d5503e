import type { LooseSettings } from '../settings.js';

/** Goes up whenever a release changes what any character folds to. */
const RULES = 2;

/**
 * A number that is the same in two runtimes, or two releases, if they fold these characters alike.
 * Tables that were built from folded keywords are good wherever it has not changed.
 */
export function fingerprint(characters: string, settings: LooseSettings): number {
  const facts = [String(RULES), characters.toLowerCase(), characters.toUpperCase()];
  if (/[^\0-\x7f]/.test(characters)) {
    // Unicode 15.1 made three pairs of old letters equal, of which this is one.
    facts.push(String(/\ufb05/iu.test('\ufb06')));
    if (settings.normalize) {
      const marks = /\p{M}|\p{Cn}/gu;
      facts.push(characters.normalize(settings.normalize), characters.replace(marks, ''));
    }
  }
  const skip = settings.skip;
  if (typeof skip === 'object') {
    facts.push(characters.replace(new RegExp(skip, `${skip.flags.replace(/[gy]/g, '')}g`), ''));
  }
  // FNV-1a.
  const all = facts.join('\0');
  let hash = 0x811c9dc5;
  for (let index = 0; index < all.length; index++) {
    hash = Math.imul(hash ^ all.charCodeAt(index), 0x01000193);
  }
  return hash >>> 0;
}
