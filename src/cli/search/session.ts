import type { Writer } from '../writer.js';
import type { Printer } from './print/printer.js';
import type { Query } from './query.js';
import type { Settings } from './settings.js';

/** All that stays the same from one input to the next. */
export interface Session {
  patterns: string[];
  query: Query;
  settings: Settings;
  printer: Printer;
  writer: Writer;
}
