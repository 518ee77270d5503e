// Redacting: each line of a logger against the loop that people write, and what streams' options cost.
import { compileKeywords, createRedactor, redact } from '../../dist/index.js';
import { corpus, MEBIBYTE } from '../corpus.js';
import { figure, printTable, race, target, times } from '../measure.js';
import { logLines, SECRETS } from '../secrets.js';

const LINES = 2000;
const SIZE = 4 * MEBIBYTE;
const CHUNK = 65536;
const secrets = compileKeywords(SECRETS);

async function lines() {
  const options = { encoded: true };
  const results = [];
  for (const format of ['Text', 'JSON']) {
    const log = logLines(LINES, format);
    const loop = (line) => SECRETS.reduce((text, secret) => text.replaceAll(secret, '***'), line);
    const milliseconds = await race({
      loop: () => log.map(loop),
      plain: () => log.map((line) => redact(line, secrets)),
      encoded: () => log.map((line) => redact(line, secrets, options)),
    });
    results.push({ format, ...milliseconds });
  }
  const nanoseconds = (time) => figure((time * 1e6) / LINES);
  printTable(
    'Masking 20 secrets in a line of 100 characters, ns',
    results.map(({ format, loop, plain, encoded }) => ({
      Lines: format,
      'A loop of `replaceAll`': nanoseconds(loop),
      '`redact`': nanoseconds(plain),
      Ratio: times(loop / plain),
      'With `encoded`': nanoseconds(encoded),
      'Its ratio': times(loop / encoded),
    })),
  );
  const worst = (name) => Math.min(...results.map((result) => result.loop / result[name]));
  return [
    target('`redact` on a line, against a loop of `replaceAll`', worst('plain'), { atLeast: 2 }),
    target('The same with `encoded`', worst('encoded'), { atLeast: 0.5 }),
  ];
}

/** No peer does this, so the table shows what each option costs. */
async function streams() {
  const repeated = (text) => Buffer.alloc(SIZE, text);
  const texts = {
    ...Object.fromEntries(
      ['English', 'Chinese', 'Code', 'Logs'].map((name) => [name, corpus(name, SIZE).bytes]),
    ),
    'JSON logs': repeated(logLines(LINES, 'JSON').join('\n')),
    'Coloured logs': repeated(
      logLines(LINES, 'Text').join('\n').replaceAll('INFO', '\x1b[32mINFO\x1b[39m'),
    ),
    'Nothing but escapes': repeated('%41\\u0042&#67;'),
  };
  const folded = compileKeywords(SECRETS, { ignoreCase: true });
  const rows = [];
  for (const [name, bytes] of Object.entries(texts)) {
    const chunks = Array.from({ length: SIZE / CHUNK }, (_, index) =>
      bytes.subarray(index * CHUNK, (index + 1) * CHUNK),
    );
    const through =
      (matcher, options, inputs = chunks) =>
      () => {
        const redactor = createRedactor(matcher, options);
        let length = 0;
        for (const input of inputs)
          for (const output of redactor.push(input)) length += output.length;
        return redactor.end().reduce((sum, output) => sum + output.length, length);
      };
    const strings = chunks.map(String);
    const { result: _, ...milliseconds } = await race(
      {
        Exact: through(secrets),
        '`ignoreCase`': through(folded),
        '`encoded`': through(secrets, { encoded: true }),
      },
      { rounds: 5 },
    );
    const inStrings = { '`encoded`, strings': through(secrets, { encoded: true }, strings) };
    const { result: __, ...forStrings } = await race(inStrings, { rounds: 5 });
    const speeds = Object.entries({ ...milliseconds, ...forStrings }).map(([key, time]) => [
      key,
      figure(SIZE / time / 1000),
    ]);
    rows.push({ Text: name, ...Object.fromEntries(speeds) });
  }
  printTable('Masking 20 secrets in chunks of 64 KiB, MB/s', rows);
}

export async function run() {
  const targets = await lines();
  await streams();
  return targets;
}
