// Inputs that may pause. They are read without blocking, so that a timer can tell when they do.
import { fstatSync, openSync, statSync } from 'node:fs';
import type { Readable } from 'node:stream';
import { pathOf } from '../arguments.js';
import { errorCode } from '../errors.js';
import { NO_BYTES } from '../files/bytes.js';
import type { Read, Source } from '../files/read.js';

/** The source as a stream, if it is a pipe or a terminal. */
export async function openPipe({ name, isStandardInput }: Source): Promise<Readable | undefined> {
  if (isStandardInput) {
    const stats = fstatSync(0);
    const mayPause = stats.isFIFO() || stats.isSocket() || stats.isCharacterDevice();
    return mayPause ? process.stdin : undefined;
  }
  if (!statSync(pathOf(name)).isFIFO()) return undefined;
  const { Socket } = await import('node:net');
  return new Socket({ fd: openSync(pathOf(name), 'r'), writable: false });
}

/** Reads a stream until it ends or is destroyed. */
export function readerOf(stream: Readable): Read {
  const chunks = stream[Symbol.asyncIterator]();
  return async () => {
    try {
      return (await chunks.next()).value ?? NO_BYTES;
    } catch (error) {
      if (errorCode(error) !== 'ERR_STREAM_PREMATURE_CLOSE') throw error;
      return NO_BYTES;
    }
  };
}
