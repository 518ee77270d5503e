import type { Text } from '../../files/text.js';
import type { Line } from '../context.js';

/** The input that a result comes from. */
export interface Origin {
  name: string;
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
  /** `line` for all of a block's selected lines at once. False if that cannot be done. */
  lines?(origin: Origin, block: Buffer, ends: Uint32Array, linesBefore: number): boolean;
  /** A match of `--offsets`. Its offsets are file positions. */
  match(origin: Origin, start: number, end: number, pattern: number): void;
  count(origin: Origin, count: number): void;
  name(origin: Origin): void;
  /** A file matches, but is not fit to be printed. */
  binary(origin: Origin): void;
  ranking(ranking: Ranking): void;
}
