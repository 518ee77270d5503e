import type { OptionTypes } from '../../scan/checks.js';
import type { Match } from '../../scan/types.js';
import type { Text } from '../../text/text.js';
import { toMatcher } from '../needle.js';
import { UNTIL_OPTION_TYPES } from '../options.js';
import type { Needle, UntilOptions } from '../types.js';
import { RewriteOperation } from './rewrite.js';

/** Passes the text on up to the first stop, and is then done. */
export class UntilOperation extends RewriteOperation {
  stop: Match | undefined;
  private readonly keep: boolean;
  private onStop: UntilOptions['onStop'];
  /** All of the output has been emitted. */
  private isFlushed = false;
  /** The stream offset of the next range to be delivered. */
  private offset = 0;

  constructor(stops: Needle, options?: UntilOptions, driverTypes?: OptionTypes) {
    // `covering` reports the longest occurrence at each end, in order. The first is the stop.
    super(toMatcher(stops, options, { ...UNTIL_OPTION_TYPES, ...driverTypes }, 'stop').covering());
    this.keep = options?.keep ?? false;
    this.onStop = options?.onStop;
  }

  protected override onMatch(match: Match): void {
    this.stop ??= match;
    this.isSatisfied = true;
  }

  protected override onText(chunk: Text, start: number, end: number): void {
    const limit = this.stop?.[this.keep ? 'end' : 'start'] ?? Number.POSITIVE_INFINITY;
    const length = Math.min(end - start, limit - this.offset);
    if (length > 0) this.pass(chunk, start, start + length);
    this.offset += end - start;
  }

  /**
   * Covered text may lie before the stop. In `abc`, the stop is `b`, and the `a` must come out though
   * the stop `abc` covers it too.
   */
  protected override onMatchText(chunk: Text, start: number, end: number): void {
    if (this.stop || this.keep) this.onText(chunk, start, end);
    else this.offset += end - start;
  }

  protected override flush(): void {
    if (this.stop) this.isDone = true;
    super.flush();
    this.isFlushed = this.isDone;
  }

  /** The stop is announced when the text before it has been read. */
  protected override catchUp(): boolean {
    if (this.isFlushed && this.stop) {
      const { onStop } = this;
      this.onStop = undefined;
      onStop?.(this.stop);
    }
    return super.catchUp();
  }
}
