import type { Text } from '../text/text.js';
import { Automaton } from './automaton.js';
import { spellAsBytes, spellAsGiven } from './list.js';
import { buildImage, type TableMode } from './tables.js';

/** One for strings, then one for bytes. If one serves both, it is the first. */
export type ByKind<T> = (T | undefined)[];

/** A list's automaton for strings and its automaton for bytes, each made when it is first needed. */
export class Automata {
  private readonly made: ByKind<Automaton> = [];

  constructor(
    /** Whether the keywords are the same as strings and as bytes. */
    private readonly areAscii: boolean,
    readonly mode: TableMode,
    readonly ignoreCase: boolean,
    /** The images of a saved set, which need not be built. */
    private readonly saved: ByKind<Uint8Array> = [],
  ) {}

  get images(): ByKind<Uint8Array> {
    return Array.from(this.made, (automaton) => automaton?.image);
  }

  /** `listKeywords` gives them as the exact search is to see them, folded if the options fold. */
  for(text: Text, listKeywords: () => readonly Text[]): Automaton {
    const kind = typeof text === 'string' || this.areAscii ? 0 : 1;
    return this.made[kind] ?? this.make(kind, listKeywords);
  }

  private make(kind: number, listKeywords: () => readonly Text[]): Automaton {
    const { mode, ignoreCase, saved, made } = this;
    const spell = kind === 0 ? spellAsGiven : spellAsBytes;
    const image = saved[kind] ?? buildImage(spell(listKeywords()), mode, ignoreCase);
    made[kind] = new Automaton(image, mode === 'overlapping');
    saved[kind] = undefined;
    return made[kind];
  }
}
