import { isBytes, type Sequence, slice } from '../core/sequence.js';
import { type Text, toBytes } from '../text/text.js';
import { checkPairing } from './checks.js';
import type { Cursor } from './cursor.js';
import { createOutput } from './output.js';
import type { Match } from './types.js';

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
  return output.take();
}
