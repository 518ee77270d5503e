// Changes an input where a search of its text says. The search sees decoded text, as that of
// `kmp search` does, and all the rest is copied from the bytes as they were saved.
import type { Scanner } from '../../index.js';
import type { Writer } from '../writer.js';
import { ByteQueue, isAsciiText } from './bytes.js';
import type { Text } from './text.js';

/** What a search has decided so far. Offsets are in the decoded text, and ascend. */
export class Edits {
  /** No later edit starts before this offset. */
  decided = 0;
  /** A start and an end for each insertion. */
  readonly ranges: number[] = [];
  readonly insertions: string[] = [];

  add(start: number, end: number, insertion: string): void {
    this.ranges.push(start, end);
    this.insertions.push(insertion);
  }

  dropLast(): void {
    if (this.insertions.pop() !== undefined) this.ranges.length -= 2;
  }
}

/** Takes the whole input in order. The bytes are good only during a call. */
export interface Output {
  keep(saved: Buffer, start: number, end: number): void;
  replace(saved: Buffer, start: number, end: number, insertion: Buffer): void;
  /** The next chunk may be long in coming. */
  flush(): unknown;
}

export function outputTo(writer: Writer): Output {
  return {
    keep: (saved, start, end) => writer.range(saved, start, end),
    replace: (_saved, _start, _end, insertion) => writer.range(insertion, 0, insertion.length),
    flush: () => writer.flush(),
  };
}

/**
 * The text must have been opened with `tracksOffsets`. `search` fills in the edits. `pace` may add
 * empty chunks, to let the search decide more while the input is silent.
 */
export async function rewrite(
  text: Text,
  search: (edits: Edits) => Pick<Scanner<Buffer>, 'push' | 'end'>,
  output: Output,
  pace = (chunks: AsyncGenerator<Buffer>) => chunks,
): Promise<void> {
  const edits = new Edits();
  const scanner = search(edits);
  /** The bytes that have been read and not yet passed on, and their position in the file. */
  const saved = new ByteQueue();
  let savedStart = 0;
  const encoded = new Map<string, Buffer>();
  /** The position in the file up to which the output has come. */
  let done = 0;

  function keepUntil(position: number): void {
    if (position <= done) return;
    output.keep(saved.buffer, done - savedStart, position - savedStart);
    done = position;
  }

  async function apply(): Promise<void> {
    const { ranges, insertions } = edits;
    for (let index = 0; index < insertions.length; index++) {
      const insertion = insertions[index];
      let bytes = encoded.get(insertion);
      if (!bytes) {
        if (!isAsciiText(insertion)) await text.settleEncoding();
        bytes = text.encode(insertion);
        encoded.set(insertion, bytes);
      }
      keepUntil(text.fileOffset(ranges[2 * index]));
      const end = text.fileOffset(ranges[2 * index + 1], Math.ceil);
      output.replace(saved.buffer, done - savedStart, end - savedStart, bytes);
      done = end;
    }
    ranges.length = insertions.length = 0;
    keepUntil(text.fileOffset(edits.decided));
    text.forget(edits.decided);
    saved.drop(done - savedStart);
    savedStart = done;
    await output.flush();
  }

  saved.append(text.byteOrderMark);
  for await (const chunk of pace(text.chunks((bytes) => saved.append(bytes)))) {
    scanner.push(chunk);
    await apply();
  }
  scanner.end();
  await apply();
}
