import type { Text } from '../../text/text.js';
import { endsInHalfPair } from '../../text/text.js';
import { Operation, type Outputs } from './operation.js';
import { createBuilder, type TextBuilder } from './text-builder.js';

/** Output that has grown this long leaves without waiting for the rest of its chunk. */
const FULL_LENGTH = 128 * 1024;

/** A range of the input, or a function that gives what to insert once its turn has come. */
type Part = { text: Text; start: number; end: number } | (() => Text | Promise<Text>);

/** An operation whose output is its input with some parts changed. */
export abstract class Rewrite extends Operation<Text> {
  /** What waits behind a full output or a function. Joined, it might be far too long to hold. */
  private parts: Part[] = [];
  private output!: TextBuilder;

  protected override start(): void {
    this.output = createBuilder(this.empty);
  }

  override *push(chunk: Text): Outputs<Text> {
    yield* super.push(chunk);
    yield* this.flush();
  }

  override *end(): Outputs<Text> {
    yield* super.end();
    if (this.output?.length > 0) yield this.output.take();
  }

  protected pass(text: Text, start = 0, end = text.length): void {
    const { parts, output } = this;
    if (parts.length === 0 && output.length < FULL_LENGTH) output.append(text, start, end);
    else parts.push({ text, start, end });
  }

  protected insertLater(compute: () => Text | Promise<Text>): void {
    this.parts.push(compute);
  }

  protected *drain(): Outputs<Text> {
    const { parts, output } = this;
    this.parts = [];
    for (const part of parts) {
      if (output.length >= FULL_LENGTH) yield* this.flush();
      if (typeof part === 'function') {
        const insertion = part();
        if (insertion instanceof Promise) yield* this.waitFor(insertion);
        else output.append(insertion, 0, insertion.length);
      } else {
        output.append(part.text, part.start, part.end);
      }
    }
  }

  private *waitFor(insertion: Promise<Text>): Outputs<Text> {
    // It may fail while the text before it still waits for a reader. It is reported in its turn.
    insertion.catch(() => {});
    yield* this.flush();
    yield insertion.then((text) => this.output.append(text, 0, text.length));
  }

  /** Half a surrogate pair stays behind: a consumer that encodes each chunk would destroy it. */
  private *flush(): Outputs<Text> {
    if (this.output.length === 0) return;
    let text = this.output.take();
    if (typeof text === 'string' && endsInHalfPair(text)) {
      this.output.append(text, text.length - 1, text.length);
      text = text.slice(0, -1);
    }
    if (text.length > 0) yield text;
  }
}
