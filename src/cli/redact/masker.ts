// Finds all that the secrets cover.
import type { Scanner } from '../../index.js';
import { compileSecrets } from '../../stream/searches/secrets.js';
import { isAsciiText } from '../files/bytes.js';
import type { Edits } from '../files/rewrite.js';
import { spellingsOf } from '../files/spellings.js';
import { CANONICAL } from '../matching.js';

export class Masker {
  private readonly matcher;

  constructor(secrets: string[], encoded: boolean) {
    // ASCII has one spelling, and need not wait for an accent that may follow.
    const options = secrets.every(isAsciiText) ? {} : CANONICAL;
    this.matcher = compileSecrets(secrets.flatMap(spellingsOf), { ...options, encoded });
  }

  /** Secrets that overlap or touch get one mask, as soon as the first is complete. */
  scanner(edits: Edits, mask: string): Scanner<Buffer> {
    let isMasking = false;
    return this.matcher.scanner<Buffer>({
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
    const parts: Uint8Array[] = [];
    const mask = Buffer.from('***');
    const scanner = this.matcher.scanner<Buffer>({
      onText: (chunk, start, end) => parts.push(Buffer.from(chunk.subarray(start, end))),
      onMatchText: () => parts.at(-1) === mask || parts.push(mask),
    });
    scanner.push(Buffer.from(message));
    scanner.end();
    return Buffer.concat(parts).toString();
  }
}
