import type { Match } from '../../scan/types.js';
import type { Text } from '../../text/text.js';
import type { Needle, UntilOptions } from '../types.js';
import type { Outputs } from './operation.js';
import { toMatcher } from './options.js';
import { Rewrite } from './rewrite.js';

export class UntilOperation extends Rewrite {
  private onStop: UntilOptions['onStop'];
  private stop: Match | undefined;
  /** The stream offset of the next range to be delivered. */
  private offset = 0;

  constructor(stops: Needle, options?: UntilOptions) {
    // Covering matches come ordered by end, so the first of them is the stop.
    super(toMatcher(stops, options, { onStop: 'function' }).covering());
    this.onStop = options?.onStop;
  }

  override *push(chunk: Text): Outputs<Text> {
    yield* super.push(chunk);
    if (this.stop) yield* this.end();
  }

  override *end(): Outputs<Text> {
    yield* super.end();
    this.isDone = true;
    if (this.stop) this.onStop?.(this.stop);
  }

  protected override onMatch(match: Match): void {
    this.stop ??= match;
    this.isSatisfied = true;
  }

  protected override onText(chunk: Text, start: number, end: number): void {
    const length = Math.min(end - start, (this.stop?.start ?? Infinity) - this.offset);
    if (length > 0) this.pass(chunk, start, start + length);
    this.offset += end - start;
  }

  /** A match that ends later may cover text before the stop: with `b` and `abc`, the `a`. */
  protected override onMatchText(chunk: Text, start: number, end: number): void {
    if (this.stop) this.onText(chunk, start, end);
    else this.offset += end - start;
  }
}
