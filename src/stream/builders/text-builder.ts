import { StringBuilder } from '../../scan/output.js';
import { endsInHalfPair, type Text } from '../../text/text.js';
import { ByteBuilder } from './byte-builder.js';

/** Joins ranges of text, in memory proportional to their length however many there are. */
export interface TextBuilder {
  readonly length: number;
  /** The range must stay as it is until it has been taken. */
  append(text: Text, start: number, end: number): void;
  /** Gives a copy of what was appended, and starts afresh. */
  take(): Text;
}

/** Builds texts of this one's kind. */
export function createBuilder(like: Text): TextBuilder {
  return typeof like === 'string' ? new StringBuilder() : new ByteBuilder(like);
}

/** Leaves half a surrogate pair behind: a consumer that encodes each chunk would destroy it. */
export function takeWholePairs(builder: TextBuilder): Text {
  const text = builder.take();
  if (typeof text !== 'string' || !endsInHalfPair(text)) return text;
  builder.append(text, text.length - 1, text.length);
  return text.slice(0, -1);
}
