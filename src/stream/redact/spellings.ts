// What to look for in decoded text. It is the secret, decoded as the text is, but for its edges:
// there decoding may drop characters, or join them with their neighbours to an escape.
import type { BaseMatcher } from '../../api/matcher.js';
import { type Text, toBytes } from '../../text/text.js';
import { compileList } from '../needle.js';
import { Decoder, OUTPUT_MARGIN, sharedOutput, TILE_LENGTH } from './decoder.js';
import { formsOf, fromByteString, toByteString, toHex } from './forms.js';

/** One way in which a secret or a form comes out of the decoder. */
export interface Spelling {
  /** Its characters before and after the keyword, which must be found among the decoder's edits. */
  before: string;
  after: string;
  /** The plain secret's length. Absent for Base64 and hex, which count though nothing is escaped. */
  secret: { units: number; bytes: number; hasSpace: boolean } | undefined;
}

/** Unfinished escapes that may stand before a secret, as in `LIKE '%41st-secret'` and `C:\new…`. */
const UNFINISHED_ESCAPES = ['%', '%2', '%5', '\\', '\\1', '\\u', '\\u0', '&', '\x1b['];
/** Such an escape ends within this many characters. */
const LONGEST_REST = 10;
/** They more than double the forms. For secrets that total more, those would not fit a matcher. */
const MOST_WITH_UNFINISHED = 2 ** 19;

/** A backslash of the secret's own that reads as the start of an escape. */
const AMBIGUOUS_BACKSLASH = /\\+(?=[0-3abeEfnrtuUvx])/g;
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
  private readonly unfinished: string[];

  constructor(
    secrets: readonly Text[],
    private readonly ignoreCase: boolean,
  ) {
    const total = secrets.reduce((sum, { length }) => sum + length, 0);
    this.unfinished = total > MOST_WITH_UNFINISHED ? [] : UNFINISHED_ESCAPES;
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
    for (const from of new Set([0, ...this.unfinished.map((start) => takenBy(start, text))])) {
      const whole = decode(text.slice(from), isEscaped);
      const shortened = whole.openStarts.map((to) =>
        decode(text.slice(from, from + to), isEscaped),
      );
      for (const { keyword, start, end } of [whole, ...shortened]) {
        // Inside an edge a backslash may be missing, as it joins the character after it.
        const before = text.slice(0, from + start).replace(/(?!^)\\/g, '');
        const after = text.slice(from + end).replace(/\\(?!$)/g, '');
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
        if (before === '' || before === '\\') this.firstBytes.add(keyword.charCodeAt(0));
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

/** How many of the text's first characters would finish the escape. */
function takenBy(unfinished: string, text: string): number {
  const { edits } = runDecoder(unfinished + text.slice(0, LONGEST_REST)).decoder;
  const end = edits[1]?.start === 0 ? edits[1].end - unfinished.length : 0;
  // A backslash before a quote or a slash takes nothing away.
  return end > 0 && /\w/.test(text.slice(0, end)) ? end : 0;
}

/** The decoded text, the range that it came from, and where escapes start that the end leaves open. */
function decode(text: string, isEscaped: boolean) {
  const width = isEscaped ? 3 : 1;
  const { decoder, output, openStarts } = runDecoder(isEscaped ? toHex(text, '%') : text);
  const last = decoder.length - 1;
  return {
    keyword: toByteString(output.subarray(0, decoder.length)),
    start: last < 0 ? 0 : decoder.startOf(0, decoder.editAt(0)) / width,
    end: last < 0 ? 0 : decoder.endOf(last, decoder.editAt(last)) / width,
    openStarts: openStarts.map((start) => start / width),
  };
}

/** The output is good until the next call. */
function runDecoder(text: string) {
  const decoder = new Decoder();
  const output =
    text.length <= TILE_LENGTH ? sharedOutput() : new Uint8Array(text.length + OUTPUT_MARGIN);
  // Making an array would take longer than decoding a short text.
  const input = /[\x80-\xff]/.test(text) ? fromByteString(text) : text;
  const length = decoder.decode(input, 0, text.length, false, output);
  const openStarts = decoder.open.map(({ tokens }) => tokens[0].start);
  if (openStarts.length > 0) decoder.decode('', 0, 0, true, output.subarray(length));
  return { decoder, output, openStarts };
}
