import type { Text } from '../text/text.js';
import type { Operation, Outputs } from './operations/operation.js';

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
class Sides<Output> {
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
        cancel: (reason) => this.fail(reason),
      },
      { highWaterMark: 0, size: (item) => ITEM_LENGTH + ((item as Text).length ?? 0) },
    );
    this.writable = new WritableStream({
      start: (controller) => {
        this.input = controller;
        // The signal, unlike `abort`, does not wait for the write in progress. Not all have it.
        controller.signal?.addEventListener('abort', () => this.stop(controller.signal.reason));
      },
      write: (chunk) => this.write(chunk),
      close: () => this.close(),
      abort: (reason) => this.stop(reason),
    });
  }

  private async write(chunk: Text): Promise<void> {
    if (!this.isWanted) await this.nextRead();
    await this.pump(this.operation.push(chunk));
    if (this.operation.isDone) {
      this.output.close();
      // What a transformer's `terminate` does. A pipe answers by cancelling its source.
      this.input.error(new TypeError('The stream has reached its stop and takes no more chunks'));
    }
  }

  private async close(): Promise<void> {
    await this.pump(this.operation.end());
    this.output.close();
  }

  private async pump(outputs: Outputs<Output>): Promise<void> {
    try {
      for (const output of outputs) {
        if (output instanceof Promise) {
          await this.waitFor(output);
          continue;
        }
        for (const item of Array.isArray(output) ? output : [output]) {
          if (this.queued >= QUEUE_LENGTH) await this.nextRead();
          this.isWanted = false;
          this.output.enqueue(item);
        }
      }
    } catch (error) {
      this.fail(error);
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

  private fail(reason: unknown): void {
    this.input.error(reason);
    this.stop(reason);
  }

  /** An error would empty the queue, so it waits in `pull` until the reader has had the rest. */
  private stop(reason: unknown): void {
    this.failure ??= { reason };
    this.interrupt?.(reason);
    if (this.queued === 0) this.output.error(reason);
  }
}

/** Drives an operation as a `TransformStream`. */
export function toTransformStream<Input, Output>(
  operation: Operation<unknown>,
): TransformStream<Input, Output> {
  const { readable, writable } = new Sides(operation);
  const stream = new TransformStream();
  // Its own sides pass text on unchanged. Locked, they cannot be transferred in place of ours.
  stream.readable.getReader();
  return Object.defineProperties(stream, {
    readable: { value: readable },
    writable: { value: writable },
  });
}
