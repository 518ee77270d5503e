import { checkPairing, checkText, type OptionTypes } from '../../scan/checks.js';
import { copy, type Text, toBytes } from '../../text/text.js';
import { compileSecrets } from '../redact/secrets.js';
import type { Needle, RedactOptions } from '../types.js';
import { RewriteOperation } from './rewrite.js';

export class RedactOperation extends RewriteOperation {
  private mask: Text;
  /** The last text was covered, so more covered text belongs to the same mask. */
  private isMasking = false;

  constructor(secrets: Needle, options?: RedactOptions, driverTypes?: OptionTypes) {
    super(compileSecrets(secrets, options, driverTypes));
    const { mask = '***' } = options ?? {};
    checkText(mask, 'The mask option');
    this.mask = copy(mask);
  }

  protected override start(): void {
    super.start();
    if (checkPairing(this.empty, this.mask, 'mask') === 'bytes') this.mask = toBytes(this.mask);
  }

  protected override onText(chunk: Text, start: number, end: number): void {
    this.pass(chunk, start, end);
    this.isMasking = false;
  }

  protected override onMatchText(): void {
    if (!this.isMasking) this.pass(this.mask);
    this.isMasking = true;
  }
}
