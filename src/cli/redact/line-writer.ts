import { NO_BYTES } from '../files/bytes.js';
import { PAUSE_MILLISECONDS } from './masker.js';

const LINE_FEED = 0x0a;

export type Write = (bytes: Uint8Array) => void;

/**
 * Keeps an unfinished line back for a moment. The masker may be holding the line's end, and on a
 * terminal the command's other output would get in between.
 */
export class LineWriter {
  private unfinished: Buffer = NO_BYTES;
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly target: Write) {}

  write(bytes: Uint8Array): void {
    const end = bytes.lastIndexOf(LINE_FEED) + 1;
    this.flush();
    this.target(bytes.subarray(0, end));
    if (end === bytes.length) return;
    this.unfinished = Buffer.from(bytes.subarray(end));
    this.timer = setTimeout(() => this.flush(), 2 * PAUSE_MILLISECONDS);
  }

  flush(): void {
    clearTimeout(this.timer);
    this.target(this.unfinished);
    this.unfinished = NO_BYTES;
  }
}
