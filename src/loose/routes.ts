// Under `skip`, a few keywords and exceptions cannot be found in a text that has lost its skipped
// characters. This sends them to a second pass, which skips nothing.
import { foldCase } from '../text/case.js';
import { decode } from '../text/characters.js';
import { type Text, toBytes } from '../text/text.js';
import { foldKeyword } from './fold/folder.js';
import { type Folding, foldingFor, widthOf } from './fold/folding.js';
import { isAllAccents } from './fold/speller.js';
import type { LooseSettings } from './settings.js';

// A route has a bit for each pass. With neither, nothing is left of the text to search for.
export const MAIN = 1;
export const LITERAL = 2;

/** An array will do. A saved list need not decode a keyword until it is asked for. */
export interface TextList {
  readonly length: number;
  at(index: number): Text | undefined;
}

/** The settings of the second pass. */
export function literalSettings(settings: LooseSettings): LooseSettings {
  return { ...settings, skip: undefined };
}

/** The route of each keyword, then of each exception. */
export function chooseRoutes(keywords: TextList, settings: LooseSettings): Uint8Array {
  const { except, skip, ignoreAccents } = settings;
  const routes = new Uint8Array(keywords.length + except.length).fill(MAIN);
  for (const [index, { length }] of except.entries()) {
    if (length === 0) routes[keywords.length + index] = 0;
  }
  const folding = foldingFor(settings, false);
  if (!folding) return routes;
  for (let index = 0; (skip || ignoreAccents) && index < keywords.length; index++) {
    const keyword = keywords.at(index) as Text;
    if (skip) routes[index] = routeOf(keyword, folding, settings);
    if (ignoreAccents && hasOnlyAccents(keyword, folding)) routes[index] = 0;
  }
  if (!skip || except.length === 0) return routes;

  // With its apostrophe skipped, the exception `he'll` would switch the keyword `hell` off.
  const literal = foldingFor(literalSettings(settings), false);
  const folded = except.map((exception) => comparable(exception, folding, settings));
  const namesakes = new Map(folded.map((spelling) => [spelling, new Set<string>()]));
  for (let index = 0; index < keywords.length; index++) {
    const keyword = keywords.at(index) as Text;
    if (routes[index] & MAIN) {
      namesakes
        .get(comparable(keyword, folding, settings))
        ?.add(comparable(keyword, literal, settings));
    }
  }
  for (const [index, exception] of except.entries()) {
    const spellings = namesakes.get(folded[index]) as Set<string>;
    const differs =
      spellings.size > Number(spellings.has(comparable(exception, literal, settings)));
    routes[keywords.length + index] = differs ? LITERAL : routeOf(exception, folding, settings);
  }
  return routes;
}

/** What the second pass searches for, of a text that takes this route. */
export function literalPart(text: Text, route: number, settings: LooseSettings): Text {
  if (route === LITERAL) return text;
  // It is there only for a long run inside, and a match still starts and ends with what is kept.
  const { start, end } = measure(text, foldingFor(settings, false) as Folding);
  return text.slice(start, end);
}

function routeOf(text: Text, folding: Folding, { literalEnds, maxSkip }: LooseSettings): number {
  const { start, end, longestRun } = measure(text, folding);
  if (literalEnds && (start > 0 || end < text.length)) return LITERAL;
  if (end === 0) return 0;
  // A keyword finds its own spelling, whatever `maxSkip` is.
  return longestRun > maxSkip ? MAIN | LITERAL : MAIN;
}

/** Where the characters that are not skipped start and end, and the longest skipped run among them. */
function measure(text: Text, folding: Folding): { start: number; end: number; longestRun: number } {
  let [start, end, longestRun] = [0, 0, 0];
  for (let index = 0, run = 0; index < text.length; ) {
    const character = folding.characterAt(text, index);
    const next = index + widthOf(character, text);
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
  const folded = foldKeyword(keyword, folding);
  return isAllAccents(decode(folded, 0, folded.length) ?? '');
}

/** A string that is the same for all texts that a pass takes for one another. */
function comparable(
  text: Text,
  folding: Folding | undefined,
  { ignoreCase }: LooseSettings,
): string {
  const folded = foldKeyword(text, folding);
  const string = decode(folded, 0, folded.length) ?? `\ud800${toBytes(folded)}`;
  return ignoreCase ? Array.from(string, foldCase).join('') : string;
}
