// Copies a text with all that the secrets cover masked.
import type { Scanner } from '../../index.js';
import { StreamScanner } from '../../scan/scanner.js';
import { maskAll } from '../../stream/redact/redact.js';
import { compileSecrets } from '../../stream/redact/secrets.js';
import { isAsciiText, NO_BYTES } from '../files/bytes.js';
import { type Edits, type Output, rewrite } from '../files/rewrite.js';
import { spellingsOf } from '../files/spellings.js';
import type { Text } from '../files/text.js';
import { CANONICAL } from '../matching.js';

/** Too short for a reader to notice, and longer than a busy writer waits for the processor. */
export const PAUSE_MILLISECONDS = 100;

export class Masker {
  private readonly secrets;

  constructor(secrets: string[], encoded: boolean) {
    // ASCII has one spelling, and need not wait for an accent that may follow.
    const options = secrets.every(isAsciiText) ? {} : CANONICAL;
    this.secrets = compileSecrets(secrets.flatMap(spellingsOf), {
      ...options,
      encoded,
      parts: true,
    });
  }

  /** If the text `isLive`, its finished lines leave whenever it pauses. */
  copy(text: Text, mask: string, output: Output, isLive = false): Promise<void> {
    if (!isLive) return rewrite(text, (edits) => this.scanner(edits, mask), output);
    let isPaused = false;
    async function* withPauses(chunks: AsyncGenerator<Buffer>): AsyncGenerator<Buffer> {
      for (;;) {
        const next = chunks.next();
        isPaused = await isSlow(next);
        if (isPaused) yield NO_BYTES;
        isPaused = false;
        const { done, value } = await next;
        if (done) return;
        yield value;
      }
    }
    const secrets = this.secrets.liveWhen(() => isPaused);
    return rewrite(text, (edits) => this.scanner(edits, mask, secrets), output, withPauses);
  }

  /** Secrets that overlap or touch get one mask, as soon as the first is complete. */
  scanner(edits: Edits, mask: string, secrets = this.secrets): Scanner<Buffer> {
    let isMasking = false;
    return new StreamScanner<Buffer>(secrets, {
      onText(_, start, end) {
        edits.decided += end - start;
        isMasking = false;
      },
      onMatchText(_, start, end) {
        edits.add(edits.decided, edits.decided + end - start, isMasking ? '' : mask);
        edits.decided += end - start;
        isMasking = true;
      },
    });
  }

  maskMessage(message: string): string {
    return maskAll(Buffer.from(message), this.secrets, '***').toString();
  }
}

/** Whether a pause passes before the promise settles. */
function isSlow(promise: Promise<unknown>): Promise<boolean> {
  return new Promise((resolve) => {
    // Timers come before input in Node's loop, so input that is waiting gets one more turn.
    const timer = setTimeout(() => setImmediate(resolve, true), PAUSE_MILLISECONDS);
    const settle = () => {
      clearTimeout(timer);
      resolve(false);
    };
    promise.then(settle, settle);
  });
}
