// Keywords in chat messages and log lines, where setting a search up is most of the cost.
import { GCProfiler, getHeapStatistics } from 'node:v8';
import { compileKeywords } from '../../dist/index.js';
import { corpus, MEBIBYTE, seededRandom, standalone, vocabulary } from '../corpus.js';
import { alternation, PACKAGES, reverse } from '../keyword-peers.js';
import { figure, printTable, race, target, times } from '../measure.js';

/** Enough that the processor cannot learn their branches by heart. */
const MESSAGE_COUNT = 10_000;
/** The tables of 150 sets are more than the shared kernel starts with room for. */
const SET_COUNTS = [10, 100, 150, 2000];
/** The quickest of the packages in the keywords suite. It can stop at the first match. */
const PEER = '@monyone, fast';

function drawMessages(string) {
  const random = seededRandom(5);
  return Array.from({ length: MESSAGE_COUNT }, () => {
    const start = random(string.length - 200);
    return standalone(string.slice(start, start + 20 + random(181)));
  });
}

function sumOver(messages, search) {
  let sum = 0;
  for (let index = 0; index < messages.length; index++) sum += Number(search(messages[index]));
  return sum;
}

const each = (messages, search) => () => sumOver(messages, search);
const nanoseconds = (milliseconds) => figure((milliseconds * 1e6) / MESSAGE_COUNT);

async function raceIncludes(messages, keywords, ignoreCase) {
  const ours = compileKeywords(keywords, { ignoreCase });
  const regExp = alternation(keywords, ignoreCase ? 'i' : '');
  const contenders = {
    ours: each(messages, (message) => ours.includes(message)),
    regExp: each(messages, (message) => regExp.test(message)),
  };
  if (!ignoreCase) {
    const peer = PACKAGES[PEER].build(keywords);
    contenders.peer = each(messages, (message) => peer.hasKeywordInText(message));
  }
  return race(contenders);
}

/** The bytes of heap that one call takes, once it has been compiled. */
function allocationOf(messages, search) {
  for (let round = 0; round < 20; round++) sumOver(messages, search);
  const rounds = 5;
  const profiler = new GCProfiler();
  gc();
  profiler.start();
  let bytes = -getHeapStatistics().used_heap_size;
  for (let round = 0; round < rounds; round++) sumOver(messages, search);
  bytes += getHeapStatistics().used_heap_size;
  for (const { beforeGC, afterGC } of profiler.stop().statistics) {
    bytes += beforeGC.heapStatistics.usedHeapSize - afterGC.heapStatistics.usedHeapSize;
  }
  return Math.round(bytes / rounds / messages.length);
}

/** The other calls, with keywords that are seldom found. */
async function measureCalls(messages, keywords) {
  const ours = compileKeywords(keywords);
  const wholeWords = compileKeywords(keywords, { wholeWord: true });
  const regExp = alternation(keywords, 'g');
  const bounded = new RegExp(`\\b(?:${regExp.source})\\b`);
  const calls = {
    includes: [(text) => ours.includes(text), (text) => text.search(regExp) >= 0],
    findAll: [(text) => ours.findAll(text).length, (text) => text.match(regExp)?.length ?? 0],
    replaceAll: [
      (text) => ours.replaceAll(text, '*').length,
      (text) => text.replace(regExp, '*').length,
    ],
    'includes, wholeWord': [(text) => wholeWords.includes(text), (text) => bounded.test(text)],
  };
  const clean = messages.filter((message) => !ours.includes(message));
  const rows = [];
  for (const [call, [search, byRegExp]] of Object.entries(calls)) {
    const time = await race({ ours: each(messages, search), regExp: each(messages, byRegExp) });
    rows.push({
      Call: call,
      Ours: nanoseconds(time.ours),
      RegExp: nanoseconds(time.regExp),
      'Over RegExp': times(time.regExp / time.ours),
      'Bytes allocated if nothing is found': allocationOf(clean, search),
    });
  }
  const once = await race({
    ours: each(messages, (text) => compileKeywords(keywords).includes(text)),
    peer: each(messages, (text) => PACKAGES[PEER].build(keywords).hasKeywordInText(text)),
  });
  printTable('Other calls on a message, with 20 English keywords (ns)', rows);
  printTable('Compiling those keywords and searching one message (ns)', [
    { Ours: nanoseconds(once.ours), [PEER]: nanoseconds(once.peer) },
  ]);
}

/** A service with a list for each customer uses many sets in turn. */
async function measureTurns(messages, words) {
  const random = seededRandom(6);
  const draw = () => Array.from({ length: 100 }, () => reverse(words[random(words.length)]));
  const sets = Array.from({ length: SET_COUNTS.at(-1) }, () => compileKeywords(draw()));
  const row = {};
  for (const count of SET_COUNTS) {
    let turn = 0;
    const ours = each(messages, (message) => sets[turn++ % count].includes(message));
    // A set goes to the kernel once it has read some thousands of units.
    while (turn < 100 * count) ours();
    row[count] = (await race({ ours })).ours;
  }
  const cells = SET_COUNTS.map((count) => [`${figure(count)} sets`, nanoseconds(row[count])]);
  printTable('`includes` on a message, with sets of 100 keywords in turn (ns)', [
    Object.fromEntries(cells),
  ]);
  return target('Time with 150 sets in turn over that with 100', row[150] / row[100], {
    atMost: 2,
  });
}

export async function run() {
  const rows = [];
  const cases = [];
  const texts = ['English', 'Chinese'].map((name) => {
    const { string } = corpus(name, 2 * MEBIBYTE);
    return { name, messages: drawMessages(string), words: vocabulary(string) };
  });
  for (const { name, messages, words } of texts) {
    for (const size of [20, 2000]) {
      const own = words.slice(0, size);
      for (const [label, keywords] of [
        [name, own],
        [`${name}, reversed`, own.map(reverse)],
      ]) {
        for (const ignoreCase of [false, true]) {
          const time = await raceIncludes(messages, keywords, ignoreCase);
          cases.push({
            size,
            mostMatch: 2 * time.result > MESSAGE_COUNT,
            ratio: time.regExp / time.ours,
          });
          rows.push({
            Keywords: `${figure(size)} ${label}`,
            ignoreCase: ignoreCase ? 'yes' : 'no',
            'Messages that match': `${figure((100 * time.result) / MESSAGE_COUNT)}%`,
            Ours: nanoseconds(time.ours),
            RegExp: nanoseconds(time.regExp),
            [PEER]: time.peer ? nanoseconds(time.peer) : 'cannot',
            'Over RegExp': times(time.regExp / time.ours),
          });
        }
      }
    }
  }
  printTable('`includes` on a message of 20 to 200 characters (ns)', rows);
  await measureCalls(texts[0].messages, texts[0].words.slice(0, 20).map(reverse));
  const worst = (isAmong) => Math.min(...cases.filter(isAmong).map(({ ratio }) => ratio));
  return [
    await measureTurns(texts[0].messages, texts[0].words),
    target(
      'Messages, 20 keywords, worst against `RegExp`',
      worst(({ size }) => size === 20),
      { atLeast: 0.6 },
    ),
    target(
      'Messages, 2,000 keywords that most lack, worst against `RegExp`',
      worst(({ size, mostMatch }) => size > 20 && !mostMatch),
      { atLeast: 2 },
    ),
    target(
      'The same with keywords that most have, where `RegExp` stops early',
      worst(({ mostMatch }) => mostMatch),
      { atLeast: 2 },
    ),
  ];
}
