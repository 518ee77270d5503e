import { createGunzip, gunzipSync } from 'node:zlib';
import { NO_BYTES } from './bytes.js';
import type { Read } from './read.js';

/** The default of 16 KiB makes sixteen times the trips to the thread pool. */
const CHUNK_SIZE = 2 ** 18;
/** Up to this size, decompressed, the trips to the thread pool would be most of the work. */
const SMALL_FILE = 2 ** 20;

/** Decompresses a whole file at once. One that is large or damaged is left to `gunzip`. */
export function gunzipSmall(file: Buffer): Read | undefined {
  try {
    const chunks = [gunzipSync(file, { maxOutputLength: SMALL_FILE })];
    return () => chunks.pop() ?? NO_BYTES;
  } catch {
    return undefined;
  }
}

/**
 * Decompresses an input whose first chunk has been read already. Unlike a pipeline it reads only
 * when asked, so a live stream is not held up and a search may stop at any point.
 */
export function gunzip(head: Buffer, read: Read): Read {
  const inflater = createGunzip({ chunkSize: CHUNK_SIZE });
  let isHungry = false;
  let wake = () => {};
  for (const event of ['readable', 'end', 'error']) inflater.on(event, () => wake());

  function feed(chunk: Buffer): void {
    isHungry = false;
    if (chunk.length === 0) inflater.end();
    else {
      inflater.write(chunk, () => {
        isHungry = true;
        wake();
      });
    }
  }

  feed(head);
  return async () => {
    for (;;) {
      const chunk = inflater.read();
      if (chunk) return chunk;
      if (inflater.errored) throw new Error(`damaged gzip data: ${inflater.errored.message}`);
      if (inflater.readableEnded) return NO_BYTES;
      if (isHungry) feed(await read());
      else await new Promise<void>((resolve) => (wake = resolve));
    }
  };
}
