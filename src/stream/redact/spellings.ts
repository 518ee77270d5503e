// What to look for in decoded text. It is the secret, decoded as the text is, but for its edges:
// there decoding may drop characters, or join them with their neighbours to an escape.
import type { BaseMatcher } from '../../api/matcher.js';
import { type Text, toBytes } from '../../text/text.js';
import { compileList } from '../needle.js';
import { Decoder } from './decoder.js';
import { escapeEndsIn } from './escapes.js';
import { formsOf, fromByteString, toByteString, toHex } from './forms.js';
import { TILE_LENGTH } from './stretch.js';

/** One way in which a secret or a form comes out of the decoder. */
export interface Spelling {
  /** Its characters before and after the keyword, which must be found among the decoder's edits. */
  before: string;
  after: string;
  /** The plain secret's length. Absent for Base64 and hex, which count though nothing is escaped. */
  secret: { units: number; bytes: number; hasSpace: boolean } | undefined;
}

/** Spellings without their first characters take up to four times the room. More would not fit. */
const MOST_WITH_CUT_STARTS = 2 ** 18;

/** A backslash of the secret's own that reads as the start of an escape. Either may be percent-encoded. */
const AMBIGUOUS_BACKSLASH = /(?:\\|%\\*5\\*[cC])+(?=[0-3abeEfnrtuUvx]|%\\*[3-7])/g;
/** Their readings multiply, so any further ones are taken to be read as these are. */
const MOST_AMBIGUOUS = 4;

/** Which of the shorter keywords that end at a place are still worth judging. */
const WORTH_JUDGING = {
  all: () => true,
  /** Where nothing is escaped. */
  forms: ({ secret, before }: Spelling) => !secret && !before,
  /** Inside a match. */
  reachingOn: ({ after }: Spelling) => after !== '',
};

/** A keyword of the decoded text. */
export interface Keyword {
  bytes: Uint8Array;
  spellings: Spelling[];
  /** The longest keyword of each kind that is the end of this one, once that has been asked. */
  suffixes: { [Kind in keyof typeof WORTH_JUDGING]?: Keyword | null };
}

/** All that is searched for under `encoded`. Compiling is O(secrets). */
export class Spellings {
  /** Finds the longest keyword that ends at each place in decoded text. */
  readonly matcher: BaseMatcher;
  readonly keywords: Keyword[];
  /** Those of which decoding leaves nothing, such as that of the secret `""`. */
  readonly withoutKeyword: Spelling[] = [];
  /** The characters that are in any spelling's `before`. */
  readonly leading = new Set<number>();
  /** The first bytes of the keywords that need nothing before them. */
  readonly firstBytes = new Set<number>();
  /** By keyword. Of keywords that differ only in case, a matcher that ignores it reports one. */
  private readonly groups = new Map<string, Spelling[]>();
  private readonly cutsStarts: boolean;

  constructor(
    secrets: readonly Text[],
    private readonly ignoreCase: boolean,
  ) {
    const total = secrets.reduce((sum, { length }) => sum + length, 0);
    this.cutsStarts = total <= MOST_WITH_CUT_STARTS;
    for (const secret of secrets) this.addSecret(secret);
    this.keywords = Array.from(this.groups, ([keyword, spellings]) => {
      return { bytes: fromByteString(keyword), spellings, suffixes: {} };
    });
    this.groups.clear();
    const list = this.keywords.map(({ bytes }) => bytes);
    const options = { mode: 'overlapping', ignoreCase: ignoreCase && 'unicode' } as const;
    this.matcher = compileList(list, options).covering();
  }

  /** The longest keyword of this kind that is the end of another. */
  suffixOf(keyword: Keyword, kind: keyof typeof WORTH_JUDGING): Keyword | null {
    let suffix = keyword.suffixes[kind];
    if (suffix !== undefined) return suffix;
    if (kind === 'all') {
      const rest = keyword.bytes.subarray(1);
      const last = [...this.matcher.matches(rest)].pop();
      suffix = last?.end === rest.length ? this.keywords[last.keywordIndex] : null;
    } else {
      suffix = this.suffixOf(keyword, 'all');
      while (suffix && !suffix.spellings.some(WORTH_JUDGING[kind]))
        suffix = this.suffixOf(suffix, 'all');
    }
    keyword.suffixes[kind] = suffix;
    return suffix;
  }

