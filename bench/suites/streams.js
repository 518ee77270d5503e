// Streams against the packages that people use for the same work, and their memory over time.
import { execFile } from 'node:child_process';
import { Readable } from 'node:stream';
import { finished } from 'node:stream/promises';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import binarySplit from 'binary-split';
import replacestream from 'replacestream';
import split2 from 'split2';
import TheirSearch from 'streamsearch';
import * as kmp from '../../dist/index.js';
import { replaceStream, sectionStream, splitStream } from '../../dist/stream/node.js';
import OurSearch from '../../dist/stream/streamsearch.js';
import * as web from '../../dist/stream/web.js';
import { corpus, MEBIBYTE } from '../corpus.js';
import { figure, geometricMean, printTable, race, target, times } from '../measure.js';

const SIZE = 8 * MEBIBYTE;
const FILE_CHUNK = 65536;
const BOUNDARY = '\r\n------WebKitFormBoundary7MA4YWxkTrZu0gW';

function cut(bytes, size) {
  return Array.from({ length: Math.ceil(bytes.length / size) }, (_, index) =>
    bytes.subarray(index * size, (index + 1) * size),
  );
}

/** Chunks that each end on a whole character, as replacestream corrupts one that is cut. */
function cutBetweenCharacters(bytes, size) {
  const chunks = [];
  for (let start = 0, end = size; start < bytes.length; start = end, end += size) {
    while ((bytes[end] & 0xc0) === 0x80) end--;
    chunks.push(bytes.subarray(start, end));
  }
  return chunks;
}

const text = (name) => Buffer.from(corpus(name, SIZE).string);

const speed = (milliseconds, size = SIZE) => figure(size / milliseconds / 1000);

/** Times `ours` against the one other contender, as a row of a table. */
async function compare(work, contenders, size = SIZE) {
  const { ours, result: _, ...peer } = await race(contenders);
  const [theirs] = Object.values(peer);
  const ratio = theirs / ours;
  const row = { ...work, 'Peer, MB/s': speed(theirs, size), 'Ours, MB/s': speed(ours, size) };
  return { ...work, ratio, row: { ...row, Speed: times(ratio) } };
}

function report(title, results) {
  printTable(
    title,
    results.map(({ row }) => row),
  );
}

const meanRatio = (results) => geometricMean(results.map(({ ratio }) => ratio));

async function boundaries() {
  const search = (Search, chunks) => {
    let length = 0;
    const searcher = new Search(BOUNDARY, (_, data, start, end) => {
      if (data) length += end - start;
    });
    for (const chunk of chunks) searcher.push(chunk);
    const { matches } = searcher;
    searcher.destroy();
    return { matches, length };
  };
  const goals = { [FILE_CHUNK]: 5, 1460: 1, 16: 1 };
  const results = [];
  for (const Text of ['English', 'Chinese', 'Code', 'Code with CRLF', 'Random']) {
    const { bytes, string } = corpus(Text.split(' ')[0], SIZE);
    // Every line end then looks like the start of a boundary.
    if (Text.endsWith('CRLF')) bytes.write(string.replaceAll('\n', '\r\n'));
    for (let at = 1000; at < SIZE; at += MEBIBYTE) bytes.write(BOUNDARY, at);
    for (const size of [FILE_CHUNK, 1460, 16]) {
      const chunks = cut(bytes, size);
      const contenders = {
        ours: () => search(OurSearch, chunks),
        streamsearch: () => search(TheirSearch, chunks),
      };
      results.push(await compare({ Text, 'Chunk, B': size }, contenders));
    }
  }
  report('A multipart boundary, against streamsearch', results);
  return [FILE_CHUNK, 1460, 16].map((size) =>
    target(
      `A multipart boundary in ${size} B chunks of text, against streamsearch`,
      meanRatio(
        results.filter((result) => result['Chunk, B'] === size && result.Text !== 'Random'),
      ),
      { atLeast: goals[size] },
    ),
  );
}

async function through(chunks, transform, onData) {
  await finished(Readable.from(chunks).pipe(transform).on('data', onData));
}

const lengthOf = (output) => (output.text ?? output).length ?? 0;

async function totalLength(chunks, transform) {
  let length = 0;
  await through(chunks, transform, (output) => {
    length += lengthOf(output);
  });
  return length;
}

async function replacing() {
  const isAscii = ({ Text }) => Text.startsWith('ASCII');
  const results = [];
  for (const [Text, Pattern, replacement] of [
    ['English', 'Constitution', 'charter'],
    ['English', 'the', 'a'],
    ['Chinese', '明月', '月亮'],
    ['Russian', 'файл', 'документ'],
    ['Code', 'function', 'fn'],
    ['ASCII English', 'Constitution', 'charter'],
    ['ASCII English', 'zebra', 'horse'],
    ['ASCII Code', 'prototype', 'base'],
  ]) {
    // replacestream decodes each chunk, which is several times as quick if it is all ASCII.
    const bytes = isAscii({ Text })
      ? text(Text.split(' ')[1]).map((byte) => byte & 0x7f)
      : text(Text);
    const chunks = cutBetweenCharacters(bytes, FILE_CHUNK);
    const contenders = {
      ours: () => totalLength(chunks, replaceStream(Pattern, replacement)),
      theirs: () => totalLength(chunks, replacestream(Pattern, replacement, { ignoreCase: false })),
    };
    results.push(await compare({ Text, Pattern }, contenders));
  }
  report('Replacing in 64 KiB chunks, against replacestream', results);
  return [
    target(
      'Replace, against replacestream',
      meanRatio(results.filter((result) => !isAscii(result))),
      { atLeast: 5 },
    ),
    target('The same in ASCII with few matches', meanRatio(results.filter(isAscii)), {
      atLeast: 3,
    }),
  ];
}

