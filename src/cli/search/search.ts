import type { Printer } from './printer.js';
import type { Query } from './query.js';
import type { Settings } from './settings.js';
import type { Writer } from './writer.js';

/** All that stays the same from one input to the next. */
export interface Search {
  patterns: string[];
  query: Query;
  settings: Settings;
  printer: Printer;
  writer: Writer;
}
