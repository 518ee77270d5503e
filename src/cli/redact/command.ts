import { checkText } from '../arguments.js';
import { defineCommand } from '../command.js';
import { describeError, UsageError } from '../errors.js';
import { EncodingCheck } from '../files/encoding-check.js';
import { checkEncoding, ENCODING_OPTION } from '../files/encoding-option.js';
import { SYSTEM_PATHS } from '../files/paths.js';
import { sourceOf } from '../files/read.js';
import { outputTo, rewrite } from '../files/rewrite.js';
import { type TextOptions, withText } from '../files/text.js';
import type { CommandLine, Options } from '../options.js';
import { warn } from '../output.js';
import { Writer } from '../writer.js';
import { Masker } from './masker.js';
import { Secrets } from './secrets.js';

const OPTIONS = {
  file: { short: 'f', value: 'FILE', repeats: true, help: 'secrets from FILE, one a line' },
  env: { value: 'NAME', repeats: true, help: 'the secret in the environment variable NAME' },
  dotenv: {
    value: 'FILE',
    repeats: true,
    help: 'the values of a .env file, but for those under six characters',
  },
  encoded: { help: 'also in Base64, hex, percent-encoded or escaped for JSON' },
  mask: { value: 'TEXT', help: 'what stands in for a secret, instead of ***' },
  encoding: ENCODING_OPTION,
} as const satisfies Options;

export default defineCommand({
  usage: ['kmp redact {-f FILE | --env NAME | --dotenv FILE}... [FILE...]'],
  description:
    'Copies files, or standard input, to standard output with each secret masked. It holds back ' +
    'only what could still become a secret, so it suits live logs. Secrets are never arguments, ' +
    'which other users can see. The exit status is 0, or 2 after an error.',
  options: OPTIONS,
  examples: [
    ['./deploy.sh 2>&1 | kmp redact --env API_TOKEN', 'Keep a token out of a build log'],
    ['npm test 2>&1 | kmp redact --dotenv .env --encoded', 'Every value, in its encoded forms too'],
    ["kmp redact -f secrets.txt --mask '[hidden]' app.log", 'Clean a log before sharing it'],
  ],
  run,
});

async function run({ values, operands }: CommandLine<typeof OPTIONS>): Promise<number> {
  const { env: variables = [], file: lists = [], dotenv = [], mask = '***' } = values;
  if (variables.length + lists.length + dotenv.length === 0) {
    throw new UsageError('name the secrets with -f FILE, --env NAME or --dotenv FILE');
  }
  checkText(mask, '--mask');
  const files = operands.length > 0 ? SYSTEM_PATHS.expand(operands) : ['-'];
  if ([...lists, ...dotenv].includes('-') && files.includes('-')) {
    throw new UsageError('standard input cannot hold both the secrets and the text');
  }

  const secrets = new Secrets();
  let encoding: string | undefined;
  let failure: string | undefined;
  try {
    for (const [index, name] of variables.entries()) secrets.addVariable(name, index);
    encoding = await checkEncoding(values.encoding);
    for (const file of lists) await secrets.addList(file, encoding);
    for (const file of dotenv) await secrets.addDotenv(file, encoding);
  } catch (error) {
    failure = describeError(error);
  }
  const masker = new Masker(secrets.list, !!values.encoded);
  /** A file's name may hold a secret, or be one that was given in the wrong place. */
  const report = (message: string) => warn(masker.maskMessage(message));
  for (const message of failure ? [failure] : secrets.warnings) report(message);
  if (failure) return 2;

  const options: TextOptions = {
    encoding,
    needles: secrets.list,
    compressed: 'refuse',
    tracksOffsets: true,
    encodingCheck: new EncodingCheck({
      needles: secrets.list,
      isThorough: true,
      report({ source, message, isMissed }) {
        // A stray byte must not end a live log, but a secret that was seen must not get through.
        if (isMissed) throw new Error(message);
        report(`${source.name}: ${message}`);
      },
    }),
    onWarning: ({ name }, message) => report(`${name}: ${message}`),
  };
  const output = outputTo(new Writer());
  let status = 0;
  for (const source of files.map((file) => sourceOf(file))) {
    try {
      await withText(source, options, (text) =>
        rewrite(text, (edits) => masker.scanner(edits, mask), output),
      );
    } catch (error) {
      output.flush();
      report(`${source.name}: ${describeError(error)}`);
      status = 2;
    }
  }
  return status;
}
