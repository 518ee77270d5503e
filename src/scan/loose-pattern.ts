import { describe, isBytes, type Sequence } from '../core/sequence.js';
import { codePointAt, decode, startOfCodePoint } from '../text/characters.js';
import { APART } from '../text/folding.js';
import type { TextSettings } from '../text/settings.js';
import { part, type Text } from '../text/text.js';
import { inheritsKind } from '../text/word-kinds.js';
import { checkPairing, clampFrom } from './checks.js';
import type { Cursor } from './cursor.js';
import { EndingCursor } from './loose/ending-cursor.js';
import { type LoosePlan, LoosePlans } from './loose/plan.js';
import { looseOption } from './options.js';

interface ExactPattern {
  cursor(text: Text, overlap: boolean): Cursor;
}

/** The first stretch that is searched for one match. Each next is four times as long. */
const FIRST_WINDOW = 256;

/** One pattern under the options for text as people write it, on top of an exact search. */
export class LoosePattern {
  private readonly plans: LoosePlans;
  /** For strings and for bytes. No caller's code runs while one is in use. */
  private readonly spares: Cursor[] = [];

  constructor(
    private readonly pattern: Sequence,
    readonly settings: TextSettings,
    equals: unknown,
    private readonly createExact: (folded: Text, ignoreCase: boolean) => ExactPattern,
  ) {
    if (equals) throw this.refusal('works on text, and equals on arrays; give only one');
    if (typeof pattern !== 'string' && !isBytes(pattern)) throw this.refusalOf(pattern);
    this.plans = new LoosePlans([pattern], settings, (folded, ignoreCase) => {
      const exact = createExact(folded()[0], ignoreCase);
      return { cursor: (text) => exact.cursor(text, true) };
    });
    if (pattern.length > 0 && this.plans.of(typeof pattern !== 'string').findEmptied() >= 0) {
      throw new RangeError('The pattern has only characters that are skipped or ignored');
    }
  }

  cursor(text: Sequence, overlap = false): Cursor {
    const plan = this.planFor(text);
    if (this.pattern.length > 0) return new EndingCursor(plan, overlap ? 'covering' : 'apart');
    return this.createExact(this.pattern as Text, false).cursor(text as Text, overlap);
  }

  indexOf(text: Sequence, from: unknown): number {
    const plan = this.planFor(text);
    const first = clampFrom(from, text.length, 0);
    if (this.pattern.length === 0) return first;
    return this.find(text as Text, rewind(plan, text as Text, first), first, Infinity);
  }

  /** Searches forwards, in windows that step back from `from`. */
  lastIndexOf(text: Sequence, from: unknown): number {
    const plan = this.planFor(text);
    let last = clampFrom(from, text.length, text.length);
    if (this.pattern.length === 0) return last;
    for (let width = FIRST_WINDOW + this.pattern.length; last >= 0; ) {
      const first = Math.max(0, last - width);
      const origin = rewind(plan, text as Text, first);
      const found = this.find(text as Text, origin, first, last);
      if (found >= 0) return found;
      width = 4 * (last - origin);
      last = first - 1;
    }
    return -1;
  }

  /** Reads from `origin`. Gives the last start from `first` to `last`, or with no `last` the first. */
  private find(text: Text, origin: number, first: number, last: number): number {
    const kind = Number(typeof text !== 'string');
    this.spares[kind] ??= this.cursor(text, true);
    const cursor = this.spares[kind].reset();
    let found = -1;
    for (let from = origin, width = FIRST_WINDOW; ; from += width, width *= 4) {
      const isLast = from + width >= text.length;
      cursor.feed(part(text, from, from + width), isLast);
      while (cursor.next()) {
        for (let index = 0; index < cursor.count; index++) {
          const start = origin + cursor.starts[index];
          if (start > last) return found;
          if (start >= first) found = start;
          if (found >= 0 && last === Infinity) return found;
        }
      }
      if (isLast || origin + cursor.decided > last) return found;
    }
  }

  private planFor(text: Sequence): LoosePlan {
    if (checkPairing(text, this.pattern, 'pattern') === 'array') throw this.refusalOf(text);
    return this.plans.for(text as Text);
  }

  private refusalOf(array: Sequence): TypeError {
    return this.refusal(`does not work on ${describe(array)}; it needs a string or a Uint8Array`);
  }

  private refusal(reason: string): TypeError {
    return new TypeError(`The ${looseOption(this.settings)} option ${reason}`);
  }
}

/**
 * Where to start reading to judge the matches from `offset` on: at a character that owes nothing to
 * the text before it, and before any exception that could cover them.
 */
function rewind({ folding, longestException }: LoosePlan, text: Text, offset: number): number {
  let start = offset;
  for (let needed = longestException + 1; needed > 0 && start > 0; ) {
    start = startOfCodePoint(text, start - 1);
    const codePoint = codePointAt(text, start);
    if (folding.joining(codePoint) !== APART || inheritsKind(codePoint)) continue;
    const character = longestException && decode(text, start, folding.endOfCharacter(text, start));
    if (!character || folding.fold(character) !== '') needed--;
  }
  return start;
}
