import type { Operation, Outputs } from '../../stream/operations/operation.js';
import { UTF8 } from './detect-encoding.js';
import type { Text, TextOptions } from './text.js';
import { Transcoder } from './transcoder.js';

/** How an input must be opened to be rewritten. */
export const REWRITABLE = { gzip: 'refuse', isLossless: true } as const satisfies TextOptions;

/** Takes output, which is good only until it returns or its promise settles. */
export type Write = (bytes: Uint8Array) => unknown;

/**
 * Passes a text through a stream operation, and writes the result as the text was saved: in its
 * encoding, and after its byte order mark. `observe` sees each chunk before the operation does.
 */
export async function rewrite(
  text: Text,
  operation: Operation<string | Uint8Array>,
  write: Write,
  observe?: (chunk: Buffer) => void,
): Promise<void> {
  let encoder: Transcoder | undefined;
  if (text.encoding !== UTF8) {
    const { codecOf } = await import('./codec.js');
    encoder = new Transcoder(codecOf(text.encoding).encoding);
  }
  async function send(outputs: Outputs<string | Uint8Array>): Promise<void> {
    // Bytes go in and no callback is async, so only bytes come out.
    for (const bytes of outputs as Iterable<Buffer>) await write(encoder?.push(bytes) ?? bytes);
  }

  await write(text.mark);
  for await (const chunk of text.chunks()) {
    observe?.(chunk);
    await send(operation.push(chunk));
  }
  await send(operation.end());
}
