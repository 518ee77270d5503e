// Text as people write it: what each option costs, beside an exact search and a folded copy.
import { compile, compileKeywords } from '../../dist/index.js';
import { corpus, MEBIBYTE, standalone, vocabulary } from '../corpus.js';
import { figure, printTable, race, target, times } from '../measure.js';
import { escapeRegExp } from '../peers.js';

const SIZE = 2 * MEBIBYTE;
/** Fewer rounds than usual, as there are many races. */
const QUICK = { rounds: 5 };
/** Other options find other matches, so these races compare only times. The tests compare results. */
const TIMES_ONLY = { ...QUICK, check: () => {} };
const ALL_THREE = { normalize: 'NFKC', ignoreAccents: true, ignoreCase: 'unicode' };

const speed = (milliseconds) => figure(SIZE / milliseconds / 1e3);

/** What people do without these options. It gives a count, but its offsets are those of the copy. */
function foldAndSearch(keywords) {
  const fold = (text) =>
    text
      .normalize('NFKD')
      .replace(/[\u0300-\u036f]/g, '')
      .toLowerCase();
  const sorted = keywords.map(fold).sort((left, right) => right.length - left.length);
  const expression = new RegExp(sorted.map(escapeRegExp).join('|'), 'g');
  return (text) => fold(text).match(expression)?.length ?? 0;
}

async function allThree(texts) {
  const rows = [];
  const cases = [];
  for (const { name, string, bytes, words } of texts) {
    const keywords = words.slice(0, 100);
    const [loose, exact] = [compileKeywords(keywords, ALL_THREE), compileKeywords(keywords)];
    const usual = foldAndSearch(keywords);
    for (const [kind, text] of Object.entries({ string, bytes })) {
      const ours = () => loose.count(text);
      const against = await race({ ours, usual: () => usual(text.toString()) }, QUICK);
      const beside = await race({ ours, exact: () => exact.count(text) }, TIMES_ONLY);
      const found = {
        overUsual: against.usual / against.ours,
        ofExact: beside.exact / beside.ours,
      };
      cases.push(found);
      rows.push({
        Text: `${name}, ${kind}`,
        Ours: speed(against.ours),
        'Fold and `RegExp`': speed(against.usual),
        'Over that': times(found.overUsual),
        'Ours, exact': speed(beside.exact),
        'Of that': times(found.ofExact),
      });
    }
  }
  printTable('`count` of 100 keywords, ignoring case, accents and width (MB/s of UTF-8)', rows);
  return cases;
}

async function eachOption(texts) {
  const rows = [];
  for (const { name, string, bytes, words } of texts) {
    const options = {
      Exact: {},
      NFC: { normalize: 'NFC' },
      "`'unicode'`": { ignoreCase: 'unicode' },
      Accents: { ignoreAccents: true },
      '`equivalents`': { equivalents: { 4: 'a', '’': "'", ё: 'е', 賭: '赌' } },
      '`skip`': { skip: /[\s\p{P}]/u },
      '`wholeWord`': { wholeWord: 'auto' },
      '`except`': { except: words.slice(0, 1000).map((word) => `${word}s`) },
    };
    for (const size of [1, 100, 5000]) {
      for (const [kind, text] of Object.entries({ string, bytes })) {
        const contenders = Object.entries(options).map(([label, option]) => {
          const matcher =
            size === 1 ? compile(words[0], option) : compileKeywords(words.slice(0, size), option);
          return [label, () => matcher.count(text)];
        });
        const taken = await race(Object.fromEntries(contenders), TIMES_ONLY);
        const speeds = Object.keys(options).map((label) => [label, speed(taken[label])]);
        rows.push({ Keywords: `${figure(size)} ${name}, ${kind}`, ...Object.fromEntries(speeds) });
      }
    }
  }
  printTable('`count` with one option at a time (MB/s of UTF-8)', rows);
}

/** Keywords that lie inside each other, `depth` deep, in texts where most occurrences are refused. */
const NESTED = {
  'Inside a word': [(n) => 'a'.repeat(n), 'a', { wholeWord: true }],
  'Each ends before a letter': [(n) => 'a '.repeat(n), 'a ', { wholeWord: true }],
  'Inside an exception': [(n) => 'a'.repeat(n), 'a', { except: ['a'.repeat(2000)] }],
  'Past `maxSkip`': [(n) => 'a'.repeat(n + 1), 'a..', { skip: '.', maxSkip: 1 }],
  'A flood of marks': [(n) => 'e'.repeat(n), '\u0301', { ignoreAccents: true }],
};

async function hostile() {
  const rows = [];
  let worst = 0;
  for (const [name, [keyword, unit, options]] of Object.entries(NESTED)) {
    const text = standalone(unit.repeat(SIZE / 16 / unit.length));
    const [shallow, deep] = [20, 500].map((depth) => {
      const keywords = Array.from({ length: depth }, (_, index) => keyword(index + 1));
      const matcher = compileKeywords(keywords, options);
      return () => matcher.count(text);
    });
    const taken = await race({ shallow, deep }, QUICK);
    worst = Math.max(worst, taken.deep / taken.shallow);
    const each = (milliseconds) => figure((1e6 * milliseconds) / text.length);
    rows.push({ Occurrences: name, '20 deep': each(taken.shallow), '500 deep': each(taken.deep) });
  }
  printTable('Keywords that nest, and are refused (ns a character)', rows);
  return worst;
}

/** Texts in which nearly every character needs a closer look. */
async function awkward({ string }) {
  const NFKC = { normalize: 'NFKC' };
  const cases = [
    [
      'Decomposed Korean, `NFKC`',
      '안녕하세요, 오늘 날씨가 좋네요. '.normalize('NFD'),
      '좋네',
      NFKC,
    ],
    ['`ㅠㅠㅠ…`, `NFKC`', 'ㅠ', '좋네', NFKC],
    ['Hindi, `NFC`', 'नमस्ते, आज मौसम बहुत अच्छा है। ', 'मौसम', { normalize: 'NFC' }],
    ['`ass` except `class`, in `classclass…`', 'class', 'ass', { except: ['class'] }],
    ['The same in English', string.slice(0, SIZE / 16), 'ass', { except: ['class'] }],
  ];
  const rows = [];
  for (const [name, unit, pattern, options] of cases) {
    const text = standalone(unit.repeat(Math.ceil(SIZE / 16 / unit.length)));
    const matcher = compile(pattern, options);
    const { ours } = await race({ ours: () => matcher.count(text) }, QUICK);
    rows.push({ Text: name, Ours: figure((1e6 * ours) / text.length) });
  }
  printTable('`count` of one pattern in awkward text (ns a unit)', rows);
}

export async function run() {
  const texts = ['English', 'Chinese', 'Russian'].map((name) => {
    const text = corpus(name, SIZE);
    return { ...text, words: vocabulary(text.string) };
  });
  const cases = await allThree(texts.slice(0, 2));
  await eachOption(texts);
  await awkward(texts[0]);
  const nested = await hostile();
  const least = (key) => Math.min(...cases.map((found) => found[key]));
  return [
    target('Ignoring case, accents and width, worst against a folded copy', least('overUsual'), {
      atLeast: 2,
    }),
    target('The same, worst against our exact search', least('ofExact'), { atLeast: 0.25 }),
    target('Time for refused keywords 500 deep, over 20 deep', nested, { atMost: 2 }),
  ];
}