async function splitting() {
  const split = async (chunks, transform) => {
    const total = { records: 0, length: 0 };
    await through(chunks, transform, ({ length }) => {
      // binary-split drops empty records.
      if (length > 0) total.records++;
      total.length += length;
    });
    return total;
  };
  const peers = {
    split2: { create: () => split2('\n'), options: { encoding: 'utf8' } },
    'binary-split': { create: () => binarySplit('\n') },
  };
  const results = [];
  for (const Text of ['English', 'Chinese', 'Russian', 'Code']) {
    const chunks = cut(text(Text), FILE_CHUNK);
    for (const [Peer, { create, options }] of Object.entries(peers)) {
      const contenders = {
        ours: () => split(chunks, splitStream('\n', options)),
        theirs: () => split(chunks, create()),
      };
      results.push(await compare({ Text, Peer }, contenders));
    }
  }
  report(
    'Splitting 64 KiB chunks into lines: strings for split2, Buffers for binary-split',
    results,
  );
  return Object.keys(peers).map((name) =>
    target(
      `Split into lines, against ${name}`,
      meanRatio(results.filter(({ Peer }) => Peer === name)),
      { atLeast: 1 },
    ),
  );
}

const THINK = ['<think>', '</think>'];

/** Text in which a marker opens or closes a section about every `gap` units. */
function withSections(string, gap) {
  const count = Math.floor(string.length / gap);
  const parts = Array.from({ length: count }, (_, index) => {
    return string.slice(index * gap, (index + 1) * gap).toWellFormed() + THINK[index % 2];
  });
  return Buffer.from(parts.join(''));
}

async function sections() {
  const results = [];
  for (const Text of ['English', 'Chinese', 'Code']) {
    for (const gap of [500, 20_000]) {
      const bytes = withSections(corpus(Text, SIZE).string, gap);
      const chunks = cut(bytes, FILE_CHUNK);
      const contenders = {
        ours: () => totalLength(chunks, sectionStream({ think: THINK })),
        replaceStream: () => totalLength(chunks, replaceStream(THINK, '')),
      };
      results.push(await compare({ Text, 'Between markers': gap }, contenders, bytes.length));
    }
  }
  report('Sections in 64 KiB chunks, against removing the markers with `replaceStream`', results);
  return [target('Sections, against replaceStream', meanRatio(results), { atLeast: 1 })];
}

async function tokens() {
  const string = withSections(corpus('English', 2 ** 16).string, 2000).toString();
  const chunks = string.match(/.{1,4}/gs);
  const byCalls = (processor) => {
    let length = 0;
    for (const chunk of chunks) {
      for (const output of processor.push(chunk)) length += lengthOf(output);
    }
    return processor.end().reduce((sum, output) => sum + lengthOf(output), length);
  };
  const byStream = async (transform) => {
    let length = 0;
    const source = ReadableStream.from(chunks);
    for await (const output of source.pipeThrough(transform)) length += lengthOf(output);
    return length;
  };
  const results = [];
  for (const [create, stream, ...parameters] of [
    [kmp.createSplitter, web.splitStream, '. '],
    [kmp.createReplacer, web.replaceStream, 'Congress', 'Parliament'],
    [kmp.createRedactor, web.redactStream, ['hunter2', 'Senate']],
    [kmp.createStopper, web.untilStream, ['</answer>', '\nUser:']],
    [kmp.createSectionParser, web.sectionStream, { think: THINK }],
  ]) {
    const contenders = {
      ours: () => byCalls(create(...parameters)),
      stream: () => byStream(stream(...parameters)),
    };
    results.push(await compare({ Form: `\`${create.name}\`` }, contenders, string.length));
  }
  report('Tokens of four characters, without a stream against the Web form', results);
  const least = Math.min(...results.map(({ ratio }) => ratio));
  return [target('Tokens without a stream, against the Web form, at worst', least, { atLeast: 5 })];
}

async function memory() {
  const program = fileURLToPath(new URL('../stream-memory.js', import.meta.url));
  // With a collector on another thread, the peak jumps by a tenth whenever that thread is late. And
  // the young heap starts at its full size, or its doubling at some moment would look like a leak.
  const flags = ['--single-threaded-gc', '--min-semi-space-size=16', '--max-semi-space-size=16'];
  const peaks = await Promise.all(
    ['match', 'split', 'replace', 'redact', 'until', 'section'].map(async (name) => {
      const { stdout } = await promisify(execFile)(process.execPath, [...flags, program, name]);
      return [name, ...JSON.parse(stdout)];
    }),
  );
  printTable(
    'Peak resident memory of one process, MiB',
    peaks.map(([name, early, late]) => ({
      Operation: `\`${name}Stream\``,
      'After 1 GiB': figure(early),
      'After 10 GiB': figure(late),
    })),
  );
  const growth = Math.max(...peaks.map(([, early, late]) => late / early));
  return [target('Peak memory after 10 GiB of a stream, against 1 GiB', growth, { atMost: 1.05 })];
}

export const PARTS = { boundaries, replacing, splitting, sections, tokens, memory };

export async function run() {
  const targets = [];
  for (const part of Object.values(PARTS)) targets.push(...(await part()));
  return targets;
}
