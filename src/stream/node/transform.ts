import { Buffer } from 'node:buffer';
import { Transform, type TransformCallback, type TransformOptions } from 'node:stream';
import { StringDecoder } from 'node:string_decoder';
import { isBytes } from '../../core/sequence.js';
import type { OptionTypes } from '../../scan/checks.js';
import { endsInHalfPair } from '../../text/text.js';
import type { Operation } from '../operations/operation.js';

/** The options that every Node stream here takes beside its own. */
export interface NodeOptions {
  /** Decodes the input, so that strings are searched and strings come out. */
  encoding?: 'utf8' | 'utf-8' | 'utf16le' | 'utf-16le' | 'latin1' | 'ascii';
  /** As for any `Transform`. */
  highWaterMark?: number;
  /** Destroys the stream when it is aborted. */
  signal?: AbortSignal;
}

export const NODE_OPTION_TYPES: OptionTypes = {
  encoding: ['utf8', 'utf-8', 'utf16le', 'utf-16le', 'latin1', 'ascii'],
  highWaterMark: 'number',
  signal: 'any',
};

/** The largest chunk that is copied into the reused buffer. Files and sockets give this size. */
const LARGEST_REUSED = 64 * 1024;

/** Drives an operation as a Node stream. */
export class OperationTransform extends Transform {
  protected readonly encoding: NodeOptions['encoding'];
  private readonly decoder: StringDecoder | undefined;
  /** The end of the last string written, if that cut a surrogate pair. */
  private halfPair = '';
  /** Holds the copy of a chunk when no other is waiting. Allocating costs more than searching. */
  private reused = Buffer.alloc(0);
  /** `_read` has been called since the last push. */
  private isWanted = false;
  /** Goes on with a chunk whose output has filled the readable side. */
  private resumeChunk: (() => void) | undefined;

  constructor(
    private readonly operation: Operation<unknown>,
    { encoding, highWaterMark, signal }: NodeOptions = {},
    { readableObjectMode, autoDestroy }: TransformOptions = {},
  ) {
    super({
      decodeStrings: false,
      encoding: readableObjectMode ? undefined : encoding,
      readableObjectMode,
      autoDestroy,
      highWaterMark,
      signal,
    });
    this.encoding = encoding;
    this.decoder = encoding && new StringDecoder(encoding);
  }

  override write(chunk: unknown, ...rest: unknown[]): boolean {
    return super.write(this.ownCopy(chunk), ...(rest as []));
  }

  override end(chunk?: unknown, ...rest: unknown[]): this {
    return super.end(this.ownCopy(chunk), ...(rest as []));
  }

  /** In place of `_transform`, under which backpressure acts only between chunks. */
  override _write(chunk: Buffer | string, encoding: BufferEncoding, done: TransformCallback) {
    const bytes = this.toBytes(chunk, encoding);
    this.process(this.decoder ? this.decoder.write(bytes) : bytes, done);
  }

  override _flush(done: TransformCallback): void {
    const { operation } = this;
    const bytes = Buffer.from(this.halfPair);
    const rest = this.decoder ? this.decoder.end(bytes) : bytes;
    const end: TransformCallback = (error) => {
      if (error || operation.isDone) return done(error);
      operation.finish();
      this.pump(done);
    };
    if (rest.length > 0 && !operation.isDone) this.process(rest, end);
    else end();
  }

  override _read(): void {
    const { resumeChunk } = this;
    this.resumeChunk = undefined;
    this.isWanted = true;
    resumeChunk?.();
  }

  /** Copies bytes, because the writer may refill its buffer while the chunk still waits here. */
  private ownCopy(chunk: unknown): unknown {
    if (!isBytes(chunk)) return chunk;
    if (this.writableLength > 0 || this.writableCorked || this.resumeChunk) {
      return Buffer.from(chunk);
    }
    // This chunk is fed at once, so a decoder or an operation that copies it does so in time.
    if (this.decoder || this.operation.copiesChunks) return chunk;
    if (chunk.length > LARGEST_REUSED) return Buffer.from(chunk);
    if (chunk.length > this.reused.length) this.reused = Buffer.alloc(chunk.length);
    this.reused.set(chunk);
    return this.reused.subarray(0, chunk.length);
  }

  private process(chunk: Buffer | string, done: TransformCallback): void {
    try {
      this.operation.feed(chunk);
    } catch (error) {
      done(toError(error));
      return;
    }
    this.pump(done);
  }

  /** Node would encode each half of a surrogate pair by itself, as U+FFFD. */
  private toBytes(chunk: Buffer | string, encoding: BufferEncoding): Buffer {
    const { halfPair } = this;
    this.halfPair = '';
    if (typeof chunk === 'string' && /^utf-?8$/i.test(encoding)) {
      const text = halfPair + chunk;
      if (endsInHalfPair(text)) this.halfPair = text.slice(-1);
      return Buffer.from(this.halfPair ? text.slice(0, -1) : text);
    }
    const bytes = typeof chunk === 'string' ? Buffer.from(chunk, encoding) : chunk;
    return halfPair ? Buffer.concat([Buffer.from(halfPair), bytes]) : bytes;
  }

  /** Pushes `items` from `index` on, then the rest of the output, for as long as there is room. */
  private pump(done: TransformCallback, items: unknown[] = [], index = 0): void {
    const resume = () => this.pump(done, items, index);
    while (!this.destroyed) {
      if (index < items.length) {
        this.isWanted = false;
        // Naming the stream's own encoding spares a string the trip through bytes.
        if (this.push(items[index++], this.encoding) || this.isWanted) continue;
        this.resumeChunk = resume;
        return;
      }
      let outputs: ReturnType<Operation<unknown>['read']>;
      try {
        outputs = this.operation.read();
      } catch (error) {
        done(toError(error));
        return;
      }
      if (!outputs) break;
      if (!Array.isArray(outputs)) {
        outputs.then(resume, (error) => done(toError(error)));
        return;
      }
      items = outputs;
      index = 0;
    }
    done();
  }
}

/** Node takes a falsy error for success, which would drop the rest of the chunk in silence. */
function toError(thrown: unknown): Error {
  return (thrown as Error) || new Error(`A callback failed with ${thrown}`);
}
