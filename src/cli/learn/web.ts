import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { bytesOf } from '../arguments.js';
import { defineCommand } from '../command.js';
import { describeError, errorCode, UsageError } from '../errors.js';
import { print } from '../output.js';
import { escapeControls } from '../terminal.js';
import type { TerminalWords } from './english.js';
import { examples, translated } from './language.js';
import { expectOperands, languageOption, refuseTogether } from './options.js';
import { asOnePage, readSite, serve } from './site.js';

const HOST = '127.0.0.1';
/** The year of the paper. A fixed port keeps bookmarks working from one run to the next. */
const USUAL_PORT = 1977;
const HIGHEST_PORT = 65535;

export default translated('web', (words, language) =>
  defineCommand(
    {
      usage: ['kmp web [OPTION...]'],
      description: words.help.web.description,
      options: {
        port: { value: 'NUM', minimum: 0, help: words.help.web.port(USUAL_PORT) },
        export: { value: 'FILE', help: words.help.web.export },
        lang: languageOption(words),
      },
      examples: examples(
        words.help.web.examples,
        'kmp web',
        'kmp web --port 8080 --lang zh',
        'kmp web --export kmp.html',
      ),
      async run({ values, operands }) {
        const { port, export: path } = values;
        expectOperands(operands, words);
        refuseTogether(values, words, 'export', 'port');
        if (port !== undefined && port > HIGHEST_PORT) {
          throw new UsageError(words.errors.portTooHigh(port, HIGHEST_PORT));
        }
        // Unless it is told one, the page follows its reader's browser and not this terminal.
        const chosen = values.lang ? language : undefined;
        if (path !== undefined) {
          save(path, asOnePage(readSite(), chosen), words);
          print(`${words.exported(escapeControls(path))}\n`);
          return 0;
        }
        const server = createServer(serve(readSite()));
        const url = `http://${HOST}:${await listen(server, port, words)}/${chosen ? `#lang=${chosen}` : ''}`;
        print(`${words.serving(url)}\n`);
        await once(server, 'close');
        return 0;
      },
    },
    words.phrases,
  ),
);

function save(path: string, page: string, words: TerminalWords): void {
  if (path === '') throw new UsageError(words.phrases.needsValue('--export', 'FILE'));
  try {
    writeFileSync(bytesOf(path), page);
  } catch (error) {
    throw new Error(words.errors.cannotWrite(path, causeOf(error, words)));
  }
}

/** Gives the port that was taken. */
async function listen(
  server: Server,
  port: number | undefined,
  words: TerminalWords,
): Promise<number> {
  try {
    await once(server.listen(port ?? USUAL_PORT, HOST), 'listening');
    return (server.address() as AddressInfo).port;
  } catch (error) {
    if (port === undefined && errorCode(error) === 'EADDRINUSE') return listen(server, 0, words);
    throw new Error(words.errors.cannotListen(port ?? USUAL_PORT, causeOf(error, words)));
  }
}

function causeOf(error: unknown, { errors }: TerminalWords): string {
  return errors.causes[errorCode(error) ?? ''] ?? describeError(error);
}
