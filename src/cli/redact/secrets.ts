// Gathers the secrets from variables, lists and .env files. No message shows one.
import { readList } from '../files/lists.js';
import { splitLines } from '../files/split-lines.js';

/** Shorter values, such as `true` and `3000`, would be masked all over the text. */
const SHORTEST_VALUE = 6;

const QUOTES = { form: /^["'`“‘].*["'`”’][,;]?$/s, looks: 'is in quotes' };
/** Secrets with something around them, which the text is unlikely to repeat. */
const WRAPPINGS = [
  // The padding of Base64 is no assignment.
  { form: /^(export\s+)?[A-Za-z_][\w.-]*\s*=\s*[^=\s]/, looks: 'looks like NAME=value' },
  { form: /^["']?[A-Za-z_][\w.-]*["']?:\s+\S/, looks: 'looks like NAME: value' },
  QUOTES,
];

export class Secrets {
  readonly list: string[] = [];
  /** To be shown once all secrets are known, and can be masked in them. */
  readonly warnings: string[] = [];

  /** `index` says which `--env` this is. */
  addVariable(name: string, index: number): void {
    const value = process.env[name] ?? '';
    const variable = describeVariable(name, index);
    // Node has lost such bytes, so the secret would not be found.
    if (value.includes('\ufffd')) throw new Error(`${variable} is not valid UTF-8`);
    if (this.add([value]) === 0) throw new Error(`${variable} is not set, or is empty`);
    if (QUOTES.form.test(value.trim())) {
      this.warnings.push(`${variable} ${QUOTES.looks}, and is masked only with them`);
    }
  }

  async addList(file: string, encoding: string | undefined): Promise<void> {
    const lines = splitLines(await readList(file, encoding));
    if (this.add(lines) === 0) throw new Error(`${file}: holds no secret`);
    for (const { form, looks } of WRAPPINGS) {
      const index = lines.findIndex((line) => form.test(line.trim()));
      if (index < 0) continue;
      this.warnings.push(
        `${file}: line ${index + 1} ${looks}, and is masked only as a whole; ` +
          'list bare secrets, or use --dotenv for a .env file',
      );
    }
  }

  async addDotenv(file: string, encoding: string | undefined): Promise<void> {
    const { parseDotenv } = await import('./dotenv.js');
    const { entries, alternatives, unreadLines } = parseDotenv(
      await readList(file, encoding),
      file,
    );
    if (entries.length === 0) throw new Error(`${file}: holds no NAME=value`);
    const isShort = ([, value]: string[]) => [...value.trim()].length < SHORTEST_VALUE;
    const long = [...entries, ...alternatives].filter((entry) => !isShort(entry));
    this.add([...new Set(long.map(([, value]) => value))]);
    if (unreadLines.length > 0) {
      const others = unreadLines.length > 1 ? `, nor are ${unreadLines.length - 1} more` : '';
      this.warnings.push(
        `${file}: line ${unreadLines[0]} is not NAME=value and is not masked${others}; ` +
          'put a value of several lines in quotes, or list secrets with -f',
      );
    }
    // The last line of an unquoted key in Base64 reads as a name and its padding as a value.
    const names = entries.filter(isShort).map(([name, value]) => {
      return /^=?$/.test(value) && /^(?=.*[a-z])(?=.*[A-Z])[^_]{12,}$/.test(name)
        ? '(a line of Base64)'
        : name;
    });
    if (names.length > 0) {
      this.warnings.push(
        `${file}: not masked, as their values have under ${SHORTEST_VALUE} characters: ` +
          `${names.join(', ')}; -f and --env take secrets of any length`,
      );
    }
  }

  /** White space around a secret is rarely part of it, and must not let the rest through. */
  private add(texts: string[]): number {
    const found = texts.map((text) => text.trim()).filter(Boolean);
    for (const secret of found) this.list.push(secret);
    return found.length;
  }
}

/** `--env $TOKEN` is an easy slip, and then the name is the secret. */
function describeVariable(name: string, index: number): string {
  const isName =
    /^([A-Z]+|[A-Z0-9]+(_[A-Z0-9]+)+)$/.test(name) && !Object.values(process.env).includes(name);
  return isName ? `the variable ${name}` : `the variable of --env number ${index + 1}`;
}
