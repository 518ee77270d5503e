import { Buffer } from 'node:buffer';
import type { Operation } from '../operations/operation.js';
import { type NodeOptions, OperationTransform } from './transform.js';

/** A transform whose outputs stay apart: matches, records or the events of sections. */
export class ObjectTransform extends OperationTransform {
  constructor(operation: Operation<unknown>, options: NodeOptions | undefined) {
    super(operation, options, { readableObjectMode: true });
  }

  /**
   * Node's own would join the records that are waiting into one, and carry a cut character from one
   * into the next. So each record is decoded by itself as it leaves.
   */
  override setEncoding(encoding: BufferEncoding): this {
    // Only for the error that it throws if the encoding is unknown.
    Buffer.from(' ').toString(encoding);
    const decode = (item: unknown) => {
      const record = typeof item === 'string' ? Buffer.from(item, this.encoding) : item;
      return Buffer.isBuffer(record) ? record.toString(encoding) : item;
    };
    const { read, emit } = OperationTransform.prototype;
    this.read = (size) => decode(read.call(this, size));
    this.emit = (event: string | symbol, ...parameters: unknown[]) =>
      emit.call(this, event, ...(event === 'data' ? parameters.map(decode) : parameters));
    return Object.defineProperty(this, 'readableEncoding', { value: encoding, configurable: true });
  }
}
