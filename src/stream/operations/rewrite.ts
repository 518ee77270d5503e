import type { Text } from '../../text/text.js';
import { createBuilder, type TextBuilder, takeWholePairs } from '../builders/text-builder.js';
import { Operation } from './operation.js';

/** Output that has grown this long leaves without waiting for the rest of its chunk. */
const FULL_LENGTH = 128 * 1024;

/** A range of the input, or a function that gives what to insert once its turn has come. */
type Pending = { text: Text; start: number; end: number } | (() => Text | Promise<Text>);

/** An operation whose output is its input with some ranges changed. */
export abstract class RewriteOperation extends Operation<Text> {
  /** What cannot join the output yet, because that is full or a function comes first. */
  private queue: Pending[] = [];
  /** The first entry of the queue that is not yet in the output. */
  private head = 0;
  private output!: TextBuilder;

  protected override start(): void {
    this.output = createBuilder(this.empty);
  }

  /** Adds a range to the output. It must stay as it is until the chunk is used up. */
  protected pass(text: Text, start = 0, end = text.length): void {
    const { queue, output } = this;
    if (queue.length === 0 && output.length < FULL_LENGTH) output.append(text, start, end);
    else queue.push({ text, start, end });
  }

  /** Adds what a function gives, which is called when all before it is in the output. */
  protected insertLater(compute: () => Text | Promise<Text>): void {
    this.queue.push(compute);
  }

  protected override catchUp(): boolean {
    const { queue, output } = this;
    if (queue.length === 0) return false;
    while (this.head < queue.length) {
      if (output.length >= FULL_LENGTH) return this.pause();
      const entry = queue[this.head++];
      if (typeof entry !== 'function') {
        output.append(entry.text, entry.start, entry.end);
        continue;
      }
      const insertion = entry();
      if (insertion instanceof Promise) return this.pause(insertion);
      output.append(insertion, 0, insertion.length);
    }
    this.queue = [];
    this.head = 0;
    return true;
  }

  protected override flush(): void {
    this.emitOutput(this.isDone);
  }

  /** Emits the output so far. If an insertion is still to come, the queue then waits for it. */
  private pause(insertion?: Promise<Text>): true {
    this.emitOutput(false);
    this.waiting = insertion?.then((text) => this.output.append(text, 0, text.length));
    // It may fail while the text before it still waits for a reader. It is reported in its turn.
    this.waiting?.catch(() => {});
    return true;
  }

  private emitOutput(isLast: boolean): void {
    if (this.output.length === 0) return;
    const text = isLast ? this.output.take() : takeWholePairs(this.output);
    if (text.length > 0) this.emit(text);
  }
}
