// Files that configure a command: patterns, secrets and pairs.
import { isUtf8 } from 'node:buffer';
import { describeError } from '../errors.js';
import { UTF8 } from './detect-encoding.js';
import { sourceOf } from './read.js';
import { withText } from './text.js';

/** Millions of patterns. A larger file is the text to search, given in the wrong place. */
const LIMIT_MEBIBYTES = 64;

/** A whole file as a string. No error shows any of its content. */
export async function readList(operand: string, encoding: string | undefined): Promise<string> {
  const source = sourceOf(operand);
  try {
    return await withText(source, { encoding, compressed: 'decompress' }, async (text) => {
      const chunks: Buffer[] = [];
      let length = 0;
      for await (const chunk of text.chunks()) {
        length += chunk.length;
        if (length > LIMIT_MEBIBYTES * 2 ** 20) {
          throw new Error(`a list may hold at most ${LIMIT_MEBIBYTES} MiB`);
        }
        chunks.push(Buffer.from(chunk));
      }
      const bytes = Buffer.concat(chunks);
      if (text.encoding === UTF8 ? isUtf8(bytes) : !bytes.includes('\ufffd'))
        return bytes.toString();
      throw new Error(`not valid ${text.encoding}; name its encoding with --encoding`);
    });
  } catch (error) {
    throw new Error(`${source.name}: ${describeError(error)}`);
  }
}
