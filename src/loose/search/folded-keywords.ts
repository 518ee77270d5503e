// Step 2, search exactly: the keywords are folded as the text is, and given to an exact engine.
import type { Automata } from '../../keywords/automata.js';
import { KeywordCursor } from '../../keywords/keyword-cursor.js';
import { PatternSearcher } from '../../pattern/searcher.js';
import type { Cursor } from '../../scan/cursor.js';
import { NO_BYTES, type Text, toBytes } from '../../text/text.js';
import type { Folding } from '../fold/folding.js';
import { Letters } from './letters.js';

/** The keywords, or the exceptions, that one pass searches for. It serves both kinds of text. */
export interface Selection {
  readonly length: number;
  foldedAt(keyword: number, folding: Folding | undefined): Text;
  /** The index of each in the caller's list, unless these are all of it. */
  readonly indexes: readonly number[] | undefined;
  readonly automata: Automata;
}

/** A selection as the exact search sees it, in one kind of text. */
export class FoldedKeywords {
  readonly length: number;
  /** One keyword needs no trie. */
  private readonly searcher: PatternSearcher | undefined;
  private knownLetters: Letters | undefined;

  constructor(
    private readonly selection: Selection,
    private readonly folding: Folding | undefined,
    private readonly forBytes: boolean,
  ) {
    this.length = selection.length;
    const only = this.length === 1 ? this.at(0) : '';
    if (only.length > 0) this.searcher = new PatternSearcher(only, selection.automata.ignoreCase);
  }

  at(keyword: number): Text {
    const folded = this.selection.foldedAt(keyword, this.folding);
    return this.forBytes ? toBytes(folded) : folded;
  }

  readonly all = (): Text[] => Array.from({ length: this.length }, (_, index) => this.at(index));

  /** A keyword's index in the caller's list. */
  listIndexOf(keyword: number): number {
    return this.selection.indexes?.[keyword] ?? keyword;
  }

  /** A new search for the longest keyword that ends at each place. */
  cursor(): Cursor {
    const kind = this.forBytes ? NO_BYTES : '';
    if (this.searcher) return this.searcher.cursor(kind, true);
    return new KeywordCursor(this.selection.automata.for(kind, this.all), false);
  }

  /** Only a stream under `normalize` asks for these. */
  get letters(): Letters {
    this.knownLetters ??= new Letters(this.all(), this.folding as Folding);
    return this.knownLetters;
  }
}
