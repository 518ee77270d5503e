import { decode } from '../../text/characters.js';
import { type Folding, foldingFor, isAllAccents, type Signs } from '../../text/folding.js';
import type { Letters } from '../../text/letters.js';
import { foldKeyword } from '../../text/rewriter.js';
import type { TextSettings } from '../../text/settings.js';
import { type Text, toBytes } from '../../text/text.js';
import type { Cursor } from '../cursor.js';
import { readExceptions } from '../options.js';
import { ExceptionTrie } from './exceptions.js';

/** An array will do. A saved list need not decode a keyword until it is asked for. */
export interface KeywordList {
  readonly length: number;
  at(index: number): Text | undefined;
}

/** An exact search that reports the longest occurrence that ends at each place. */
export interface Engine {
  cursor(text: Text, overlap: true): Cursor;
  /** Whether a short text has an occurrence, where that is quicker to tell than a cursor is to run. */
  occursIn?(message: Text): boolean | undefined;
}

/** Keywords and options, prepared for one kind of text. Searches share it. */
export class LoosePlan {
  readonly folding: Folding;
  readonly exceptions: ExceptionTrie;
  readonly engine: Engine;
  /** All signs, until `learnLetters` narrows them down to those that matter to the keywords. */
  signs: Signs;
  letters: Letters | undefined;

  constructor(
    readonly keywords: KeywordList,
    readonly settings: TextSettings,
    readonly forBytes: boolean,
    createEngine: (plan: LoosePlan) => Engine,
  ) {
    this.signs = this.folding = foldingFor(settings, forBytes);
    // Folding and UTF-8 may have made them longer than the limit.
    const exceptions = readExceptions(settings.except.map((exception) => this.fold(exception)));
    this.exceptions = new ExceptionTrie(
      exceptions,
      settings.ignoreCase ? (forBytes ? 0x80 : 0x10000) : 0,
    );
    this.engine = createEngine(this);
  }

  /** A keyword or an exception as the exact search sees it, in this kind of text. */
  fold(keyword: Text): Text {
    const folded = foldKeyword(this.folding, keyword);
    if (this.forBytes) return toBytes(folded);
    if (typeof folded === 'string') return folded;
    throw new TypeError('The text is a string; exceptions that are bytes need a Uint8Array');
  }
}

/** Throws if nothing is left of a keyword. */
export function refuseEmptied(folding: Folding, keyword: Text, name: () => string): void {
  const folded = foldKeyword(folding, keyword);
  const { length } = folded;
  if (
    length === 0 ||
    (folding.settings.ignoreAccents && isAllAccents(decode(folded, 0, length) ?? ''))
  ) {
    throw new RangeError(`${name()} has only characters that are skipped or ignored`);
  }
}
