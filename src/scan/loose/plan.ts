import { Folding, isAllAccents } from '../../text/folding.js';
import { Letters } from '../../text/letters.js';
import { keywordFolder } from '../../text/rewriter.js';
import type { TextSettings } from '../../text/settings.js';
import { Signs } from '../../text/signs.js';
import { type Text, toBytes } from '../../text/text.js';
import type { Cursor } from '../cursor.js';
import { ExceptionTrie } from './exceptions.js';

/** An array will do. A saved list need not decode a keyword until it is asked for. */
export interface KeywordList {
  readonly length: number;
  at(index: number): Text | undefined;
}

/** An exact search that reports the longest occurrence that ends at each place. */
export interface Engine {
  cursor(text: Text): Cursor;
}

export type EngineFactory = (
  folded: () => Text[],
  ignoreCase: boolean,
  forBytes: boolean,
) => Engine;

/** More keywords than this hold most letters anyway, and listing those would slow the start. */
const MOST_FOR_LETTERS = 4096;

/** Keywords and options, prepared for one kind of text. Searches share it. */
export class LoosePlan {
  readonly folding: Folding;
  readonly letters: Letters;
  readonly signs: Signs;
  /** An empty text of this kind. */
  readonly empty: Text;
  readonly longestException: number = 0;
  private readonly exceptions: Text[] = [];
  private readonly fold: (keyword: Text) => Text;
  private sharedEngine: Engine | undefined;
  private sharedTrie: ExceptionTrie | undefined;

  constructor(
    private readonly keywords: KeywordList,
    readonly settings: TextSettings,
    private readonly forBytes: boolean,
    private readonly createEngine: EngineFactory,
  ) {
    this.empty = forBytes ? new Uint8Array(0) : '';
    this.folding = new Folding(settings, forBytes);
    this.fold = keywordFolder(this.folding);
    this.letters = new Letters(
      () => [...this.foldAll(), ...this.exceptions],
      !!settings.ignoreCase,
    );
    this.signs = new Signs(
      this.folding,
      keywords.length > MOST_FOR_LETTERS ? undefined : this.letters,
    );
    for (const exception of settings.except) {
      if (!forBytes && typeof exception !== 'string') continue;
      const folded = forBytes ? toBytes(this.fold(exception)) : this.fold(exception);
      this.exceptions.push(folded);
      this.longestException = Math.max(this.longestException, folded.length);
    }
  }

  get ignoreCase(): boolean {
    return this.settings.ignoreCase !== false;
  }

  /** Whether the exact search needs no help with this kind of text. */
  get isExact(): boolean {
    return !this.folding.isNeeded && !this.settings.wholeWord && this.longestException === 0;
  }

  get engine(): Engine {
    this.sharedEngine ??= this.createEngine(() => this.foldAll(), this.ignoreCase, this.forBytes);
    return this.sharedEngine;
  }

  get exceptionTrie(): ExceptionTrie {
    this.sharedTrie ??= new ExceptionTrie(this.exceptions, this.ignoreCase, this.forBytes);
    return this.sharedTrie;
  }

  /** A keyword as the exact search sees it, in this kind of text. */
  keyword(index: number): Text {
    const folded = this.fold(this.keywords.at(index) as Text);
    return this.forBytes ? toBytes(folded) : folded;
  }

  /** The index of the first keyword of which nothing is left, or -1. */
  findEmptied(): number {
    const { skip, ignoreAccents } = this.settings;
    for (let index = 0; (skip || ignoreAccents) && index < this.keywords.length; index++) {
      const keyword = this.keywords.at(index) as Text;
      const folded = skip ? this.fold(keyword) : keyword;
      if (folded.length === 0 || (ignoreAccents && isAllAccents(folded))) return index;
    }
    return -1;
  }

  private foldAll(): Text[] {
    const { keywords } = this;
    const folded = new Array<Text>(keywords.length);
    for (let index = 0; index < folded.length; index++) {
      folded[index] = this.fold(keywords.at(index) as Text);
    }
    return folded;
  }
}

/** The plan for strings and the plan for bytes, each made when it is first needed. */
export class LoosePlans {
  private readonly plans: LoosePlan[] = [];
  private readonly hasByteException: boolean;

  constructor(
    private readonly keywords: KeywordList,
    private readonly settings: TextSettings,
    private readonly createEngine: EngineFactory,
  ) {
    this.hasByteException = settings.except.some((text) => typeof text !== 'string');
  }

  of(forBytes: boolean): LoosePlan {
    const kind = Number(forBytes);
    this.plans[kind] ??= new LoosePlan(this.keywords, this.settings, forBytes, this.createEngine);
    return this.plans[kind];
  }

  for(text: Text): LoosePlan {
    if (typeof text === 'string' && this.hasByteException) {
      throw new TypeError('The text is a string; exceptions that are bytes need a Uint8Array');
    }
    return this.of(typeof text !== 'string');
  }
}
