import type { BaseMatcher } from '../../scan/matcher.js';
import { mixedChunks, StreamScanner } from '../../scan/scanner.js';
import type { Match } from '../../scan/types.js';
import type { Text } from '../../text/text.js';
import { copy } from '../../text/text.js';
import { checkText } from './options.js';

/**
 * What a chunk turns into, computed only as it is asked for, so that a consumer that waits also
 * makes the search wait. A promise is not output: it must settle before the next item is asked for.
 * Matches and records come in arrays, as a generator is too slow to hand them over one by one.
 */
export type Outputs<Output> = IterableIterator<Output | Promise<void>>;

/** One stream's work on a scanner, free of any stream API. The Web and Node forms drive it. */
export abstract class Operation<Output> {
  /** No more input is wanted, and the outputs that are being read are the last. */
  isDone = false;
  /** An empty chunk of the stream's kind, from the first chunk on. */
  protected empty!: Text;
  /** Set by a subclass when no later match matters. The search then ends with the batch. */
  protected isSatisfied = false;
  private scanner: StreamScanner<Text> | undefined;

  constructor(matcher: BaseMatcher) {
    this.scanner = new StreamScanner<Text>(matcher, {
      onMatch: this.onMatch?.bind(this),
      onText: this.onText?.bind(this),
      onMatchText: this.onMatchText?.bind(this),
    });
  }

  protected onMatch?(match: Match): void;
  protected onText?(chunk: Text, start: number, end: number): void;
  protected onMatchText?(chunk: Text, start: number, end: number): void;

  /** Called before the first chunk is searched, when the stream's kind is known. */
  protected start?(): void;

  /** Gives up what the handlers have gathered: at most one batch of matches and its text. */
  protected abstract drain(): Outputs<Output>;

  /** The chunk must stay as it is until its outputs are used up. They share no memory with it. */
  *push(chunk: Text): Outputs<Output> {
    this.check(chunk);
    if (this.scanner) {
      yield* this.search(chunk);
      if (this.isSatisfied) yield* this.search();
    } else {
      this.onText?.(chunk, 0, chunk.length);
      yield* this.drain();
    }
  }

  *end(): Outputs<Output> {
    if (this.empty !== undefined) yield* this.search();
  }

  /** Searches a chunk. Without one it ends the search, which frees what was held back. */
  private *search(chunk?: Text): Outputs<Output> {
    const { scanner } = this;
    if (!scanner) return;
    if (chunk === undefined) this.scanner = undefined;
    for (const _ of scanner.steps(chunk)) {
      if (this.isSatisfied) scanner.skipRest();
      yield* this.drain();
    }
    yield* this.drain();
  }

  private check(chunk: unknown): void {
    checkText(chunk, 'chunk');
    if (this.empty === undefined) {
      this.empty = copy(chunk, 0, 0);
      this.start?.();
    } else if (typeof chunk !== typeof this.empty) {
      throw mixedChunks(this.empty, chunk);
    }
  }
}
