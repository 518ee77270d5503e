// --keep-case: a new text in the letter case of the text that it replaces.

/** The capitals that a word starts with, short of one that starts the next hump of `XMLParser`. */
const LEADING_CAPITALS =
  /(?<![\p{L}\p{M}\p{N}])\p{Lu}[\p{Lu}\p{M}]*?(?!\p{M}|\p{Lu}(?!\p{M}*\p{Ll}))/gu;

/**
 * The humps inside a new text stay, so that `accountHolder` replaces `user`, and `AccountHolder`
 * replaces `User`. A match in mixed case, or in a script without case, changes nothing.
 */
export function inCaseOf(match: string, text: string): string {
  // ß has no capital of one letter, and so it also stands in `STRAßE`.
  const letters = match.match(/(?!ß)[\p{Ll}\p{Lu}\p{Lt}]/gu) ?? [];
  const capitals = letters.filter((letter) => !/\p{Ll}/u.test(letter)).length;
  if (letters.length === 0) return text;
  if (letters.length > 1 && capitals === letters.length) return text.toUpperCase();
  const plain = /\p{Ll}/u.test(text) ? text : text.toLowerCase();
  if (capitals === 0) return plain.replace(LEADING_CAPITALS, (run) => run.toLowerCase());
  if (capitals > 1 || /\p{Ll}/u.test(letters[0] ?? '')) return text;
  return plain.replace(/\p{L}/u, (letter) => {
    // The capital of the ligature ﬁ is two letters.
    const [first, ...others] = letter.toUpperCase();
    return first + others.join('').toLowerCase();
  });
}
