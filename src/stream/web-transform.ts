import type { Text } from '../text/text.js';
import type { Operation } from './operations/operation.js';

/** A chunk's work waits for the reader once this many units of its output are queued. */
const QUEUE_LENGTH = 64 * 1024;
/** About what an item costs in the queue beside its text. */
const ITEM_LENGTH = 64;

/**
 * Joins a writable side to a readable side through an operation.
 *
 * A transformer would be shorter, but nothing tells it when its reader wants more, so it must queue
 * all that a chunk turns into. Nor can it be cancelled while it waits for a replacement.
 */
class StreamPair<Output> {
  readonly readable: ReadableStream<Output>;
  readonly writable: WritableStream<Text>;
  private output!: ReadableStreamDefaultController<Output>;
  private input!: WritableStreamDefaultController;
  /** A read is waiting, and the queue is empty. */
  private isWanted = false;
  /** Ends the current wait for a read. */
  private wake: (() => void) | undefined;
  /** Fails the current wait, whatever it is for. */
  private interrupt: ((reason: unknown) => void) | undefined;
  private isCancelled = false;
  private failure: { reason: unknown } | undefined;

  constructor(private readonly operation: Operation<Output>) {
    this.readable = new ReadableStream(
      {
        start: (controller) => {
          this.output = controller;
        },
        pull: () => {
          if (this.failure) throw this.failure.reason;
          this.isWanted = true;
          this.wake?.();
        },
        cancel: (reason) => this.cancel(reason),
      },
      { highWaterMark: 0, size: (item) => ITEM_LENGTH + textLength(item) },
    );
    this.writable = new WritableStream({
      start: (controller) => {
        this.input = controller;
        // Unlike `abort`, the signal does not wait for the write in progress. Some runtimes lack it.
        controller.signal?.addEventListener('abort', () => this.stop(controller.signal.reason));
      },
      write: (chunk) => this.write(chunk),
      close: () => this.close(),
      abort: (reason) => this.stop(reason),
    });
  }

  private async write(chunk: Text): Promise<void> {
    if (!this.isWanted || this.failure) await this.nextRead();
    await this.pump(() => this.operation.feed(chunk));
    if (this.operation.isDone) {
      // What a transformer's `terminate` does. A pipe answers by cancelling its source.
      this.input.error(new TypeError('The stream has reached its stop and takes no more chunks'));
    }
  }

  /** Closing is not failed by a reader that no longer wants the rest. */
  private async close(): Promise<void> {
    try {
      await this.pump(() => this.operation.finish());
    } catch (error) {
      if (!this.isCancelled) throw error;
    }
  }

  /** Calls `begin`, which gives the operation its input, and queues all the output that follows. */
  private async pump(begin: () => void): Promise<void> {
    const { operation } = this;
    try {
      begin();
      for (let outputs = operation.read(); outputs; outputs = operation.read()) {
        if (!Array.isArray(outputs)) {
          await this.waitFor(outputs);
          continue;
        }
        for (const item of outputs) {
          if (this.queued >= QUEUE_LENGTH) await this.nextRead();
          this.isWanted = false;
          this.output.enqueue(item);
        }
      }
      if (operation.isDone) this.output.close();
    } catch (error) {
      this.input.error(this.failure ? this.failure.reason : error);
      this.stop(error);
      throw error;
    }
  }

  private get queued(): number {
    return -(this.output.desiredSize ?? 0);
  }

  private nextRead(): Promise<void> {
    return this.waitFor(
      new Promise((resolve) => {
        this.wake = resolve;
      }),
    );
  }

  private waitFor(event: Promise<void>): Promise<void> {
    return new Promise((resolve, reject) => {
      event.then(resolve, reject);
      this.interrupt = reject;
      if (this.failure) reject(this.failure.reason);
    });
  }

  /** As in the standard, the writable side fails a moment later, so a `close` beside it succeeds. */
  private async cancel(reason: unknown): Promise<void> {
    this.isCancelled = true;
    this.stop(reason);
    await undefined;
    this.input.error(reason);
  }

  /** An error would empty the queue, so it waits in `pull` until the reader has had the rest. */
  private stop(reason: unknown): void {
    this.failure ??= { reason };
    this.interrupt?.(reason);
    if (this.queued === 0) this.output.error(reason);
  }
}

/** The length of an output's text, if it has any. */
function textLength(item: unknown): number {
  const { length, text } = item as { length?: number; text?: Text };
  return length ?? text?.length ?? 0;
}

/** Drives an operation as a `TransformStream`. */
export function toTransformStream<Input, Output>(
  operation: Operation<unknown>,
): TransformStream<Input, Output> {
  const { readable, writable } = new StreamPair(operation);
  const stream = new TransformStream();
  // `postMessage` ignores the two properties below, and would transfer a stream that passes all text
  // unchanged. It refuses a stream that is locked.
  stream.readable.getReader();
  return Object.defineProperties(stream, {
    readable: { value: readable },
    writable: { value: writable },
  });
}
