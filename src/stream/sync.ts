// The operations without a stream, for callbacks and for chunks that are objects.
// Each is O(input + needles + output).

import { checkText } from '../scan/checks.js';
import type { Match, Replacement } from '../scan/types.js';
import type { Text } from '../text/text.js';
import type { Operation } from './operations/operation.js';
import { RedactOperation } from './operations/redact.js';
import { ReplaceOperation } from './operations/replace.js';
import { SectionOperation } from './operations/section.js';
import { SplitOperation } from './operations/split.js';
import { UntilOperation } from './operations/until.js';
import type {
  Needle,
  OptionsFor,
  RedactOptions,
  ReplaceOptions,
  SectionMarkers,
  SectionOptions,
  SectionParser,
  SplitOptions,
  Stopper,
  StreamReplacement,
  TextProcessor,
  UntilOptions,
} from './types.js';

/** Drives an operation by plain calls, each of which gives all the output that is certain. */
class Processor {
  readonly #operation: Operation<unknown>;
  #status: 'ready' | 'busy' | 'ended' | { error: unknown } = 'ready';

  constructor(operation: Operation<unknown>) {
    this.#operation = operation;
  }

  push(chunk: Text): never[] {
    if (this.#status === 'ended') throw new Error('The input has ended; push nothing after end()');
    // Checked before the run, so that pushing `undefined` by mistake loses nothing that is held back.
    checkText(chunk, 'The chunk');
    return this.#run(chunk, false);
  }

  end(): never[] {
    return this.#status === 'ended' ? [] : this.#run('', true);
  }

  /** Typed `never[]` so that one class meets both `TextProcessor` and `SectionParser`. */
  #run(chunk: Text, isEnd: boolean): never[] {
    const status = this.#status;
    if (status === 'busy') throw new Error('A callback cannot push to or end its own input');
    if (typeof status === 'object') throw status.error;
    const operation = this.#operation;
    let outputs: unknown[] | undefined;
    this.#status = 'busy';
    try {
      if (!operation.isDone) {
        if (isEnd) operation.finish();
        else operation.feed(chunk);
      }
      for (let batch = operation.read(); batch; batch = operation.read()) {
        if (!Array.isArray(batch)) throw new TypeError(NOT_SYNCHRONOUS);
        if (outputs) for (const output of batch) outputs.push(output);
        else outputs = batch;
      }
      this.#status = isEnd ? 'ended' : 'ready';
    } catch (error) {
      this.#status = { error };
      // The records before one that is too long are not lost: the next call throws instead.
      if (isEnd || !outputs || !(operation instanceof SplitOperation)) throw error;
    }
    return (outputs ?? []) as never[];
  }
}

const NOT_SYNCHRONOUS = 'The replacement is a promise, which only replaceStream can wait for';

class StoppingProcessor extends Processor {
  readonly #until: UntilOperation;

  constructor(until: UntilOperation) {
    super(until);
    this.#until = until;
  }

  get stop(): Match | undefined {
    return this.#until.stop;
  }
}

/**
 * `splitStream` without a stream: gives the records that each chunk completes.
 *
 * @example
 * const lines = createSplitter('\n');
 * lines.push('one\ntw'); // => ['one']
 * lines.push('o'); // => []
 * lines.end(); // => ['two']
 */
export function createSplitter<Chunk extends Text = string, Sought extends Needle = Needle>(
  delimiter: Sought,
  options?: OptionsFor<Sought, SplitOptions>,
): TextProcessor<Chunk> {
  return new Processor(new SplitOperation(delimiter, options));
}

/**
 * `replaceStream` without a stream. A function that replaces cannot be async here.
 *
 * @example
 * const replacer = createReplacer('cat', 'dog');
 * replacer.push('a c'); // => ['a ']
 * replacer.push('at'); // => ['dog']
 */
export function createReplacer<Chunk extends Text = string, Sought extends Needle = Needle>(
  needle: Sought,
  replacement: Replacement<Chunk>,
  options?: OptionsFor<Sought, ReplaceOptions>,
): TextProcessor<Chunk> {
  return new Processor(
    new ReplaceOperation(needle, replacement as StreamReplacement<never>, options),
  );
}

/**
 * `redactStream` without a stream.
 *
 * @example
 * const redactor = createRedactor('hunter2');
 * redactor.push('pw=hun'); // => ['pw=']
 * redactor.push('ter2!'); // => ['***!']
 * redactor.end(); // => []
 */
export function createRedactor<Chunk extends Text = string, Sought extends Needle = Needle>(
  secrets: Sought,
  options?: OptionsFor<Sought, RedactOptions>,
): TextProcessor<Chunk> {
  return new Processor(new RedactOperation(secrets, options));
}

/**
 * `untilStream` without a stream. Once there is a `stop`, later chunks give nothing.
 *
 * @example
 * const stopper = createStopper('END');
 * stopper.push('ok E'); // => ['ok ']
 * stopper.push('ND more'); // => []
 * stopper.stop; // => { start: 3, end: 6, keywordIndex: 0 }
 */
export function createStopper<Chunk extends Text = string, Sought extends Needle = Needle>(
  stops: Sought,
  options?: OptionsFor<Sought, UntilOptions>,
): Stopper<Chunk> {
  return new StoppingProcessor(new UntilOperation(stops, options));
}

/**
 * `sectionStream` without a stream.
 *
 * @example
 * const parser = createSectionParser({ think: ['<think>', '</think>'] });
 * parser.push('<think>'); // => [{ type: 'open', section: 'think' }]
 * parser.push('hm</th'); // => [{ type: 'text', section: 'think', text: 'hm' }]
 */
export function createSectionParser<Chunk extends Text = string, Name extends string = string>(
  markers: SectionMarkers<Name, readonly Text[]>,
  options?: SectionOptions<NoInfer<Name>>,
): SectionParser<Chunk, Name> {
  return new Processor(new SectionOperation(markers, options));
}
