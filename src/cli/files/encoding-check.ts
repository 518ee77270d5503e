// Says so when an input's encoding could be hiding a match.
import { isAscii, isUtf8 } from 'node:buffer';
import { compileKeywords, type Keywords } from '../../index.js';
import { completeLength, isContinuation } from '../../text/characters.js';
import { isAsciiText, NO_BYTES } from './bytes.js';
import { looksBinary, UTF8 } from './detect-encoding.js';
import type { Source } from './read.js';
import { isDoubleByte, LONGEST_COINCIDENCE } from './utf8-trial.js';

const COMMON_ENCODINGS = [
  ...['gbk', 'big5', 'shift_jis', 'euc-jp', 'euc-kr'],
  ...['windows-1252', 'windows-1250', 'windows-1251', 'koi8-r', 'macintosh', 'cp850'],
  ...['utf-16le', 'utf-16be'],
];
/** Enough to recognise an encoding by, and few enough to encode in each of a dozen. */
const SAMPLE_NEEDLES = 200;
/** Other spellings are also sought in this much of the chunks before, where one may have begun. */
const LOOKBACK = 256;
/** Fewer characters with NULs between them turn up by chance. */
const SHORTEST_IN_UTF16 = 4;
const ADVICE = 'name its encoding with --encoding (such as gbk, big5, shift_jis or windows-1252)';
const MIXED = 'it starts as UTF-8, which outranks --encoding, so it mixes two encodings';
const NO_CHARACTER = 'some of its bytes are no character, so check the value of --encoding';

type Watcher = (chunk: Buffer) => Promise<void>;

/** How an input is being read. */
interface Reading {
  source: Source;
  encoding: string;
  /** The value of `--encoding`, which the input may have overruled. */
  given: string | undefined;
  /** The encoding that lost to this one. */
  rival: string | undefined;
  decoder: { hasInvalid: boolean } | undefined;
}

export interface Finding {
  source: Source;
  message: string;
  /** The input is valid in the encoding that `--encoding` named. */
  isValidAsNamed: boolean;
  /** A needle has been seen in another encoding, where the search will miss it. */
  isMissed: boolean;
}

export interface EncodingCheckOptions {
  needles: string[];
  /** Even if the needles are ASCII, what they match or what replaces them need not be. */
  isAlwaysAtRisk?: boolean;
  /** Goes on after a finding until a needle is seen to be missed, and seeks UTF-16 in any text. */
  isThorough?: boolean;
  /** May throw, to give up on the input. */
  report(finding: Finding): void;
}

export class EncodingCheck {
  /** ASCII is the same in every encoding that could be taken for UTF-8, so only these are at risk. */
  private readonly atRisk: string[];
  private readonly eastAsian: string[];
  private readonly matchers = new Map<string, Keywords<Uint8Array>>();

  constructor(private readonly options: EncodingCheckOptions) {
    const needles = options.needles.filter((needle) => !isAsciiText(needle));
    this.atRisk = needles.slice(0, SAMPLE_NEEDLES).map((needle) => needle.normalize());
    this.eastAsian = this.atRisk.filter((needle) => /[\u3040-\ud7a3]/.test(needle));
  }

  /** False only if `watch` would report nothing of this whole file, read as UTF-8. */
  mayDoubt(file: Buffer): boolean {
    if (this.options.isThorough) return true;
    if ((this.atRisk.length === 0 && !this.options.isAlwaysAtRisk) || isAscii(file)) return false;
    return (
      !isUtf8(file) ||
      (this.eastAsian.length > 0 && coincidencesLeft(LONGEST_COINCIDENCE, file) >= 0)
    );
  }

  /** Gives a function to show each chunk of an input to, as it was saved, and then an empty one. */
  watch(reading: Reading): Watcher {
    const watchers = [this.watchValidity(reading), this.watchForUtf16(reading)];
    return async (chunk) => {
      for (const watcher of watchers) await watcher?.(chunk);
    };
  }

  private watchValidity(reading: Reading): Watcher | undefined {
    const { source, encoding, given, decoder } = reading;
    const { isAlwaysAtRisk, isThorough, report } = this.options;
    if (this.atRisk.length === 0 && !isAlwaysAtRisk && !decoder) return undefined;
    let isValid = true;
    const isStillUtf8 = utf8Validator();
    /** How many more bytes beyond ASCII could be double-byte text that passes for UTF-8. */
    let coincidences = this.eastAsian.length > 0 && !decoder ? LONGEST_COINCIDENCE : -1;
    let isDone: boolean | undefined;
    let hasReported = false;
    let previous = NO_BYTES;
    let position = 0;

    return async (chunk) => {
      isDone ??= !decoder && looksBinary(chunk);
      if (isDone) return;
      if (decoder) isValid = !decoder.hasInvalid;
      else isValid &&= isStillUtf8(chunk);
      if (coincidences >= 0 && !isAscii(chunk))
        coincidences = coincidencesLeft(coincidences, chunk);

      let seen: string | undefined;
      const mayBeDoubleByte = coincidences >= 0 && coincidences < LONGEST_COINCIDENCE;
      if (!isValid || mayBeDoubleByte || reading.rival) {
        const bytes = Buffer.concat([previous, chunk]);
        seen = await this.findRival(reading, bytes, position - previous.length);
        if (!isValid) seen ??= await this.findOthers('atRisk', encoding, bytes);
        else if (mayBeDoubleByte) seen ??= await this.findOthers('eastAsian', encoding, bytes);
      }
      if (seen || (!isValid && !hasReported)) {
        let advice = seen
          ? `it has a match with --encoding ${seen}`
          : decoder
            ? NO_CHARACTER
            : ADVICE;
        if (given && !decoder) advice = MIXED;
        const message = `${isValid ? 'may not be' : 'not valid'} ${encoding}; ${advice}`;
        report({ source, message, isValidAsNamed: isValid && !!decoder, isMissed: !!seen });
        hasReported = true;
        isDone = !!seen || !isThorough;
      }
      position += chunk.length;
      previous = lookBack(previous, chunk);
    };
  }

