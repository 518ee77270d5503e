import { readTextOptions } from '../../scan/options.js';
import { fingerprint } from '../../text/fingerprint.js';
import { type Text, toBytes } from '../../text/text.js';
import type { ByKind } from '../automata.js';
import type { KeywordList } from '../list.js';
import { TABLES_VERSION } from '../tables.js';
import type { KeywordOptions } from '../types.js';
import { joinParts } from './container.js';
import { encodeList } from './list.js';
import { encodeOptions } from './options.js';

const NONE = /* @__PURE__ */ new Uint8Array(0);

/**
 * What the tables depend on besides the keywords and the options: this release, the machine's byte
 * order, and how the runtime's Unicode data folds the keywords' characters, given as UTF-8.
 */
export function stampOf(characters: Uint8Array, options: KeywordOptions): Uint8Array {
  const folding = fingerprint(new TextDecoder().decode(characters), readTextOptions(options));
  return new Uint8Array(Uint32Array.of(TABLES_VERSION, folding).buffer);
}

/** The distinct characters, where it matters how they fold. */
function charactersOf(keywords: readonly Text[], options: KeywordOptions): Uint8Array {
  if (!options.ignoreCase && !readTextOptions(options)) return NONE;
  const decoder = new TextDecoder();
  const characters = new Set<string>();
  for (const keyword of keywords) {
    const string = typeof keyword === 'string' ? keyword : decoder.decode(keyword);
    for (const character of string) characters.add(character);
  }
  return toBytes([...characters].join(''));
}

export function writeSaved(
  list: KeywordList,
  options: KeywordOptions,
  [forStrings = NONE, forBytes = NONE]: ByKind<Uint8Array>,
): Uint8Array {
  const keywords = list.all();
  const characters = charactersOf(keywords, options);
  return joinParts([
    encodeOptions(options),
    ...encodeList(keywords),
    Uint8Array.of(...stampOf(characters, options), Number(list.hasBytes), Number(list.isAscii)),
    characters,
    forStrings,
    forBytes,
  ]);
}
