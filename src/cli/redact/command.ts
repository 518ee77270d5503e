import { compileKeywords } from '../../index.js';
import { RedactOperation } from '../../stream/operations/redact.js';
import { checkText } from '../arguments.js';
import { defineCommand } from '../command.js';
import { describeError, UsageError } from '../errors.js';
import { EncodingCheck } from '../files/encoding-check.js';
import { checkEncoding, ENCODING_OPTION } from '../files/encoding-option.js';
import { readList, splitLines } from '../files/lists.js';
import { sourceOf } from '../files/read.js';
import { REWRITABLE, rewrite } from '../files/rewrite.js';
import { spellingsOf } from '../files/spellings.js';
import { withText } from '../files/text.js';
import type { CommandLine, Options } from '../options.js';
import { print, warn } from '../output.js';

const OPTIONS = {
  file: { short: 'f', value: 'FILE', repeats: true, help: 'secrets from FILE, one a line' },
  env: { value: 'NAME', repeats: true, help: 'the secret in the environment variable NAME' },
  mask: { value: 'TEXT', help: 'what stands in for a secret, instead of ***' },
  encoding: ENCODING_OPTION,
} as const satisfies Options;

export default defineCommand({
  usage: ['kmp redact [OPTION...] {-f FILE | --env NAME}... [FILE...]'],
  description:
    'Copies files, or standard input, to standard output with each secret masked. It holds back ' +
    'only what could still become a secret, so it suits live logs. Secrets are never arguments, ' +
    'which other users can see. The exit status is 0, or 2 after an error.',
  options: OPTIONS,
  examples: [
    ['./deploy.sh 2>&1 | kmp redact --env API_TOKEN', 'Keep a token out of a build log'],
    ["kmp redact -f secrets.txt --mask '[hidden]' app.log", 'Clean a log before sharing it'],
  ],
  run,
});

async function run({ values, operands }: CommandLine<typeof OPTIONS>): Promise<number> {
  const { env: variables = [], file: lists = [], mask } = values;
  if (variables.length + lists.length === 0) {
    throw new UsageError('name the secrets with -f FILE or --env NAME');
  }
  if (mask) checkText(mask, '--mask');
  const files = operands.length > 0 ? operands : ['-'];
  if (lists.includes('-') && files.includes('-')) {
    throw new UsageError('standard input cannot hold both the secrets and the text');
  }

  const secrets: string[] = [];
  const matcher = () => compileKeywords(secrets.flatMap(spellingsOf));
  /** A file's name may hold a secret, or be one that was given in the wrong place. */
  function report(message: string): void {
    const operation = new RedactOperation(matcher());
    warn([...operation.push(message), ...operation.end()].join(''));
  }
  function add(texts: string[], complaint: string): void {
    // White space around a secret is rarely part of it, and must not let the rest through.
    const found = texts.map((text) => text.trim()).filter(Boolean);
    if (found.length === 0) throw new Error(complaint);
    for (const secret of found) secrets.push(secret);
  }

  let encoding: string | undefined;
  try {
    for (const [index, name] of variables.entries()) {
      const value = process.env[name] ?? '';
      const variable = describeVariable(name, index);
      // Node has lost such bytes, so the secret would not be found.
      if (value.includes('\ufffd')) throw new Error(`${variable} is not valid UTF-8`);
      add([value], `${variable} is not set, or is empty`);
    }
    encoding = await checkEncoding(values.encoding);
    for (const list of lists)
      add(splitLines(await readList(list, encoding)), `${list}: holds no secret`);
  } catch (error) {
    report(describeError(error));
    return 2;
  }

  const needle = matcher();
  const encodingCheck = new EncodingCheck(secrets, ({ name }, message, isMissed) => {
    // A stray byte must not end a live log, but a secret that was seen must not get through.
    if (isMissed) throw new Error(message);
    report(`${name}: ${message}`);
  });
  let status = 0;
  for (const source of files.map(sourceOf)) {
    try {
      await withText(source, { ...REWRITABLE, encoding, encodingCheck }, (text) =>
        rewrite(text, new RedactOperation(needle, { mask }), print),
      );
    } catch (error) {
      report(`${source.name}: ${describeError(error)}`);
      status = 2;
    }
  }
  return status;
}

/** `--env $TOKEN` is an easy slip, and then the name is the secret. */
function describeVariable(name: string, index: number): string {
  const isName =
    /^([A-Z]+|[A-Z0-9]+(_[A-Z0-9]+)+)$/.test(name) && !Object.values(process.env).includes(name);
  return isName ? `the variable ${name}` : `the variable of --env number ${index + 1}`;
}
