// Says so when an input's encoding could be hiding a match.
import { isAscii, isUtf8 } from 'node:buffer';
import { Blocks, CHARACTER_STARTS } from './blocks.js';
import { isAsciiText, NO_BYTES } from './bytes.js';
import { looksBinary, UTF8 } from './detect-encoding.js';
import type { Source } from './read.js';

/** Enough to recognise an encoding by, and few enough to encode in each of a dozen. */
const SAMPLE_NEEDLES = 200;
/** The guess also sees this much of the chunk before, where a match may have begun. */
const LOOKBACK = 256;
/** More bytes of double-byte text than this are all but never valid UTF-8. */
const LONGEST_COINCIDENCE = 24;
const ADVICE = 'name its encoding with --encoding (such as gbk, big5, shift_jis or windows-1252)';
const MIXED = 'it starts as UTF-8, which outranks --encoding, so it mixes two encodings';

export class EncodingCheck {
  /** ASCII is the same in every encoding that could be taken for UTF-8, so only these are at risk. */
  private readonly needles: string[];
  private readonly eastAsian: string[];
  private readonly guessers = new Map<string[], (bytes: Buffer) => string[]>();

  /** `report` may throw, to give up on the input. `isMissed` says that a match is known to be. */
  constructor(
    needles: string[],
    private readonly report: (source: Source, message: string, isMissed: boolean) => void,
  ) {
    const atRisk = needles.filter((needle) => !isAsciiText(needle)).slice(0, SAMPLE_NEEDLES);
    this.needles = atRisk.map((needle) => needle.normalize());
    this.eastAsian = this.needles.filter((needle) => /[\u3040-\ud7a3]/.test(needle));
  }

  /**
   * Gives a function to show each chunk of an input to, as it was read, and then an empty one.
   * It reports at most once. `given` is the encoding that was named, which the input may overrule.
   */
  watch(source: Source, encoding: string, given?: string, decoder?: { hasInvalid: boolean }) {
    if (this.needles.length === 0 && !decoder) return undefined;
    let isValid = true;
    const characters = new Blocks(CHARACTER_STARTS, (block) => {
      isValid &&= isUtf8(block);
    });
    let mayBeCoincidence = this.eastAsian.length > 0 && !decoder;
    let isDone: boolean | undefined;
    let previous = NO_BYTES;

    return async (chunk: Buffer): Promise<void> => {
      isDone ??= !decoder && looksBinary(chunk);
      if (isDone) return;
      if (decoder) isValid = !decoder.hasInvalid;
      else if (chunk.length > 0) characters.push(chunk);
      else characters.flush();

      if (!isValid) {
        isDone = true;
        const guess = await this.guess(this.needles, Buffer.concat([previous, chunk]));
        const advice = given && !decoder ? MIXED : (guess ?? ADVICE);
        this.report(source, `not valid ${encoding}; ${advice}`, !!guess);
      } else if (mayBeCoincidence && !isAscii(chunk)) {
        mayBeCoincidence = false;
        const advice = couldBeDoubleByte(chunk) && (await this.guess(this.eastAsian, chunk));
        isDone = !!advice;
        if (advice) this.report(source, `may not be ${UTF8}; ${advice}`, true);
      }
      previous = Buffer.from(chunk.subarray(-LOOKBACK));
    };
  }

  private async guess(needles: string[], bytes: Buffer): Promise<string | undefined> {
    const { encodingGuesser } = await import('./suggest-encoding.js');
    const guesser = this.guessers.get(needles) ?? encodingGuesser(needles);
    this.guessers.set(needles, guesser);
    const encodings = guesser(bytes).join(' or ');
    return encodings ? `it has a match with --encoding ${encodings}` : undefined;
  }
}

/** A few words of GBK can pass for UTF-8 of two bytes a character: 前缀 reads as ǰ and U+05FA. */
function couldBeDoubleByte(bytes: Buffer): boolean {
  let highBytes = 0;
  return bytes.every((byte) => byte < 0x80 || (byte < 0xe0 && ++highBytes <= LONGEST_COINCIDENCE));
}
