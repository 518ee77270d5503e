import { describe, type Sequence } from '../core/sequence.js';
import { copy } from '../text/text.js';
import { checkOptions, type Kind, kindOf, type OptionTypes } from './checks.js';
import { Delivery, type Source } from './delivery.js';
import type { Scanner, ScannerHandlers } from './types.js';

const HANDLER_TYPES: OptionTypes = {
  onMatch: 'function',
  onText: 'function',
  onMatchText: 'function',
};

/** The stream that a scanner is reading. Its first chunk decides the kind. */
interface Stream<Chunk extends Sequence> {
  kind: Kind;
  /** Stands in for a chunk at the end. */
  empty: Chunk;
  delivery: Delivery<Chunk>;
}

const REFUSALS = {
  busy: 'A handler cannot push to or end its own scanner',
  failed: 'A handler threw in the middle of a chunk; call reset() to start a new stream',
  ended: 'The stream has ended; call reset() to start a new one',
};

export function mixedChunks(first: Sequence, chunk: Sequence): TypeError {
  return new TypeError(
    `The stream began with ${describe(first)} and this chunk is ${describe(chunk)}; ` +
      'use one kind of chunk throughout',
  );
}

/** The public face of a stream search: it checks the chunks and the order of the calls. */
export class StreamScanner<Chunk extends Sequence> implements Scanner<Chunk> {
  private stream: Stream<Chunk> | undefined;
  private status: 'ready' | keyof typeof REFUSALS = 'ready';

  constructor(
    private readonly source: Source,
    private readonly handlers: ScannerHandlers<Chunk> = {},
  ) {
    // An instance of a class may hold other things beside its handlers.
    const isInstance = typeof handlers === 'object' && handlers && handlers.constructor !== Object;
    if (!isInstance) checkOptions(handlers, HANDLER_TYPES, 'handler');
  }

  push(chunk: Chunk): void {
    this.read(this.accept(chunk), chunk, false);
  }

  end(): void {
    if (this.status === 'ended') return;
    if (this.status !== 'ready') throw new Error(REFUSALS[this.status]);
    if (this.stream) this.read(this.stream, this.stream.empty, true);
    else this.status = 'ended';
  }

  reset(): void {
    this.stream?.delivery.cancel();
    this.stream = undefined;
    this.status = 'ready';
  }

  private accept(chunk: Chunk): Stream<Chunk> {
    if (this.status !== 'ready') throw new Error(REFUSALS[this.status]);
    const kind = kindOf(chunk, 'chunk');
    if (!this.stream) {
      const delivery = new Delivery(this.source, chunk, this.handlers);
      this.stream = { kind, empty: copy(chunk, 0, 0), delivery };
    } else if (kind !== this.stream.kind) {
      throw mixedChunks(this.stream.empty, chunk);
    }
    return this.stream;
  }

  private read(stream: Stream<Chunk>, chunk: Chunk, isLast: boolean): void {
    let outcome: typeof this.status = 'failed';
    this.status = 'busy';
    try {
      stream.delivery.feed(chunk, isLast);
      while (stream.delivery.step());
      outcome = isLast ? 'ended' : 'ready';
    } finally {
      // After a handler's reset(), the status belongs to the next stream.
      if (this.stream === stream) this.status = outcome;
    }
  }
}
