import type { Text } from '../../files/text.js';
import type { Line } from '../context.js';

/** The input that a result comes from. */
export interface Origin {
  name: Buffer;
  /** Whether grep would put the name before each result. */
  showsName: boolean;
}

export interface Ranking extends Origin {
  /** How many matches each pattern has, for those that have any. */
  counts: Map<number, number>;
  total: number;
  snippet: string;
}

/** An output format. */
export interface Printer {
  line(origin: Origin, line: Line, text: Text): void;
  /**
   * `line` for many lines at once, if the format is simple enough. `ends` are those of the lines to
   * print, `allEnds` those of all lines in the block, and `linesBefore` precede the block.
   */
  plainLines?(
    origin: Origin,
    block: Buffer,
    ends: Uint32Array,
    allEnds: Uint32Array,
    linesBefore: number,
  ): void;
  /** A match of `--offsets`. Its offsets are file positions. */
  match(origin: Origin, start: number, end: number, pattern: number): void;
  count(origin: Origin, count: number): void;
  name(origin: Origin): void;
  /** A file matches, but is not fit to be printed. */
  binary(origin: Origin): void;
  ranking(ranking: Ranking): void;
}
