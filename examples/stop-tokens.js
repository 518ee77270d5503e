// Stops a stream of tokens at a stop string, which may be cut across any number of them.
//   node examples/stop-tokens.js
import { setTimeout as delay } from 'node:timers/promises';
import { untilStream } from 'kmp-search/stream';

const TOKENS = ['Since', ' 2', ' <', ' 3', ', yes.', '</', 'ans', 'wer>', '\nUser', ':', ' And'];
const STOPS = ['</answer>', '\nUser:'];

// Stands in for a language model, which would go on for ever.
let generated = 0;
const model = new ReadableStream({
  async pull(controller) {
    await delay(50);
    controller.enqueue(TOKENS[generated++ % TOKENS.length]);
  },
});

let reason = 'the end of the text';
const answer = untilStream(STOPS, {
  onStop({ keywordIndex }) {
    reason = STOPS[keywordIndex];
  },
});

for await (const text of model.pipeThrough(answer)) process.stdout.write(text);
console.log(`\n(stopped by ${reason})`);
