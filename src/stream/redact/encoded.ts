// The search under `encoded`: decode a tile, search it exactly, and go back through the offsets.
import type { Cursor } from '../../scan/cursor.js';
import type { Search } from '../../scan/delivery.js';
import type { Match } from '../../scan/types.js';
import { NO_BYTES, part, type Text } from '../../text/text.js';
import { Decoder, MOST_DROPPED, type Token } from './decoder.js';
import { findEdge, touching } from './edges.js';
import type { Keyword, Spelling, Spellings } from './spellings.js';
import { TILE_LENGTH } from './stretch.js';

/** Where a spelling's keyword stands in the decoded text. Without a keyword, where an edit does. */
interface Candidate {
  spelling: Spelling;
  from: number;
  to: number;
  edit?: Token;
}

/** Finds the escaped spellings of secrets, and their Base64 and hex. Matches come in any order. */
export class EncodedSearch implements Search {
  count = 0;
  decided = 0;
  private readonly decoder = new Decoder();
  private readonly cursor: Cursor;
  private readonly found: Match[] = [];
  /** Candidates at the end of the decoded text, whose last characters may be yet to come. */
  private waiting: Candidate[] = [];
  /** No keyword that is yet to be found counts if it starts before this place. */
  private firstOpen = 0;
  private chunk: Text = '';
  private position = 0;
  private isLastChunk = false;
  private isReading = false;

  constructor(private readonly spellings: Spellings) {
    this.cursor = spellings.matcher.cursor(NO_BYTES);
  }

  feed(chunk: Text, isLast: boolean): void {
    this.chunk = chunk;
    this.position = 0;
    this.isLastChunk = isLast;
    this.isReading = true;
  }

  next(): boolean {
    this.count = 0;
    while (this.count === 0 && this.isReading) this.searchTile();
    return this.count > 0;
  }

  matchAt(index: number): Match {
    return this.found[index];
  }

  private searchTile(): void {
    const { chunk, position, decoder, cursor, waiting } = this;
    const { keywords, withoutKeyword } = this.spellings;
    const { edits } = decoder;
    const firstNewEdit = edits.length;
    this.position = Math.min(position + TILE_LENGTH, chunk.length);
    this.isReading = this.position < chunk.length;
    const isLast = this.isLastChunk && !this.isReading;
    const bytes = decoder.decode(part(chunk, position, this.position), isLast);

    if (waiting.length > 0) this.waiting = [];
    for (const candidate of waiting) this.judge(candidate, isLast);
    for (cursor.feed(bytes, isLast); cursor.next(); ) {
      for (let index = 0; index < cursor.count; index++) {
        const keyword = keywords[cursor.keywordAt(index)];
        this.judgeEnding(keyword, cursor.starts[index], cursor.endAt(index), isLast);
      }
    }
    for (const spelling of withoutKeyword) {
      decoder.listEditsFrom(0);
      for (const edit of edits.slice(firstNewEdit)) {
        this.judge({ spelling, from: edit.at, to: edit.at + edit.length, edit }, isLast);
      }
    }
    if (isLast) {
      this.decided = decoder.offset;
      return;
    }
    decoder.listEditsFrom(cursor.decided);
    this.firstOpen = this.findFirstOpen(bytes, decoder.length - bytes.length);
    this.decide();
  }

  /**
   * Hex that has lost its first digits to an escape starts with a space or a colon. Where no escape
   * stands before those, they need not wait, so a prompt such as `Password: ` comes out whole.
   */
  private findFirstOpen(tile: Uint8Array, tileStart: number): number {
    const { decoder } = this;
    let place = Math.max(this.firstOpen, this.cursor.decided);
    for (; place >= tileStart && place < decoder.length; place++) {
      const byte = tile[place - tileStart];
      const { at, length } = decoder.edits[decoder.editAt(place)];
      // Only letters can match another byte, under `ignoreCase`.
      if (byte > 0x40 || this.spellings.firstBytes.has(byte) || at + length >= place) break;
    }
    return place;
  }

