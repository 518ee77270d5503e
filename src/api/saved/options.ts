// The options of a saved set, as JSON. Three values need another form there.
import { checkOptions } from '../../scan/checks.js';
import { decodeLossily } from '../../text/characters.js';
import { toBytes } from '../../text/text.js';
import { type Copied, copyOptions, KEYWORD_OPTION_TYPES } from '../options.js';
import type { KeywordOptions } from '../types.js';

interface SavedOptions extends Omit<KeywordOptions, 'skip' | 'maxSkip' | 'except'> {
  skip?: string | { source: string; flags: string };
  /** `JSON.stringify` writes `Infinity` as null. */
  maxSkip?: number | null;
  except?: (string | number[])[];
}

export function encodeOptions(options: Copied<KeywordOptions>): Uint8Array {
  const { skip, except } = options;
  const saved: SavedOptions = {
    ...options,
    skip: typeof skip === 'object' ? { source: skip.source, flags: skip.flags } : skip,
    except: except?.map((text) => (typeof text === 'string' ? text : Array.from(text))),
  };
  return toBytes(JSON.stringify(saved));
}

export function decodeOptions(bytes: Uint8Array): Copied<KeywordOptions> {
  try {
    const saved: SavedOptions = JSON.parse(decodeLossily(bytes));
    const { skip, maxSkip, except } = saved;
    const options: KeywordOptions = {
      ...saved,
      skip: typeof skip === 'object' ? new RegExp(skip.source, skip.flags) : skip,
      maxSkip: maxSkip === null ? Number.POSITIVE_INFINITY : maxSkip,
      except: except?.map((text) => (Array.isArray(text) ? Uint8Array.from(text) : text)),
    };
    checkOptions(options, KEYWORD_OPTION_TYPES);
    return copyOptions(options);
  } catch (cause) {
    // The checksum was right, so a later release, or a runtime with more in its RegExp, wrote them.
    throw new Error(
      `The saved keywords have options that cannot be used here: ${(cause as Error).message}`,
      { cause },
    );
  }
}
