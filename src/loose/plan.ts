import { Automata, type ByKind } from '../keywords/automata.js';
import type { Text } from '../text/text.js';
import { CHARACTER_EDGE, WORD_EDGE } from './fold/folded-text.js';
import { foldKeyword } from './fold/folder.js';
import { type Folding, foldingFor } from './fold/folding.js';
import {
  chooseRoutes,
  LITERAL,
  literalSettings,
  MAIN,
  NO_PASS,
  type TextList,
  trimSkipped,
} from './routes.js';
import type { Selection } from './search/folded-keywords.js';
import { NestedKeywords } from './search/nested-keywords.js';
import { checkExceptedUnits, type LooseSettings } from './settings.js';

/** One way to fold a text, and what is searched for in the result. */
export interface PassPlan {
  readonly settings: LooseSettings;
  readonly folding: Folding | undefined;
  readonly keywords: NestedKeywords | undefined;
  readonly exceptions: NestedKeywords | undefined;
  /** In folded units. */
  readonly longestException: number;
}

/** What a saved set brings along, so that its keywords need not be read again. */
export interface Prepared {
  readonly routes: Uint8Array | undefined;
  /** The automata of the main pass's keywords. */
  readonly images: ByKind<Uint8Array>;
}

/** Keywords and their settings, prepared for each kind of text when it first comes. */
export class LoosePlan {
  readonly routes: Uint8Array;
  readonly automata: Automata;
  /** For strings, then for bytes. */
  private readonly passes: PassPlan[][] = [];
  private readonly foldedExceptions = new Map<Folding | undefined, Text[]>();

  /** If `areAscii`, the keywords are the same as strings and as bytes. */
  constructor(
    private readonly keywords: TextList,
    readonly settings: LooseSettings,
    areAscii = false,
    prepared?: Prepared,
  ) {
    this.routes = prepared?.routes ?? chooseRoutes(keywords, settings, this.foldExceptions);
    const staysAscii = areAscii && settings.equivalents.length === 0;
    this.automata = new Automata(
      staysAscii,
      'overlapping',
      !!settings.ignoreCase,
      prepared?.images,
    );
  }

  /** Throws if nothing is left of a keyword. */
  refuseEmptied(nameOf: (index: number) => string): void {
    const index = this.routes.indexOf(NO_PASS);
    if (index >= 0 && index < this.keywords.length) {
      throw new RangeError(`${nameOf(index)} has only characters that are skipped or ignored`);
    }
  }

  /** The main pass and the literal one, of which mostly only the first has anything to find. */
  passesFor(text: Text): PassPlan[] {
    const kind = typeof text === 'string' ? 0 : 1;
    this.passes[kind] ??= this.createPasses(kind === 1);
    return this.passes[kind];
  }

  /** Routing, measuring and building all need the exceptions folded, and share the result. */
  private readonly foldExceptions = (folding: Folding | undefined): Text[] => {
    const folded =
      this.foldedExceptions.get(folding) ??
      this.settings.except.map((exception) => foldKeyword(exception, folding));
    this.foldedExceptions.set(folding, folded);
    return folded;
  };

  private createPasses(forBytes: boolean): PassPlan[] {
    const { keywords } = this;
    const { except } = this.settings;
    if (!forBytes && except.some((exception) => typeof exception !== 'string')) {
      throw new TypeError('The text is a string; exceptions that are bytes need a Uint8Array');
    }
    const passes: PassPlan[] = [];
    for (const pass of [MAIN, LITERAL]) {
      const ofKeywords = this.select(keywords, 0, pass);
      const ofExceptions = this.select(except, keywords.length, pass);
      if (!ofKeywords && !ofExceptions) continue;
      const settings = pass === MAIN ? this.settings : literalSettings(this.settings);
      const folding = foldingFor(settings, forBytes);
      const prepare = (selection: Selection | undefined, edge: number) =>
        selection && new NestedKeywords(selection, folding, forBytes, edge);
      // An exception need not be a whole word.
      const exceptions = prepare(ofExceptions, CHARACTER_EDGE);
      // Folding and UTF-8 may have made them longer than the limit.
      const lengths = exceptions?.all().map(({ length }) => length) ?? [];
      checkExceptedUnits(lengths.reduce((sum, length) => sum + length, 0));
      passes.push({
        settings,
        folding,
        keywords: prepare(ofKeywords, WORD_EDGE),
        exceptions,
        longestException: lengths.reduce((most, length) => Math.max(most, length), 0),
      });
    }
    return passes;
  }

  /** The keywords, or the exceptions, that are routed to a pass. Their routes start at `first`. */
  private select(texts: TextList, first: number, pass: number): Selection | undefined {
    const { settings, routes } = this;
    // A long list mostly goes to one pass as a whole, and then needs no indexes.
    let indexes: number[] | undefined;
    for (let index = 0; index < texts.length; index++) {
      if (routes[first + index] & pass) indexes?.push(index);
      else indexes ??= Array.from({ length: index }, (_, earlier) => earlier);
    }
    const { length } = indexes ?? texts;
    if (length === 0) return undefined;
    const areKeywords = texts === this.keywords;
    const skipping = pass === LITERAL && foldingFor(settings, false);
    const foldedAt = (keyword: number, folding: Folding | undefined): Text => {
      const index = indexes?.[keyword] ?? keyword;
      const text = texts.at(index) as Text;
      // If it is in both passes, its matches here must start and end as they do there.
      if (skipping && routes[first + index] & MAIN) {
        return foldKeyword(trimSkipped(text, skipping), folding);
      }
      return areKeywords ? foldKeyword(text, folding) : this.foldExceptions(folding)[index];
    };
    const automata =
      areKeywords && pass === MAIN
        ? this.automata
        : new Automata(false, 'overlapping', !!settings.ignoreCase);
    return { length, foldedAt, indexes, automata };
  }
}
