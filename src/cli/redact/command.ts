import type { Readable } from 'node:stream';
import { partsOf } from '../../stream/redact/parts.js';
import { checkText } from '../arguments.js';
import { defineCommand } from '../command.js';
import { describeError, errorCode, UsageError } from '../errors.js';
import { EncodingCheck } from '../files/encoding-check.js';
import { checkEncoding, ENCODING_OPTION } from '../files/encoding-option.js';
import { SYSTEM_PATHS } from '../files/paths.js';
import { type Source, sourceOf } from '../files/read.js';
import { outputTo } from '../files/rewrite.js';
import { openText, type ReadOptions, withText } from '../files/text.js';
import type { CommandLine, Options } from '../options.js';
import { print, printError, warn } from '../output.js';
import { Writer } from '../writer.js';
import { LineWriter, type Write } from './line-writer.js';
import { Masker } from './masker.js';
import { openPipe, readerOf } from './pipes.js';
import { SecretSources } from './secrets.js';

const OPTIONS = {
  file: { short: 'f', value: 'FILE', repeats: true, help: 'secrets from FILE, one a line' },
  env: {
    value: 'NAME',
    repeats: true,
    help: "the secret in the environment variable NAME, which may be a glob such as '*_TOKEN'",
  },
  dotenv: {
    value: 'FILE',
    repeats: true,
    help: 'the values of a .env file, but for those under six characters',
  },
  names: { value: 'GLOB', repeats: true, help: 'of a .env file, only the names that match' },
  encoded: { help: 'also in Base64 or hex, or escaped as in JSON, URLs, HTML and shells' },
  mask: { value: 'TEXT', help: 'what stands in for a secret, instead of ***' },
  encoding: ENCODING_OPTION,
  run: {
    value: 'COMMAND',
    takesRest: true,
    help: 'run all that follows, and mask its output and its errors',
  },
} as const satisfies Options;

export default defineCommand({
  usage: [
    'kmp redact {-f FILE | --env NAME | --dotenv FILE}... [FILE...]',
    'kmp redact [OPTION...] --run COMMAND [ARGUMENT...]',
  ],
  description:
    'Copies files, or standard input, to standard output with each secret masked. It holds back ' +
    'only what could still become a secret, so it suits live logs. Secrets are never arguments, ' +
    'which other users can see. The exit status is 0, or 2 after an error. With --run it is ' +
    "the command's. A pipe hides that a command failed, unless the shell has `set -o pipefail`.",
  options: OPTIONS,
  examples: [
    ['kmp redact --dotenv .env --encoded --run npm test', 'Keep secrets out of a build log'],
    ["set -o pipefail; ./deploy.sh 2>&1 | kmp redact --env '*_TOKEN'", 'The same in a pipe'],
    ["kmp redact -f secrets.txt --mask '[hidden]' app.log", 'Clean a log before sharing it'],
  ],
  run,
});

async function run({ values, operands }: CommandLine<typeof OPTIONS>): Promise<number> {
  const { env: variables = [], file: lists = [], dotenv = [], names = [], mask = '***' } = values;
  const commandLine = values.run?.slice(values.run[0] === '--' ? 1 : 0);
  if (variables.length + lists.length + dotenv.length === 0) {
    throw new UsageError('name the secrets with -f FILE, --env NAME or --dotenv FILE');
  }
  if (names.length > 0 && dotenv.length === 0) throw new UsageError('--names needs --dotenv FILE');
  if (commandLine && !commandLine[0]) throw new UsageError('--run needs a COMMAND');
  if (commandLine && operands.length > 0) throw new UsageError('give either files or --run');
  checkText(mask, '--mask');
  for (const argument of commandLine ?? []) checkText(argument, 'an argument of --run');
  const files = operands.length > 0 ? SYSTEM_PATHS.expand(operands) : ['-'];
  if ([...lists, ...dotenv].includes('-') && files.includes('-')) {
    throw new UsageError('standard input cannot hold both the secrets and the text');
  }

  const secrets = new SecretSources();
  let encoding: string | undefined;
  let failure: string | undefined;
  try {
    for (const [index, name] of variables.entries()) secrets.addVariables(name, index);
    encoding = await checkEncoding(values.encoding);
    for (const file of lists) await secrets.addList(file, encoding);
    await secrets.addDotenvs(dotenv, names, encoding);
  } catch (error) {
    failure = describeError(error);
  }
  const masker = new Masker(secrets.list, !!values.encoded);
  /** A file's name may hold a secret, or be one that was given in the wrong place. */
  const report = (message: string) => warn(masker.maskMessage(message));
  for (const message of failure ? [failure] : secrets.warnings) report(message);
  if (failure) return 2;

  const needles = secrets.list.flatMap((secret) => [secret, ...(partsOf(secret) as string[])]);
  const options: ReadOptions = {
    encoding,
    needles,
    compressed: 'refuse',
    tracksOffsets: true,
    encodingCheck: new EncodingCheck({
      needles,
      isThorough: true,
      report({ source, message, isMissed }) {
        // A stray byte must not end a live log, but a secret that was seen must not get through.
        if (isMissed) throw new Error(message);
        report(`${source.name}: ${message}`);
      },
    }),
    onWarning: ({ name }, message) => report(`${name}: ${message}`),
  };
  let hasFailed = false;

  /** Copies a source, or the `stream` that goes by its name. */
  async function copy(source: Source, write: Write, stream?: Readable): Promise<void> {
    const output = outputTo(new Writer(write));
    let pipe = stream;
    try {
      pipe ??= await openPipe(source);
      if (pipe)
        await masker.copy(await openText(source, readerOf(pipe), options), mask, output, true);
      else await withText(source, options, (text) => masker.copy(text, mask, output));
    } catch (error) {
      pipe?.destroy();
      output.flush();
      report(`${source.name}: ${describeError(error)}`);
      hasFailed = true;
    }
  }

  if (!commandLine) {
    for (const file of files) await copy(sourceOf(file), print);
    return hasFailed ? 2 : 0;
  }
  const { runChild } = await import('./child.js');
  async function copyLines(name: string, write: Write, stream: Readable): Promise<void> {
    const lines = new LineWriter(write);
    await copy({ name }, (bytes) => lines.write(bytes), stream);
    lines.flush();
  }
  try {
    const status = await runChild(commandLine, (output, errors) =>
      Promise.all([
        copyLines("the command's output", print, output),
        copyLines("the command's errors", printError, errors),
      ]),
    );
    return hasFailed ? 2 : status;
  } catch (error) {
    const isMissing = errorCode(error) === 'ENOENT';
    const advice = /\s/.test(commandLine[0]) ? "; for a line of shell, use --run sh -c '…'" : '';
    report(
      `cannot run ${commandLine[0]}: ${isMissing ? `not found${advice}` : describeError(error)}`,
    );
    // As in a shell.
    return isMissing ? 127 : 126;
  }
}
