// One differential round of the operations, with and without a stream, on exact or loose inputs.
import * as kmp from 'kmp-search';
import * as web from 'kmp-search/stream';
import { cut, naiveMatches, naiveScan } from '../support/oracles.js';
import { createInputs, createRandom } from './inputs.js';
import { same } from './same.js';
import { joinEvents, naiveRecords, naiveSections, spell } from './stream-oracles.js';
import { createInputs as createLooseInputs, isUsable } from './text.js';

const toBytes = (string) => new TextEncoder().encode(string);
const join = (outputs) => outputs.map(spell).join('');

const STREAMS = { ...web };
const WITHOUT_STREAM = {
  splitStream: kmp.createSplitter,
  replaceStream: kmp.createReplacer,
  redactStream: kmp.createRedactor,
  untilStream: kmp.createStopper,
  sectionStream: kmp.createSectionParser,
};

async function through(chunks, transform) {
  const queue = chunks.values();
  const source = new ReadableStream({
    pull(controller) {
      const { done, value } = queue.next();
      if (done) controller.close();
      else controller.enqueue(value);
    },
  });
  const reader = source.pipeThrough(transform).getReader();
  const outputs = [];
  for (let read = await reader.read(); !read.done; read = await reader.read()) {
    outputs.push(read.value);
  }
  return outputs;
}

/** Gives a function that runs a named operation, mostly in its quicker form. */
function createRunner(chunks, { below }) {
  return (name, ...parameters) => {
    if (below(4) === 0 || !WITHOUT_STREAM[name])
      return through(chunks, STREAMS[name](...parameters));
    const processor = WITHOUT_STREAM[name](...parameters);
    return [...chunks.map((chunk) => processor.push(chunk)), processor.end()].flat();
  };
}

const CHECKS = {
  async matches({ text, needles, options, run }) {
    return [await run('matchStream', needles, options), naiveMatches(text, needles, options)];
  },

  async records({ text, needles, apart, run }, { below, pick }) {
    const own = {
      keep: pick([undefined, 'start', 'end']),
      maxLength: pick([below(4), below(300), Infinity]),
      overflow: pick(['skip', 'truncate']),
    };
    const delimiter = needles.length === 1 ? needles[0] : needles;
    const records = await run('splitStream', delimiter, { ...apart, ...own });
    return [records.map(spell), naiveRecords(text, naiveMatches(text, needles, apart), own)];
  },

  async replacements({ text, needles, apart, run }, { below, pick }) {
    const limit = pick([Infinity, below(3)]);
    const matches = naiveMatches(text, needles, apart).slice(0, limit);
    const between = naiveRecords(text, [...matches, { start: text.length, end: text.length }]);
    const outputs = await run('replaceStream', needles, pick(['#', () => '#']), {
      ...apart,
      limit,
    });
    return [join(outputs), between.join('#')];
  },

  async secrets({ text, needles, options, run }, { pick }) {
    const ignoreCase = options.ignoreCase && 'unicode';
    const every = naiveMatches(text, needles, { ...options, ignoreCase, mode: 'overlapping' });
    const { covered } = naiveScan(text, every);
    const spelled = spell(text);
    const masked = covered.map((is, at) => (is ? (covered[at - 1] ? '' : '***') : spelled[at]));
    const parameters = pick([[needles, options], [kmp.compileKeywords(needles, options)]]);
    return [join(await run('redactStream', ...parameters)), masked.join('')];
  },

  async stop({ text, needles, options, run }, { pick }) {
    const [stop] = naiveMatches(text, needles, { ...options, mode: 'overlapping' });
    const keep = pick([false, true]);
    const stops = [];
    const onStop = (match) => stops.push(match);
    const output = join(await run('untilStream', needles, { ...options, keep, onStop }));
    const expected = spell(text).slice(0, keep ? stop?.end : stop?.start);
    return [
      [output, stops],
      [expected, stop ? [stop] : []],
    ];
  },

  async sections({ text, needles, options: { mode: _, ...options }, run }, { below, pick }) {
    // Lone surrogates are all the same in UTF-8, and one marker cannot open two sections.
    const opening = new Map(needles.map((needle) => [toBytes(needle).join(), needle]));
    const pairs = [...opening.values()].slice(0, 1 + below(4)).map((open) => [open, pick(needles)]);
    const markers = Object.fromEntries(pairs.entries());
    const startsInside = pairs.length > 0 && below(2) ? '0' : undefined;
    const onlyAtStart = Object.keys(markers).filter(() => below(4) === 0);
    const all = { ...options, startsInside, onlyAtStart };
    return [
      joinEvents(await run('sectionStream', markers, all)),
      naiveSections(text, markers, all),
    ];
  },

  async 'encoded secrets'({ sizes }, random) {
    const { below, pick } = random;
    const alphabet = [...'abc09 /+"\\é😀'];
    const secret = `k${Array.from({ length: 5 + below(70) }, () => pick(alphabet)).join('')}k`;
    const bytes = toBytes(secret);
    const wrap = (line) => cut(line, [pick([60, 64, 76])]).join(pick(['\n', '\r\n']));
    const spellings = [
      secret,
      wrap(btoa(spell(bytes))),
      wrap(Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('')),
      encodeURIComponent(secret),
      JSON.stringify(secret).slice(1, -1),
    ];
    const parts = Array.from({ length: 1 + below(5) }, () => pick(spellings));
    const run = createRunner(cut(pick([String, toBytes])(parts.join(';')), sizes), random);
    const outputs = await run('redactStream', secret, { encoded: true });
    return [join(outputs), parts.map(() => '***').join(';')];
  },
};

function drawInputs(random) {
  if (random.below(3) === 0) return createInputs(random);
  const { keywords, options, ...inputs } = createLooseInputs(random);
  const mode = random.pick(['longest', 'first', 'overlapping', 'merged']);
  const needles = keywords.filter((keyword) => isUsable(keyword, options));
  return { ...inputs, needles, options: { ...options, mode } };
}

export async function runRound(seed) {
  const random = createRandom(seed);
  const inputs = drawInputs(random);
  const { text, needles, options, sizes } = inputs;
  const apart = options.mode === 'overlapping' ? { ...options, mode: 'longest' } : options;
  const given = { ...inputs, apart, run: createRunner(cut(text, sizes), random) };
  const name = random.pick(Object.keys(CHECKS));
  try {
    same(name, ...(await CHECKS[name](given, random)));
  } catch (error) {
    const search = JSON.stringify({ needles, ...options, skip: options.skip?.toString(), sizes });
    throw new Error(`Seed ${seed} of streams, ${search.slice(0, 300)}: ${error.message}`, {
      cause: error,
    });
  }
}
