import { UsageError } from '../errors.js';
import type { Option } from '../options.js';
import { UTF8 } from './detect-encoding.js';

export const ENCODING_OPTION = {
  value: 'NAME',
  help: 'the encoding of files that are not Unicode, such as gbk, big5, shift_jis or windows-1252',
} as const satisfies Option;

/** Checks the value of `--encoding`. */
export async function checkEncoding(name: string | undefined): Promise<string | undefined> {
  if (name === undefined) return undefined;
  if (/^utf-?8$/i.test(name)) return UTF8;
  if ((await import('./codec.js')).isSupported(name)) return name;
  throw new UsageError(
    `--encoding is '${name}'; use a name such as gbk, big5, shift_jis or windows-1252`,
  );
}
