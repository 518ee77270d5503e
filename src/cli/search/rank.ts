// --rank: how well a file fits a set of keywords.
import type { Match } from '../../index.js';
import { codePointAt, INVALID, startsWithMark } from '../../text/characters.js';
import { LineBlocks } from '../files/blocks.js';
import { lineStart, NO_BYTES } from '../files/bytes.js';
import type { Text } from '../files/text.js';
import { escapeControls } from '../terminal.js';
import type { Origin, Ranking } from './print/printer.js';
import type { Session } from './session.js';

/** How many bytes of its line a snippet shows on each side of a match. */
const LEAD = 30;
const TRAIL = 60;

/** Best first. Sorting is stable, so equals stay in the order they were searched in. */
export function compareRankings(left: Ranking, right: Ranking): number {
  return right.counts.size - left.counts.size || right.total - left.total;
}

/**
 * The query must report overlapping matches, so that a keyword counts also inside a longer one.
 * The snippet is from the first place where the most keywords stand close together.
 */
export async function rankFile(session: Session, text: Text, origin: Origin): Promise<Ranking> {
  const { query, settings } = session;
  const { lineEnd } = settings;
  const ranking: Ranking = { ...origin, counts: new Map(), total: 0, snippet: '' };
  const lastEnds = new Map<number, number>();
  let block = NO_BYTES;
  let base = 0;
  /** A match, and the keywords from there to where its snippet would end. */
  let place = { start: 0, reach: -1, keywords: new Set<number>() };
  let mostKeywords = 0;

  function onMatch({ start, end, keywordIndex }: Match): void {
    const pattern = query.patternOfKeyword[keywordIndex];
    if (!settings.overlap && start < (lastEnds.get(pattern) ?? 0)) return;
    lastEnds.set(pattern, end);
    ranking.counts.set(pattern, (ranking.counts.get(pattern) ?? 0) + 1);
    ranking.total++;

    if (mostKeywords === query.patterns.length) return;
    if (end > place.reach) {
      const reach = base + snippetEnd(block, Math.max(end - base, 0), lineEnd);
      place = { start, reach, keywords: new Set() };
    }
    if (place.keywords.add(pattern).size <= mostKeywords) return;
    mostKeywords++;
    ranking.snippet = snippet(block, Math.max(place.start - base, 0), place.reach - base, lineEnd);
  }
  const scanner = query.matcher.scanner({ onMatch });
  const lines = new LineBlocks(lineEnd, (next) => {
    base += block.length;
    block = next;
    scanner.push(block);
  });

  for await (const chunk of text.chunks()) {
    if (settings.skipsBinary && chunk.includes(0)) return { ...ranking, total: 0 };
    lines.push(chunk);
  }
  if (lines.isOpen) lines.push(Buffer.of(lineEnd));
  return ranking;
}

/** Whether a cut here leaves each character whole, and with its marks. */
function startsCharacter(block: Buffer, index: number): boolean {
  const codePoint = codePointAt(block, index);
  return codePoint !== INVALID && !startsWithMark(String.fromCodePoint(codePoint));
}

function snippetEnd(block: Buffer, matchEnd: number, lineEnd: number): number {
  const trail = block.subarray(matchEnd, matchEnd + TRAIL);
  const rest = trail.indexOf(lineEnd);
  if (rest >= 0) return matchEnd + rest;
  let end = matchEnd + trail.length;
  while (end > matchEnd && !startsCharacter(block, end)) end--;
  return end;
}

function snippet(block: Buffer, matchStart: number, end: number, lineEnd: number): string {
  const first = lineStart(block, matchStart, lineEnd);
  let start = Math.max(first, matchStart - LEAD);
  while (start < matchStart && !startsCharacter(block, start)) start++;
  const words = escapeControls(block.toString('utf8', start, end).replace(/\s+/g, ' ').trim());
  return `${start > first ? '…' : ''}${words}${block[end] === lineEnd ? '' : '…'}`;
}
