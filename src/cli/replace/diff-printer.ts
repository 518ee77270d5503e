import { LINE_FEED, withoutLineEnd } from '../files/bytes.js';
import { escapeLine, isTerminal } from '../terminal.js';
import { Writer } from '../writer.js';
import type { DiffLine } from './diff.js';

/** Git's colours. */
const STYLES = { name: '1', '@@': '36', '-': '31', '+': '32', ' ': '' };

/** Prints diffs as `patch -p1` and `git apply` read them. */
export class DiffPrinter {
  private readonly writer = new Writer();
  private readonly isTerminal = isTerminal('stdout');

  constructor(private readonly usesColor: boolean) {}

  /** `name` holds the bytes of a path as Latin-1. */
  print(name: string, lines: Iterable<DiffLine>): void {
    let isFirst = true;
    for (const { sign, text } of lines) {
      if (isFirst) {
        this.line(STYLES.name, '--- ', formatName(`a/${name}`));
        this.line(STYLES.name, '+++ ', formatName(`b/${name}`));
      }
      isFirst = false;
      this.line(STYLES[sign], sign, text);
    }
    this.writer.flush();
  }

  private line(style: string, sign: string, text: Buffer): void {
    const { writer } = this;
    const isEnded = text[text.length - 1] === LINE_FEED;
    const body = isEnded ? withoutLineEnd(text) : text;
    const isStyled = this.usesColor && style;
    writer.text(isStyled ? `\x1b[${style}m${sign}` : sign);
    if (this.isTerminal) writer.transformed(body, escapeLine);
    else writer.bytes(body);
    if (isStyled) writer.text('\x1b[m');
    writer.range(text, body.length, text.length);
    if (!isEnded) writer.text('\n\\ No newline at end of file\n');
  }
}

/** A tab shows where a name with spaces ends. Stranger names are quoted as in C. */
function formatName(name: string): Buffer {
  const escaped = name.replace(/[^ -~\x80-\xff]|["\\]| $/g, (character) => {
    return `\\${character.charCodeAt(0).toString(8).padStart(3, '0')}`;
  });
  const field = escaped === name ? name + (name.includes(' ') ? '\t' : '') : `"${escaped}"`;
  return Buffer.from(`${field}\n`, 'latin1');
}
