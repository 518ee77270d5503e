// The search for a query in a stream of UTF-8.
import type { Scanner } from '../../index.js';
import { Blocks, CHARACTER_STARTS } from '../files/blocks.js';
import { OffsetMap } from '../files/offset-map.js';
import type { Query } from './query.js';

/** `pattern` is an index into `Query.patterns`. */
export type OnMatch = (start: number, end: number, pattern: number) => void;

/** Text is rewritten in slices of this size, so that a long line does not need a long copy. */
const SLICE_SIZE = 2 ** 20;
/** To judge a word's end, the matcher may wait for one more character. */
const LOOKAHEAD = 4;

/** One search of a stream. By the time a line's end has been pushed, its matches are reported. */
export class Scan {
  private readonly scanner: Scanner<Buffer>;
  private readonly characters = new Blocks(CHARACTER_STARTS, (block) => this.search(block));
  private readonly offsets = new OffsetMap();
  /** How many bytes the scanner has had, in canonical spelling. */
  private length = 0;

  constructor(
    private readonly query: Query,
    onMatch: OnMatch,
  ) {
    const { offsets } = this;
    this.scanner = query.matcher.scanner({
      onMatch({ start, end, keywordIndex }) {
        const pattern = query.patternOfKeyword[keywordIndex];
        onMatch(offsets.toSource(start), offsets.toSource(end, Math.ceil), pattern);
      },
    });
  }

  /** No match that is yet to be reported starts before this offset. */
  get settled(): number {
    return this.offsets.toSource(this.length - this.query.longest - LOOKAHEAD);
  }

  push(chunk: Buffer): void {
    if (!this.query.canonicalizer) this.search(chunk);
    else if (chunk.length <= SLICE_SIZE) this.characters.push(chunk);
    else {
      for (let start = 0; start < chunk.length; start += SLICE_SIZE) {
        this.characters.push(chunk.subarray(start, start + SLICE_SIZE));
      }
    }
  }

  end(): void {
    this.characters.flush();
    this.scanner.end();
  }

  private search(block: Buffer): void {
    const { canonicalizer, longest } = this.query;
    this.offsets.forget(this.length - longest - LOOKAHEAD);
    const bytes = canonicalizer?.affects(block)
      ? canonicalizer.rewrite(block, this.offsets, this.length)
      : block;
    this.length += bytes.length;
    this.scanner.push(bytes);
  }
}

/**
 * Gives a function that finds the matches in one line, which must have its line end. A printer
 * searches a line again because keeping the matches of a long one would take too much memory.
 */
export function lineFinder(query: Query): (line: Buffer, onMatch: OnMatch) => void {
  let base = 0;
  let report: OnMatch;
  const scan = new Scan(query, (start, end, pattern) => report(start - base, end - base, pattern));
  return (line, onMatch) => {
    report = onMatch;
    scan.push(line);
    base += line.length;
  };
}
