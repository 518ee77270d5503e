// The patterns of a command line, from its operand, -e and -f.
import { checkText } from '../arguments.js';
import { UsageError } from '../errors.js';
import { readList } from '../files/lists.js';
import { SYSTEM_PATHS } from '../files/paths.js';
import { splitLines } from '../files/split-lines.js';
import { warn } from '../output.js';
import type { SearchCommandLine } from './settings.js';

/** Gives the patterns in the order they were named, and the operands that remain. */
export async function readPatterns(
  { values, given, operands }: SearchCommandLine,
  encoding?: string,
) {
  // As in grep, a line feed separates patterns, unless they may span lines.
  function split(text: string): string[] {
    checkText(text, 'a pattern');
    return values.offsets || values.hex ? [text] : text.split('\n');
  }
  const ignoresEmpty = values.offsets || values.rank || values.hex || values['count-matches'];
  const groups: string[][] = [];
  for (const { name, value = '' } of given) {
    if (name === 'regexp') groups.push(split(value));
    if (name !== 'file') continue;
    const lines = splitLines(await readList(value, encoding));
    const empty = lines.indexOf('');
    if (empty >= 0 && !ignoresEmpty && !values['line-regexp']) {
      warn(`${value}: line ${empty + 1} is empty, and an empty pattern matches every line`);
    }
    groups.push(ignoresEmpty ? lines.filter(Boolean) : lines);
  }

  const isOperand = groups.length === 0;
  if (isOperand && operands.length === 0) throw new UsageError('no pattern given');
  let patterns = isOperand ? split(operands[0]) : groups.flat();
  const lineEnd = values.offsets ? undefined : values['null-data'] ? '00' : '0a';
  // No line holds its own end.
  if (lineEnd === '00') patterns = patterns.filter((pattern) => !pattern.includes('\0'));
  if (ignoresEmpty && patterns.includes('')) throw new UsageError('a pattern is empty');
  return {
    patterns: values.hex ? patterns.map((text) => checkHex(text, lineEnd)) : patterns,
    files: SYSTEM_PATHS.expand(operands.slice(isOperand ? 1 : 0)),
  };
}

/** Gives the bare digits. */
function checkHex(text: string, lineEnd: string | undefined): string {
  const groups = text.toLowerCase().split(/0x|\\x|[\s:,]/);
  const digits = groups.join('');
  if (!/^[0-9a-f]+$/.test(digits) || groups.some(({ length }) => length % 2 === 1)) {
    throw new UsageError(`'${text}' is not pairs of hexadecimal digits, such as '89 50 4e 47'`);
  }
  if (lineEnd && Buffer.from(digits, 'hex').includes(lineEnd, 0, 'hex')) {
    throw new UsageError(`'${text}' holds a line end (${lineEnd}), which only --offsets can find`);
  }
  return digits;
}
