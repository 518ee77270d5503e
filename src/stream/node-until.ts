import type { TransformCallback } from 'node:stream';
import { type NodeOptions, OperationTransform } from './node-transform.js';
import type { UntilOperation } from './operations/until.js';

/** A transform that can end before its source does. */
export class UntilTransform extends OperationTransform {
  constructor(
    private readonly until: UntilOperation,
    options: NodeOptions,
  ) {
    super(until, options);
  }

  override _transform(chunk: Buffer | string, encoding: BufferEncoding, done: TransformCallback) {
    if (this.until.isDone) return done();
    super._transform(chunk, encoding, (error) => {
      if (!error && this.until.isDone) this.push(null);
      done(error);
    });
  }
}