  private addSecret(text: Text): void {
    const bytes = toByteString(toBytes(text));
    // A match need not cover a backslash that comes first.
    const covered = bytes.replace(/^\\+(?=.)/s, '');
    const secret = {
      units: covered.replace(/[\x80-\xbf]/g, '').replace(/[\xf0-\xff]/g, '..').length,
      bytes: covered.length,
      hasSpace: bytes.includes(' '),
    };
    for (const form of formsOf(bytes)) this.add(form, undefined, false);
    for (const reading of backslashReadings(bytes)) {
      this.add(reading, secret, false);
      // Bytes that are not UTF-8, and a line end after a backslash, decode otherwise once escaped.
      if (/\\[\r\n]|[\x80-\xff]/.test(reading)) this.add(reading, secret, true);
    }
  }

  /** Adds the text whole, and without each edge that an escape around it could take. */
  private add(text: string, secret: Spelling['secret'], isEscaped: boolean): void {
    const uncut = decode(text, isEscaped);
    const ends = this.cutsStarts ? escapeEndsIn(uncut.keyword) : [];
    for (const from of new Set([0, ...ends.map(uncut.offsetAfter)])) {
      const whole = from === 0 ? uncut : decode(text.slice(from), isEscaped);
      const shortened = whole.openStarts.map((to) =>
        decode(text.slice(from, from + to), isEscaped),
      );
      for (const { keyword, start, end } of [whole, ...shortened]) {
        // A backslash inside an edge joins the character after it, so only the outermost are kept.
        // Those are at most two tokens: one for the pairs, and one for an odd backslash.
        const before = text.slice(0, from + start).replace(/^(\\{0,2})|\\/g, '$1');
        const after = text.slice(from + end).replace(/\\+/g, (run, at, edge) => {
          if (at + run.length < edge.length) return '';
          return run.slice(0, run.length % 2 === 1 ? 2 : 1);
        });
        if (!keyword) {
          this.withoutKeyword.push({ before: '', after: before + after, secret });
          continue;
        }
        const key = this.ignoreCase
          ? keyword.replace(/[A-Z]+/g, (run) => run.toLowerCase())
          : keyword;
        const group = this.groups.get(key) ?? [];
        this.groups.set(key, group);
        group.push({ before, after, secret });
        if (!/[^\\]/.test(before)) this.firstBytes.add(keyword.charCodeAt(0));
        for (const character of before) this.leading.add(character.charCodeAt(0));
      }
    }
  }
}

/** The secret with and without each backslash that, in `\\\u006e`, makes no `\n` with its letter. */
function backslashReadings(secret: string): string[] {
  const count = Math.min(secret.match(AMBIGUOUS_BACKSLASH)?.length ?? 0, MOST_AMBIGUOUS);
  return Array.from({ length: 2 ** count }, (_, choice) => {
    let index = 0;
    return secret.replace(AMBIGUOUS_BACKSLASH, (run) =>
      (choice >> (index++ % count)) & 1 ? '' : run,
    );
  });
}

/** The decoded text, the range that it came from, and where escapes start that the end leaves open. */
function decode(text: string, isEscaped: boolean) {
  const width = isEscaped ? 3 : 1;
  const input = isEscaped ? toHex(text, '%') : text;
  const decoder = new Decoder();
  let keyword = '';
  for (let from = 0; from < input.length; from += TILE_LENGTH) {
    const tile = input.slice(from, from + TILE_LENGTH);
    // Making an array would take longer than decoding a short text.
    const units = /[\x80-\xff]/.test(tile) ? fromByteString(tile) : tile;
    keyword += toByteString(decoder.decode(units, false));
    decoder.listEditsFrom(0);
  }
  const openStarts = decoder.open.map(({ tokens }) => tokens[0].start / width);
  if (openStarts.length > 0) keyword += toByteString(decoder.decode('', true));
  const offsetAfter = (length: number) =>
    length === 0 ? 0 : decoder.endOf(length - 1, decoder.editAt(length - 1)) / width;
  const start = keyword ? decoder.startOf(0, decoder.editAt(0)) / width : 0;
  return { keyword, start, end: offsetAfter(keyword.length), openStarts, offsetAfter };
}