  /** Judges a keyword, and those of its suffixes that could add to what is masked. */
  private judgeEnding(longest: Keyword, start: number, to: number, isLast: boolean): void {
    const { decoder } = this;
    const { at, length } = decoder.edits[decoder.editAt(to)];
    const mayGoOn = to === decoder.length && !isLast;
    let isMasked = false;
    for (let keyword: Keyword | null = longest, from = start; keyword; ) {
      for (const spelling of keyword.spellings) {
        isMasked = this.judge({ spelling, from, to }, isLast) || isMasked;
      }
      const isPlain = (at + length < from || decoder.edits.length === 1) && !mayGoOn;
      keyword = this.spellings.suffixOf(
        keyword,
        isMasked ? 'reachingOn' : isPlain ? 'forms' : 'all',
      );
      if (keyword) from = Math.max(start, to - keyword.bytes.length);
    }
  }

  /** Reports a candidate whose edges are there too, unless it is the secret as it was given. */
  private judge(candidate: Candidate, isLast: boolean): boolean {
    const { decoder } = this;
    const { edits } = decoder;
    const { spelling, from, to, edit } = candidate;
    const { before, after, secret } = spelling;
    const first = edit ? indexOfEdit(decoder, edit) : decoder.editAt(from);
    const last = edit ? first - 1 : decoder.editAt(to - 1);
    const start = edit ? Number.POSITIVE_INFINITY : decoder.startOf(from, first);
    const end = edit ? edit.start : decoder.endOf(to - 1, last);
    const match = { start, end, keywordIndex: 0 };
    const previous = edits[first].start < start ? first : first - 1;

    if (before) {
      const tokens = touching(edits, previous, -1, match);
      findEdge(tokens, -1, before, match, false);
      // Backslashes that come first may have joined the character after them.
      if (/[^\\]/.test(findEdge(tokens, -1, before, match, true))) return false;
    }
    if (after) {
      const tokens = touching(edits, last + 1, 1, match);
      // The second of two backslashes may have joined the first.
      const isMissing = (isLiteral: boolean) =>
        findEdge(tokens, 1, after, match, isLiteral).length > (after.endsWith('\\\\') ? 1 : 0);
      if (isMissing(false) && to === decoder.length && !isLast) {
        this.waiting.push(candidate);
        return false;
      }
      if (isMissing(true)) return false;
    }
    if (secret) {
      // What is not escaped is left to the plain search, which also judges words and exceptions.
      const isEdited = before || after || edits[last].escapeCount > edits[previous].escapeCount;
      const plainLength = typeof this.chunk === 'string' ? secret.units : secret.bytes;
      // Every escape is longer than its character, but for the plus that stands for a space.
      const shortest = secret.hasSpace ? plainLength : plainLength + 1;
      if (!isEdited || match.end - match.start < shortest) return false;
    }
    this.report(match);
    return true;
  }

  /** Joins matches that overlap, so that a tile's are few however the keywords nest. */
  private report(match: Match): void {
    const { found } = this;
    for (; this.count > 0; this.count--) {
      const { start, end } = found[this.count - 1];
      if (end < match.start || start > match.end) break;
      match.start = Math.min(start, match.start);
      match.end = Math.max(end, match.end);
    }
    found[this.count++] = match;
  }

  /** Finds the first offset at which a match may still start, and forgets the edits before it. */
  private decide(): void {
    const { decoder } = this;
    const { edits } = decoder;
    let place = this.firstOpen;
    for (const { from } of this.waiting) place = Math.min(place, from);
    const index = decoder.editAt(place);
    let edge = decoder.startOf(place, index);
    let decided = edge;
    for (const { edit } of this.waiting) decided = Math.min(decided, edit?.start ?? decided);
    for (let at = edits[index].start < edge ? index : index - 1; edits[at]?.end === edge; at--) {
      edge = edits[at].start;
      if (this.mayLead(edits[at])) decided = Math.min(decided, edge);
      if (edits[at].length > 0) break;
    }
    this.decided = Math.max(this.decided, decided);
    const unneeded = index - MOST_DROPPED - 2;
    if (2 * unneeded > edits.length) edits.splice(0, unneeded);
  }

  private mayLead({ code, source }: Token): boolean {
    return this.spellings.leading.has(code) || !!source?.some((token) => this.mayLead(token));
  }
}

function indexOfEdit(decoder: Decoder, edit: Token): number {
  return decoder.edits.lastIndexOf(edit, decoder.editAt(edit.at));
}
