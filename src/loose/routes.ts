// Under `skip`, a few keywords and exceptions cannot be found in a text that has lost its skipped
// characters. They are searched for in a second, literal pass, which skips nothing:
//
//   c++          under `literalEnds`, as it ends with a skipped character    LITERAL
//   foo -- bar   if it has more than `maxSkip` of them in a row              MAIN and LITERAL
//   he'll        as an exception, if `hell` is a keyword                     LITERAL
import { foldCase } from '../text/case.js';
import { decodeLossily, isWellFormed } from '../text/characters.js';
import type { Text } from '../text/text.js';
import { foldKeyword } from './fold/folder.js';
import { type Folding, foldingFor } from './fold/folding.js';
import { isAllAccents } from './fold/speller.js';
import type { LooseSettings } from './settings.js';

// A keyword's route is the set of passes that search for it. It has none if nothing is left of it.
export const NO_PASS = 0;
export const MAIN = 1;
export const LITERAL = 2;

/** An array will do. A saved list need not decode a keyword until it is asked for. */
export interface TextList {
  readonly length: number;
  at(index: number): Text | undefined;
}

/** The settings of the literal pass. */
export function literalSettings(settings: LooseSettings): LooseSettings {
  return { ...settings, skip: undefined };
}

/** The route of each keyword, then of each exception. */
export function chooseRoutes(
  keywords: TextList,
  settings: LooseSettings,
  foldExceptions: (folding: Folding | undefined) => Text[],
): Uint8Array {
  const { except, skip, ignoreAccents } = settings;
  const routes = new Uint8Array(keywords.length + except.length).fill(MAIN);
  for (const [index, { length }] of except.entries()) {
    if (length === 0) routes[keywords.length + index] = NO_PASS;
  }
  const folding = foldingFor(settings, false);
  if (!folding) return routes;
  for (let index = 0; (skip || ignoreAccents) && index < keywords.length; index++) {
    const keyword = keywords.at(index) as Text;
    if (skip) routes[index] = routeOf(keyword, folding, settings);
    if (ignoreAccents && hasOnlyAccents(keyword, folding)) routes[index] = NO_PASS;
  }
  if (!skip || except.length === 0) return routes;

  // With its apostrophe skipped, the exception `he'll` would switch the keyword `hell` off.
  const literal = foldingFor(literalSettings(settings), false);
  const folded = foldExceptions(folding).map((exception) => comparable(exception, settings));
  // By an exception's spelling in the main pass: the literal ones of the keywords that share it.
  const literalSpellings = new Map(folded.map((spelling) => [spelling, new Set<string>()]));
  for (let index = 0; index < keywords.length; index++) {
    const keyword = keywords.at(index) as Text;
    if (routes[index] & MAIN) {
      literalSpellings
        .get(comparable(foldKeyword(keyword, folding), settings))
        ?.add(comparable(foldKeyword(keyword, literal), settings));
    }
  }
  for (const [index, exception] of except.entries()) {
    const spellings = literalSpellings.get(folded[index]) as Set<string>;
    const differs =
      spellings.size > 0 &&
      spellings.size > Number(spellings.has(comparable(foldExceptions(literal)[index], settings)));
    routes[keywords.length + index] = differs ? LITERAL : routeOf(exception, folding, settings);
  }
  return routes;
}

/** A text without the skipped characters at its ends. */
export function trimSkipped(text: Text, folding: Folding): Text {
  const { start, end } = measure(text, folding);
  return text.slice(start, end);
}

function routeOf(text: Text, folding: Folding, { literalEnds, maxSkip }: LooseSettings): number {
  const { start, end, longestRun } = measure(text, folding);
  if (literalEnds && (start > 0 || end < text.length)) return LITERAL;
  if (end === 0) return NO_PASS;
  // A keyword finds its own spelling, whatever `maxSkip` is.
  return longestRun > maxSkip ? MAIN | LITERAL : MAIN;
}

/** Where the characters that are not skipped start and end, and the longest skipped run among them. */
function measure(text: Text, folding: Folding): { start: number; end: number; longestRun: number } {
  let [start, end, longestRun] = [0, 0, 0];
  for (let index = 0, run = 0; index < text.length; ) {
    const character = folding.characterAt(text, index);
    const next = index + character.widthIn(text);
    if (folding.replacementOf(character).unskipped) run++;
    else {
      if (end === 0) start = index;
      else longestRun = Math.max(longestRun, run);
      end = next;
      run = 0;
    }
    index = next;
  }
  return { start, end, longestRun };
}

function hasOnlyAccents(keyword: Text, folding: Folding): boolean {
  const first = folding.characterAt(keyword, 0);
  if (first.joining === 'apart' && folding.replacementOf(first).folded) return false;
  return isAllAccents(decodeLossily(foldKeyword(keyword, folding)));
}

/** A string that is the same for all folded texts that a pass takes for one another. */
function comparable(folded: Text, { ignoreCase }: LooseSettings): string {
  // Invalid UTF-8 is listed as numbers, after half a surrogate pair that sets it apart from text.
  if (typeof folded !== 'string' && !isWellFormed(folded)) return `\ud800${folded.join()}`;
  const string = decodeLossily(folded);
  return ignoreCase ? Array.from(string, foldCase).join('') : string;
}
