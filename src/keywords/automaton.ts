import type { Filter } from '../scan/filtered-cursor.js';
import { keywordKernel } from '../simd/keyword-kernel.js';
import type { Text } from '../text/text.js';
import { Alphabet } from './alphabet.js';
import { KeywordFilter } from './keyword-filter.js';
import { type Links, linkLeftmost, linkOverlapping } from './links.js';
import { Packed } from './packed.js';
import { buildTrie, type Trie } from './trie.js';
import type { KeywordMode } from './types.js';

/** The options, with the internal mode that `BaseMatcher.covering` describes. */
export interface Settings {
  mode: KeywordMode | 'covering';
  ignoreCase: boolean;
  wholeWord: boolean;
}

export function allowsOverlaps({ mode }: Pick<Settings, 'mode'>): boolean {
  return mode === 'overlapping' || mode === 'covering';
}

/** Keywords prepared for one kind of text. All searches of that kind share it. */
export class Automaton {
  readonly overlaps: boolean;
  readonly alphabet: Alphabet;
  readonly trie: Trie;
  readonly links: Links;
  readonly lengths: Packed;
  private sharedFilter: Filter | undefined;

  constructor(
    /** Asked again for the filter: keywords as bytes take more memory than the automaton does. */
    private readonly listKeywords: () => readonly Text[],
    { mode, ignoreCase, wholeWord }: Settings,
  ) {
    const keywords = listKeywords();
    this.overlaps = allowsOverlaps({ mode });
    this.alphabet = new Alphabet(keywords, ignoreCase, wholeWord);
    const spelling = this.alphabet.spell(keywords);
    const { trie, endings } = buildTrie(spelling, this.alphabet.size, mode === 'first');
    this.trie = trie;
    this.links = this.overlaps
      ? linkOverlapping(trie, endings, keywords.length, mode === 'overlapping')
      : linkLeftmost(trie, endings);
    this.lengths = new Packed(keywords.map(({ length }) => length));
  }

  filter(): Filter | undefined {
    const { ignoreCase } = this.alphabet;
    const kernel = keywordKernel();
    if (kernel) this.sharedFilter ??= new KeywordFilter(kernel, this.listKeywords(), ignoreCase);
    return this.sharedFilter;
  }
}
