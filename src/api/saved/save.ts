import type { KeywordList } from '../../keywords/list.js';
import { TABLES_VERSION } from '../../keywords/tables.js';
import { fingerprint } from '../../loose/fold/fingerprint.js';
import type { Prepared } from '../../loose/plan.js';
import { decodeLossily } from '../../text/characters.js';
import { NO_BYTES, type Text, toBytes } from '../../text/text.js';
import { type Copied, looseOption, settingsOf } from '../options.js';
import type { KeywordOptions } from '../types.js';
import { joinParts } from './container.js';
import { encodeList } from './list.js';
import { encodeOptions } from './options.js';

/**
 * What the tables depend on besides the keywords and the options: this release, the machine's byte
 * order, and how the runtime's Unicode data folds the set's characters, given as UTF-8.
 */
export function stampOf(characters: Uint8Array, options: Copied<KeywordOptions>): Uint8Array {
  const folding = fingerprint(decodeLossily(characters), settingsOf(options));
  return new Uint8Array(Uint32Array.of(TABLES_VERSION, folding).buffer);
}

/** The distinct characters, where it matters how they fold. */
function charactersOf(keywords: readonly Text[], options: Copied<KeywordOptions>): Uint8Array {
  if (!options.ignoreCase && !looseOption(options)) return NO_BYTES;
  const { except, equivalents } = settingsOf(options);
  const characters = new Set<string>();
  for (const text of [...keywords, ...except, ...equivalents.flat()]) {
    for (const character of decodeLossily(text)) characters.add(character);
  }
  return toBytes([...characters].join(''));
}

export function writeSaved(
  list: KeywordList,
  options: Copied<KeywordOptions>,
  prepared: Prepared | undefined,
): Uint8Array<ArrayBuffer> {
  const keywords = list.all();
  const characters = charactersOf(keywords, options);
  const [forStrings = NO_BYTES, forBytes = NO_BYTES] = prepared?.images ?? [];
  return joinParts([
    encodeOptions(options),
    ...encodeList(keywords),
    Uint8Array.of(...stampOf(characters, options), Number(list.hasBytes), Number(list.isAscii)),
    characters,
    forStrings,
    forBytes,
    prepared?.routes ?? NO_BYTES,
  ]);
}
