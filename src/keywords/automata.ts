import type { Text } from '../text/text.js';
import { Automaton } from './automaton.js';
import { type KeywordList, spellAsBytes, spellAsGiven } from './list.js';
import { buildImage, type TableMode } from './tables.js';

/** The image for strings, then the image for bytes. If one serves both, it is the first. */
export type Images = readonly (Uint8Array | undefined)[];

/** A list's automaton for strings and its automaton for bytes, each built when it is first needed. */
export class Automata {
  private readonly built: (Automaton | undefined)[];

  constructor(
    private readonly list: KeywordList,
    readonly mode: TableMode,
    readonly ignoreCase: boolean,
    images: Images = [],
  ) {
    this.built = images.map((image) => image && new Automaton(image, mode === 'overlapping'));
  }

  get images(): Images {
    return Array.from(this.built, (automaton) => automaton?.image);
  }

  /** `listKeywords` gives them as the exact search is to see them, folded if the options fold. */
  for(forBytes: boolean, listKeywords: () => readonly Text[]): Automaton {
    const { built, mode } = this;
    const kind = forBytes && !this.list.isAscii ? 1 : 0;
    built[kind] ??= new Automaton(
      buildImage((kind ? spellAsBytes : spellAsGiven)(listKeywords()), mode, this.ignoreCase),
      mode === 'overlapping',
    );
    return built[kind];
  }
}