  /** PowerShell's `>>` appends UTF-16 to any log, and its ASCII is valid in every encoding. */
  private watchForUtf16({ source, encoding }: Reading): Watcher | undefined {
    const { needles, isThorough, report } = this.options;
    if (!isThorough || /^(utf-?(16|32)|ucs)/i.test(encoding)) return undefined;
    let previous = NO_BYTES;
    return async (chunk) => {
      if (chunk.includes(0) || previous.includes(0)) {
        const telling = needles.filter(({ length }) => length >= SHORTEST_IN_UTF16);
        const bytes = Buffer.concat([previous, chunk]);
        for (const other of ['utf-16le', 'utf-16be']) {
          if (!(await this.matcher('wide', telling, other, encoding)).includes(bytes)) continue;
          const message = `is read as ${encoding}, but a part in UTF-16 has a match; convert that part first`;
          report({ source, message, isValidAsNamed: false, isMissed: true });
        }
      }
      previous = lookBack(previous, chunk);
    };
  }

  /** The common encodings in which the bytes hold a needle. */
  private async findOthers(list: 'atRisk' | 'eastAsian', encoding: string, bytes: Buffer) {
    const found: string[] = [];
    for (const other of this[list].length > 0 ? COMMON_ENCODINGS : []) {
      if ((await this.matcher(list, this[list], other, encoding)).includes(bytes))
        found.push(other);
    }
    return found.join(' or ') || undefined;
  }

  /** The rival encoding, if the bytes hold a needle in it. A mixed log is valid in both. */
  private async findRival({ encoding, rival }: Reading, bytes: Buffer, position: number) {
    if (!rival || (rival === UTF8 && isAscii(bytes))) return undefined;
    // The two or three bytes of one character would turn up by chance.
    const fewest = rival !== UTF8 || isDoubleByte(encoding) ? 2 : 1;
    const candidates = rival === UTF8 ? this.atRisk : this.options.needles.slice(0, SAMPLE_NEEDLES);
    const needles = candidates.filter(({ length }) => length >= fewest);
    const unit = rival === UTF8 ? 1 : rival.startsWith('utf-16') ? 2 : 4;
    for (const { start } of (await this.matcher('rival', needles, rival, encoding)).matches(
      bytes,
    )) {
      if ((position + start) % unit === 0) return rival;
    }
    return undefined;
  }

  private async matcher(list: string, needles: string[], other: string, encoding: string) {
    const key = `${list} ${other} ${encoding}`;
    const matcher = this.matchers.get(key) ?? (await compileSpellings(needles, other, encoding));
    this.matchers.set(key, matcher);
    return matcher;
  }
}

/** A matcher of the needles in `other`, but for those that `encoding` spells the same. */
async function compileSpellings(
  needles: string[],
  other: string,
  encoding: string,
): Promise<Keywords<Uint8Array>> {
  const { codecOf } = await import('./codec.js');
  const spellings = needles.flatMap((needle) => {
    const bytes = codecOf(other).spell(needle);
    return bytes && !codecOf(encoding).spell(needle)?.equals(bytes) ? [bytes] : [];
  });
  return compileKeywords(spellings, { ignoreCase: true, mode: 'overlapping' });
}

/** Gives a function to show each chunk to, and then an empty one. It is false at the first invalid one. */
export function utf8Validator(): (chunk: Buffer) => boolean {
  /** The start of a character that the last chunk's edge cut. */
  let cut = NO_BYTES;
  return (chunk) => {
    // Only the rest of that character is joined to it: copying a chunk takes longer than searching it.
    let start = 0;
    while (start < 3 && isContinuation(chunk[start])) start++;
    const joined = Buffer.concat([cut, chunk.subarray(0, start)]);
    if (start < chunk.length && !isUtf8(joined)) return false;
    const bytes = start < chunk.length ? chunk.subarray(start) : joined;
    const length = chunk.length > 0 ? completeLength(bytes) : bytes.length;
    cut = Buffer.from(bytes.subarray(length));
    return isUtf8(bytes.subarray(0, length));
  };
}

function lookBack(previous: Buffer, chunk: Buffer): Buffer {
  return Buffer.concat([previous, chunk.subarray(-LOOKBACK)]).subarray(-LOOKBACK);
}

/**
 * A few words of GBK can pass for UTF-8 of two bytes a character: 前缀 reads as ǰ and U+05FA. Takes such
 * bytes off the allowance, and gives -1 once there are too many, or a longer character, to be chance.
 */
function coincidencesLeft(allowance: number, bytes: Buffer): number {
  let rest = allowance;
  return bytes.every((byte) => byte < 0x80 || (byte < 0xe0 && --rest >= 0)) ? rest : -1;
}
