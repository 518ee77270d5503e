// A word filter: 300 keywords under case, accents, NFKC, `skip` and whole words, beside its peers.
import { Mint } from 'mint-filter';
import {
  parseRawPattern,
  RegExpMatcher,
  resolveConfusablesTransformer,
  toAsciiLowerCaseTransformer,
} from 'obscenity';
import { compileKeywords } from '../../dist/index.js';
import { corpus, MEBIBYTE, seededRandom, standalone, vocabulary } from '../corpus.js';
import { reverse } from '../keyword-peers.js';
import { figure, printTable, race, target, times } from '../measure.js';

const SPELLING = { ignoreCase: 'unicode', ignoreAccents: true, normalize: 'NFKC' };
const NOISE = /[\s\p{P}\p{S}\p{Cf}]/u;
const FILTER = { ...SPELLING, skip: NOISE, maxSkip: 3, wholeWord: 'auto' };
const KEYWORD_COUNT = 300;
const MESSAGE_COUNT = 3000;
const QUICK = { rounds: 7 };

/** What people write instead. It knows no word edges, and its offsets are those of a copy. */
function foldThenRegExp(keywords) {
  const dropped = new RegExp(`\\p{M}|${NOISE.source}`, 'gu');
  const fold = (text) => text.normalize('NFKD').replace(dropped, '').toLowerCase();
  const expression = new RegExp(keywords.map(fold).join('|'), 'g');
  return (text) => fold(text).match(expression)?.length ?? 0;
}

/**
 * The filters differ in what they take for a word. So that they agree, the keywords occur nowhere in
 * the text, and one is put into every tenth message.
 */
function prepare(name) {
  const { string } = corpus(name, 2 * MEBIBYTE);
  const candidates = vocabulary(string)
    .slice(0, 5000)
    .map((word) => reverse(word).toLowerCase());
  const counts = compileKeywords(candidates, {
    ...SPELLING,
    skip: NOISE,
    maxSkip: Infinity,
    mode: 'overlapping',
  }).countEach(string);
  const keywords = [...new Set(candidates)]
    .filter((word) => counts[candidates.indexOf(word)] === 0)
    .slice(0, KEYWORD_COUNT);
  const random = seededRandom(5);
  const messages = Array.from({ length: MESSAGE_COUNT }, (_, index) => {
    const start = random(string.length - 200);
    const word = index % 10 === 0 ? `1 ${keywords[random(keywords.length)]} 1` : '';
    return standalone(word + string.slice(start, start + 20 + random(181) - word.length));
  });
  return { name, keywords, messages };
}

async function raceMessages({ name, keywords, messages }) {
  const ours = compileKeywords(keywords, FILTER);
  const usual = foldThenRegExp(keywords);
  const mint = new Mint(keywords);
  const obscenity = new RegExpMatcher({
    blacklistedTerms: keywords.map((word, id) => ({ id, pattern: parseRawPattern(word) })),
    blacklistMatcherTransformers:
      name === 'English' ? [resolveConfusablesTransformer(), toAsciiLowerCaseTransformer()] : [],
  });
  const flagged = (isFlagged) => () =>
    messages.reduce((sum, one) => sum + Number(isFlagged(one)), 0);
  const taken = await race(
    {
      includes: flagged((message) => ours.includes(message)),
      replaceAll: flagged((message) => ours.replaceAll(message, '***') !== message),
      usual: flagged((message) => usual(message) > 0),
      mint: flagged((message) => !mint.verify(message)),
      obscenity: flagged((message) => obscenity.hasMatch(message)),
    },
    QUICK,
  );
  const each = (milliseconds) => figure((1e6 * milliseconds) / MESSAGE_COUNT);
  const lead = Math.min(taken.usual, taken.mint, taken.obscenity) / taken.includes;
  const row = {
    Messages: name,
    '`includes`': each(taken.includes),
    '`replaceAll`': each(taken.replaceAll),
    'Fold and `RegExp`': each(taken.usual),
    'mint-filter': each(taken.mint),
    obscenity: each(taken.obscenity),
    'Over the best': times(lead),
  };
  return { row, lead };
}

async function raceLongText({ name, keywords, messages }, kind) {
  const string = standalone(messages.join('\n2\n'));
  const text = kind === 'bytes' ? Buffer.from(string) : string;
  const ours = compileKeywords(keywords, FILTER);
  const usual = foldThenRegExp(keywords);
  const taken = await race(
    { ours: () => ours.count(text), usual: () => usual(text.toString()) },
    QUICK,
  );
  const speed = (milliseconds) => figure(Buffer.byteLength(string) / milliseconds / 1e3);
  const lead = taken.usual / taken.ours;
  const row = {
    Text: `${name}, ${kind}`,
    Ours: speed(taken.ours),
    'Fold and `RegExp`': speed(taken.usual),
    'Over that': times(lead),
  };
  return { row, lead };
}

export async function run() {
  const [messages, texts] = [[], []];
  for (const inputs of ['English', 'Chinese'].map(prepare)) {
    messages.push(await raceMessages(inputs));
    for (const kind of ['string', 'bytes']) texts.push(await raceLongText(inputs, kind));
  }
  const rows = (results) => results.map(({ row }) => row);
  const least = (results) => Math.min(...results.map(({ lead }) => lead));
  printTable(
    'A word filter of 300 keywords, on a message of 20 to 200 characters (ns)',
    rows(messages),
  );
  printTable('The same filter, `count` on a long text (MB/s of UTF-8)', rows(texts));
  return [
    target('A word filter on messages, worst against the best peer', least(messages), {
      atLeast: 2.5,
    }),
    target('A word filter on a long text, worst against a folded copy', least(texts), {
      atLeast: 10,
    }),
  ];
}
