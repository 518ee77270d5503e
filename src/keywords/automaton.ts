import type { Filter } from '../search/cursor.js';
import { PatternFilter } from '../search/filters/pattern-filter.js';
import type { Text } from '../search/types.js';
import { keywordKernel } from '../simd/keyword-kernel.js';
import { Alphabet } from './alphabet.js';
import { KeywordFilter } from './keyword-filter.js';
import { type Links, linkLeftmost, linkOverlapping } from './links.js';
import { Packed } from './packed.js';
import { buildTrie, type Trie } from './trie.js';
import type { KeywordOptions } from './types.js';

/** Keywords prepared for one kind of text. Searches share it and do not change it. */
export class Automaton {
  readonly overlaps: boolean;
  readonly alphabet: Alphabet;
  readonly trie: Trie;
  readonly links: Links;
  readonly lengths: Packed;
  private sharedFilter: Filter | undefined;

  constructor(
    private readonly keywords: readonly Text[],
    { mode, ignoreCase, wholeWord }: Required<KeywordOptions>,
  ) {
    this.overlaps = mode === 'overlapping';
    this.alphabet = new Alphabet(keywords, ignoreCase, wholeWord);
    const spelling = this.alphabet.spell(keywords);
    const { trie, endings } = buildTrie(spelling, this.alphabet.size, mode === 'first');
    this.trie = trie;
    this.links = this.overlaps
      ? linkOverlapping(trie, endings, keywords.length)
      : linkLeftmost(trie, endings);
    this.lengths = new Packed(keywords.map(({ length }) => length));
  }

  filter(): Filter | undefined {
    const { keywords } = this;
    const { ignoreCase } = this.alphabet;
    if (keywords.length === 1) return new PatternFilter(keywords[0], ignoreCase);
    const kernel = keywordKernel();
    if (kernel) this.sharedFilter ??= new KeywordFilter(kernel, keywords, ignoreCase);
    return this.sharedFilter;
  }
}
