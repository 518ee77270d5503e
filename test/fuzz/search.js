// One differential round: every way of asking must give what the naive search gives.
import * as kmp from 'kmp-search';
import { cut, naiveMatches, naiveScan, naiveStarts, scan } from '../support/oracles.js';
import { createInputs, createRandom } from './inputs.js';
import { same } from './same.js';
import { spell } from './stream-oracles.js';

function between(spelled, matches) {
  const pieces = matches.map(({ start }, index) =>
    spelled.slice(matches[index - 1]?.end ?? 0, start),
  );
  return [...pieces, spelled.slice(matches.at(-1)?.end ?? 0)];
}

function checkPattern({ text, needles: [needle], options, sizes }, { below, pick }) {
  const flags = { ignoreCase: options.ignoreCase, overlap: options.mode === 'overlapping' };
  const all = naiveStarts(text, needle, flags);
  const from = below(text.length + 2);
  // The functions take shortcuts without options, and remember a pattern that only ignores case.
  const caseFlags = flags.ignoreCase ? { ignoreCase: true } : undefined;
  const fewestFlags = flags.overlap ? flags : caseFlags;
  // Repeating a search teaches it how far matches are, and makes a RegExp for it if case is ignored.
  const elsewhere = below(text.length + 2);
  for (let turns = pick([0, 40]); turns > 0; turns--)
    kmp.indexOf(text, needle, elsewhere, caseFlags);
  same('indexOf', kmp.indexOf(text, needle, from, caseFlags), all.find((at) => at >= from) ?? -1);
  same(
    'lastIndexOf',
    kmp.lastIndexOf(text, needle, from, caseFlags),
    all.findLast((at) => at <= from) ?? -1,
  );

  const matches = naiveMatches(text, [needle], flags);
  const starts = matches.map((match) => match.start);
  same('findAll', kmp.findAll(text, needle, fewestFlags), starts);
  same('count', kmp.count(text, needle, fewestFlags), starts.length);
  if (!flags.overlap) {
    const pieces = between(spell(text), matches);
    same('split', kmp.split(text, needle, caseFlags).map(spell), pieces);
    same('replaceAll', spell(kmp.replaceAll(text, needle, '*', caseFlags)), pieces.join('*'));
  }
  if (!flags.ignoreCase && typeof text === 'string') {
    const pattern = kmp.compile(needle.split(''), flags);
    same('an array scanner', scan(pattern, cut(text.split(''), sizes)).matches, matches);
  }
}

function checkKeywords({ text, options, sizes }, keywords, matches) {
  same('findAll of keywords', keywords.findAll(text), matches);
  same('count of keywords', keywords.count(text), matches.length);
  same('includes of keywords', keywords.includes(text), matches.length > 0);
  same('a scanner', scan(keywords, cut(text, sizes)), naiveScan(text, matches));
  if (options.mode === 'overlapping') return;
  same(
    'replaceAll',
    spell(keywords.replaceAll(text, '$&')),
    between(spell(text), matches).join('$&'),
  );
}

/** Searches that run inside, between and after the failure of others share the kernels' memory. */
function checkInterference({ text, needles, sizes }, keywords, matches, { below }) {
  const noise = 'one note, no tone; '.repeat(600);
  const others = [kmp.compile('Noon', { ignoreCase: true }), kmp.compileKeywords(['noon', 'tone'])];
  const disturb = () =>
    same(
      'a nested search',
      others.map((other) => other.count(noise)),
      [0, 600],
    );
  const disturbAt = below(matches.length);
  const found = [[], []];
  const scanners = found.map((list) =>
    keywords.scanner({ onMatch: (match) => list.push(match) === disturbAt + 1 && disturb() }),
  );
  const lazy = keywords.matches(text);
  const iterated = [];
  for (const chunk of cut(text, sizes)) {
    for (const scanner of scanners) scanner.push(chunk);
    const { value } = lazy.next();
    if (value) iterated.push(value);
  }
  for (const scanner of scanners) scanner.end();
  same('interleaved searches', [...found, [...iterated, ...lazy]], [matches, matches, matches]);

  const failure = new Error('from a handler');
  const thrower = keywords.scanner({
    onMatch() {
      throw failure;
    },
  });
  let caught;
  try {
    thrower.push(text);
    thrower.end();
  } catch (error) {
    caught = error;
  }
  same('a throwing handler', caught === failure, matches.length > 0);
  same('the search after it', keywords.count(text), matches.length);

  if (typeof text === 'string') return;
  // Bytes that are detached in mid-search may end it with a TypeError, but must end it.
  const doomed = Uint8Array.from(text);
  const iterator = kmp.compile(needles[0]).matches(doomed);
  iterator.next();
  structuredClone(doomed.buffer, { transfer: [doomed.buffer] });
  const genuine = new Set(naiveStarts(text, needles[0]));
  try {
    for (const { start } of iterator) same('a match in detached bytes', genuine.has(start), true);
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
  }
}

export function runRound(seed) {
  const random = createRandom(seed);
  const inputs = createInputs(random);
  const { text, needles, options } = inputs;
  try {
    const keywords = kmp.compileKeywords(needles, options);
    const matches = naiveMatches(text, needles, options);
    checkPattern(inputs, random);
    checkKeywords(inputs, keywords, matches);
    checkInterference(inputs, keywords, matches, random);
  } catch (error) {
    const about = `${text.length} ${typeof text === 'string' ? 'units' : 'bytes'}`;
    const search = JSON.stringify([options, needles]).slice(0, 300);
    throw new Error(`Seed ${seed} (${about}, ${search}): ${error.message}`, { cause: error });
  }
}
