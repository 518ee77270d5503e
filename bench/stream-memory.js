// Sends 10 GiB through the named operation. Prints the peak memory in MiB after 1 GiB and at the end.
import { equal } from 'node:assert';
import { Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import * as streams from '../dist/stream/node.js';
import { peakMemory } from './peak-memory.cjs';

const CHUNK_LENGTH = 65536;
const CHUNKS_PER_GIBIBYTE = 2 ** 30 / CHUNK_LENGTH;
const CHUNKS = 10 * CHUNKS_PER_GIBIBYTE;
const NEEDLE = '<needle>';
const MATCHES_PER_CHUNK = 16;

// Each chunk edge cuts a needle, so that something is always held back.
const filler = Buffer.alloc(CHUNK_LENGTH / MATCHES_PER_CHUNK - NEEDLE.length, 'lorem ipsum ');
const chunk = Buffer.alloc(CHUNK_LENGTH, `${NEEDLE.slice(4)}${filler}${NEEDLE.slice(0, 4)}`);
const matches = CHUNKS * MATCHES_PER_CHUNK - 1;
const length = CHUNKS * CHUNK_LENGTH;

/** Each operation, and how much should come out of it: bytes, or 1 for a match or a marker. */
const [transform, expected] = {
  match: [streams.matchStream(NEEDLE), matches],
  split: [streams.splitStream(NEEDLE), length - matches * NEEDLE.length],
  replace: [streams.replaceStream(NEEDLE, '<thread>!'), length + matches],
  redact: [streams.redactStream(NEEDLE, { mask: '*******' }), length - matches],
  until: [streams.untilStream('<needles>'), length],
  section: [
    streams.sectionStream({ one: [NEEDLE, NEEDLE] }),
    length - matches * (NEEDLE.length - 1),
  ],
}[process.argv[2]];

let earlyPeak;
let received = 0;

await pipeline(
  function* () {
    for (let sent = 0; sent < CHUNKS; sent++) {
      if (sent === CHUNKS_PER_GIBIBYTE) earlyPeak = peakMemory();
      yield chunk;
    }
  },
  transform,
  new Writable({
    objectMode: true,
    write(output, _, done) {
      received += (output.text ?? output).length ?? 1;
      done();
    },
  }),
);
equal(received, expected);
console.log(JSON.stringify([earlyPeak, peakMemory()]));
