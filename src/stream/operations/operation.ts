import { checkText } from '../../scan/checks.js';
import { Delivery, type Source } from '../../scan/delivery.js';
import { mixedChunks } from '../../scan/scanner.js';
import type { Match } from '../../scan/types.js';
import { copy, type Text } from '../../text/text.js';
import { copyBytes } from '../builders/byte-builder.js';

/**
 * One stream's work, free of any stream API. Three drivers run it: `../sync.ts`, the simplest,
 * `../web-transform.ts` and `../node/transform.ts`. Each feeds it a chunk and then reads until nothing
 * is left. Output is computed as it is read, so a consumer that waits also makes the search wait.
 *
 * A subclass hears of each match and of the text around it, as a scanner's handlers do, and calls
 * `emit`. Its constructor checks all the options. Its last parameter, `driverTypes`, lists those that
 * the driver takes for itself, such as Node's `encoding`.
 */
export abstract class Operation<Output> {
  /** No more input is wanted, and the outputs that are being read are the last. */
  isDone = false;
  /** Each chunk of bytes is copied as it is fed, so that the outputs can be views of the copy. */
  readonly copiesChunks: boolean = false;
  /** An empty chunk of the stream's kind, from the first chunk on. */
  protected empty!: Text;
  /** Set by a subclass when no later match matters. The search then ends with the batch. */
  protected isSatisfied = false;
  /** Set by a subclass when the work may not go on before this settles. */
  protected waiting: Promise<void> | undefined;
  private outputs: Output[] | undefined;
  /** Absent before the first chunk, and after the search has ended. */
  private delivery: Delivery<Text> | undefined;
  /** What is still to be done for the chunk that was fed. */
  private task: 'search' | 'search to the end' | 'flush' | undefined;

  constructor(private readonly source: Source) {}

  protected onMatch?(match: Match): void;
  protected onText?(chunk: Text, start: number, end: number): void;
  protected onMatchText?(chunk: Text, start: number, end: number): void;

  /** Called before the first chunk is searched, when the stream's kind is known. */
  protected start?(): void;

  /** Does some of the work that the handlers have put off. False if there was none. */
  protected catchUp?(): boolean;

  /** Called when a chunk is used up, to emit what need not wait for the next. */
  protected flush?(): void;

  /** The chunk must stay as it is until all is read. No output shares memory with it. */
  feed(chunk: Text): void {
    this.check(chunk);
    if (this.copiesChunks && typeof chunk !== 'string') chunk = copyBytes(chunk);
    this.task = this.delivery ? 'search' : 'flush';
    if (this.delivery) this.delivery.feed(chunk, false);
    else this.onText?.(chunk, 0, chunk.length);
  }

  /** Ends the input, which frees what was held back. */
  finish(): void {
    this.isDone = true;
    if (this.delivery) this.endSearch(this.delivery);
    else if (this.empty !== undefined) this.task = 'flush';
  }

  /** The next outputs, or a promise that must settle first, or nothing if the chunk is used up. */
  read(): Output[] | Promise<void> | undefined {
    for (;;) {
      const { outputs, waiting } = this;
      if (outputs) {
        this.outputs = undefined;
        return outputs;
      }
      if (waiting) {
        this.waiting = undefined;
        return waiting;
      }
      if (!this.catchUp?.() && !this.advance()) return undefined;
    }
  }

  protected emit(output: Output): void {
    if (this.outputs) this.outputs.push(output);
    else this.outputs = [output];
  }

  /** Emits a list that is not empty, as the only outputs of a chunk that needed no search. */
  protected emitAll(outputs: Output[]): void {
    this.outputs = outputs;
  }

  /** Delivers one batch of matches and its text, or finishes the chunk. False if it is finished. */
  private advance(): boolean {
    const { task, delivery } = this;
    if (task === undefined) return false;
    if (task === 'flush' || !delivery) {
      this.task = undefined;
      this.flush?.();
    } else if (delivery.step()) {
      if (this.isSatisfied) delivery.skipRest();
    } else if (task === 'search' && this.isSatisfied) {
      this.endSearch(delivery);
    } else {
      if (task !== 'search') this.delivery = undefined;
      this.task = 'flush';
    }
    return true;
  }

  private endSearch(delivery: Delivery<Text>): void {
    delivery.feed(this.empty, true);
    this.task = 'search to the end';
  }

  private check(chunk: unknown): void {
    checkText(chunk, 'The chunk');
    if (this.empty === undefined) this.begin(chunk);
    else if (typeof chunk !== typeof this.empty) throw mixedChunks(this.empty, chunk);
  }

  private begin(chunk: Text): void {
    this.empty = copy(chunk, 0, 0);
    this.start?.();
    const handlers = {
      onMatch: this.onMatch?.bind(this),
      onText: this.onText?.bind(this),
      onMatchText: this.onMatchText?.bind(this),
    };
    this.delivery = new Delivery(this.source, chunk, handlers);
  }
}
