import { errorMonitor } from 'node:events';
import type { TransformCallback } from 'node:stream';
import type { UntilOperation } from '../operations/until.js';
import { leaveWriteLoop } from './internals.js';
import { dismissSources, noteSource } from './release.js';
import { type NodeOptions, OperationTransform } from './transform.js';

/** A transform that can end before its source does. */
export class UntilTransform extends OperationTransform {
  private dismissal: Promise<void> | undefined;

  constructor(
    private readonly until: UntilOperation,
    options: NodeOptions | undefined,
  ) {
    // Under `autoDestroy` a reader waits for `close`, which here may come long after the end.
    super(until, options, { autoDestroy: false });
    const event = (name: string) => new Promise((resolve) => this.once(name, resolve));
    Promise.all([event('finish'), event('end')]).then(() => this.destroy());
    this.on('pipe', noteSource);
    this.once(errorMonitor, () => this.destroy());
  }

  override write(chunk: unknown, ...rest: unknown[]): boolean {
    const hasRoom = super.write(chunk, ...rest);
    // The next write would be too late if the source falls silent after the stop.
    if (this.until.isDone) leaveWriteLoop(this, UntilTransform.prototype.write);
    return hasRoom;
  }

  override _write(chunk: Buffer | string, encoding: BufferEncoding, done: TransformCallback) {
    if (this.until.isDone) return done();
    super._write(chunk, encoding, (error) => {
      if (!error && this.until.isDone) {
        this.push(null);
        this.end();
        this.dismissal = dismissSources(this);
      }
      done(error);
    });
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    if (this.dismissal && this.writableFinished && !error) this.dismissal.then(() => done(null));
    else done(error);
  }
}
