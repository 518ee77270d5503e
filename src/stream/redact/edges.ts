// A secret's first and last characters may be missing from the decoded text: the decoder drops quotes,
// and joins characters with their neighbours to an escape. Such an edge is looked for among its edits.
import type { Match } from '../../scan/types.js';
import { isRawLineEnd, type Token } from './decoder.js';
import { BACKSLASH, ESCAPED_BYTE } from './escapes.js';

/** The edits that touch a match on one side, going outwards: those that were dropped, and one more. */
export function touching(edits: Token[], index: number, step: 1 | -1, match: Match): Token[] {
  const tokens: Token[] = [];
  let reached = step > 0 ? match.end : match.start;
  // The backslash of `\/` is part of the match's first character.
  const first = edits[index + 1];
  if (step < 0 && first?.start === reached && first.source?.[0]?.code === BACKSLASH) {
    tokens.push(first.source[0]);
  }
  for (let at = index; at >= 0 && at < edits.length; at += step) {
    const { start, end, length } = edits[at];
    if ((step > 0 ? start : end) !== reached) break;
    reached = step > 0 ? end : start;
    tokens.push(edits[at]);
    if (length > 0) break;
  }
  return tokens;
}

/**
 * Looks for the characters of an edge, in order, in the tokens and in the escapes that those came from.
 * It widens the match over the ones that it finds, and gives the ones that are missing.
 *
 * If it `isLiteral`, the edge may also stand in the text as it is written. Its `%25` may then be an
 * escape for `%`, and its line end a real one, which is otherwise taken for wrapping.
 */
export function findEdge(
  tokens: Token[],
  step: 1 | -1,
  edge: string,
  match: Match,
  isLiteral: boolean,
): string {
  let missing = edge;
  const take = (token: Token): boolean => {
    const wanted = missing.charCodeAt(step > 0 ? 0 : missing.length - 1);
    if (token.length > 0 || (token.code & (ESCAPED_BYTE - 1)) !== wanted) return false;
    if (!isLiteral && isRawLineEnd(token)) return false;
    missing = step > 0 ? missing.slice(1) : missing.slice(0, -1);
    match.start = Math.min(match.start, token.start);
    match.end = Math.max(match.end, token.end);
    return true;
  };
  const visit = (token: Token): void => {
    const isTaken = take(token);
    if (!token.source || !missing || (isTaken && !isLiteral)) return;
    // The second backslash of a run is never part of another character.
    if (missing === '\\' && edge.includes('\\\\')) return;
    const missingBefore = missing;
    // The quote in `\"` is the same character as the escape, and must not count twice.
    const source = token.source.filter(({ code }) => !isTaken || code !== token.code);
    for (const inner of step > 0 ? source : source.reverse()) visit(inner);
    // The escape may have begun with the edge's characters, and itself be the next.
    const isNext = !isTaken && missing !== missingBefore;
    if (isNext && !source.some(({ code }) => code === token.code)) take(token);
  };
  for (const token of tokens) visit(token);
  return missing;
}
