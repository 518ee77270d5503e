// Gathers the secrets from variables, lists and .env files. No message shows one.
import { compileGlob } from '../files/glob.js';
import { readList } from '../files/lists.js';
import { splitLines } from '../files/split-lines.js';
import type { Variable } from './dotenv.js';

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

export class SecretSources {
  readonly list: string[] = [];
  /** To be shown once all secrets are known, and can be masked in them. */
  readonly warnings: string[] = [];

  /** `pattern` is a name or a glob, and `index` says which `--env` it is. */
  addVariables(pattern: string, index: number): void {
    const described = describeVariable(pattern, index);
    if (process.env[pattern] !== undefined || !/[*?[]/.test(pattern)) {
      this.addVariable(pattern, `the variable ${described}`);
      return;
    }
    const matches = compileGlob(pattern);
    const variables = Object.entries(process.env as Record<string, string>).filter(
      ([name, value]) => matches(name) && value.trim(),
    );
    if (variables.length === 0)
      throw new Error(`no variable that is set matches the glob ${described}`);
    // A glob also catches switches, such as `USE_TOKEN=1`.
    const short = variables.filter(([, value]) => isShort(value)).map(([name]) => name);
    for (const [name] of variables) {
      if (!short.includes(name)) this.addVariable(name, `the variable ${name}`);
    }
    this.warnOfShort('--env', short, '--env with a whole name takes secrets of any length');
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

  /** With `globs`, only the variables that match one of them count. */
  async addDotenvs(files: string[], globs: string[], encoding: string | undefined): Promise<void> {
    const tests = globs.map(compileGlob);
    const names: string[] = [];
    for (const file of files) {
      const { parseDotenv } = await import('./dotenv.js');
      const { variables, unreadLines } = parseDotenv(await readList(file, encoding), file);
      if (variables.length === 0) throw new Error(`${file}: holds no NAME=value`);
      if (unreadLines.length > 0) {
        const others = unreadLines.length > 1 ? `, nor are ${unreadLines.length - 1} more` : '';
        this.warnings.push(
          `${file}: line ${unreadLines[0]} is not NAME=value and is not masked${others}; ` +
            'put a value of several lines in quotes, or list secrets with -f',
        );
      }
      const wanted = variables.filter(
        ({ name }) => tests.length === 0 || tests.some((test) => test(name)),
      );
      for (const { name } of wanted) names.push(name);
      this.addValues(file, wanted);
    }
    const unmatched = tests.findIndex((test) => !names.some(test));
    if (unmatched >= 0) {
      const glob = isName(globs[unmatched]) ? globs[unmatched] : `number ${unmatched + 1}`;
      const message = `--names ${glob} matches no name in ${files.join(', ')}`;
      if (names.length === 0) throw new Error(message);
      this.warnings.push(message);
    }
  }

  private addValues(file: string, variables: Variable[]): void {
    const values = variables.flatMap(({ values, others }) => [...values, ...others]);
    this.add([...new Set(values.filter((value) => !isShort(value)))]);
    const short = variables.filter(({ values, isUnknown }) => !isUnknown && values.every(isShort));
    // The last line of an unquoted key in Base64 reads as a name and its padding as a value.
    const names = short.map(({ name, values }) => {
      return /^=?$/.test(values[0]) && /^(?=.*[a-z])(?=.*[A-Z])[^_]{12,}$/.test(name)
        ? '(a line of Base64)'
        : name;
    });
    this.warnOfShort(file, names, '-f and --env take secrets of any length');
    const unknown = variables.filter(({ isUnknown }) => isUnknown).map(({ name }) => name);
    if (unknown.length > 0) {
      this.warnings.push(
        `${file}: may not be masked, as their values depend on a command or an unset variable: ` +
          `${unknown.join(', ')}; load the file first, and name them with --env`,
      );
    }
  }

  private addVariable(name: string, variable: string): void {
    const value = process.env[name] ?? '';
    // Node has lost such bytes, so the secret would not be found.
    if (value.includes('\ufffd')) throw new Error(`${variable} is not valid UTF-8`);
    if (this.add([value]) === 0) throw new Error(`${variable} is not set, or is empty`);
    if (QUOTES.form.test(value.trim())) {
      this.warnings.push(`${variable} ${QUOTES.looks}, and is masked only with them`);
    }
  }

  private warnOfShort(source: string, names: string[], advice: string): void {
    if (names.length === 0) return;
    this.warnings.push(
      `${source}: not masked, as their values have under ${SHORTEST_VALUE} characters: ` +
        `${names.join(', ')}; ${advice}`,
    );
  }

  /** White space around a secret is rarely part of it, and must not let the rest through. */
  private add(texts: string[]): number {
    const found = texts.map((text) => text.trim()).filter(Boolean);
    for (const secret of found) this.list.push(secret);
    return found.length;
  }
}

function isShort(value: string): boolean {
  return [...value.trim().slice(0, 2 * SHORTEST_VALUE)].length < SHORTEST_VALUE;
}

function describeVariable(pattern: string, index: number): string {
  return isName(pattern) ? pattern : `of --env number ${index + 1}`;
}

/** `--env $TOKEN` is an easy slip, and then what stands for the name is the secret. */
function isName(pattern: string): boolean {
  const looksLikeName = /^([A-Z*?]+|[A-Z0-9*?]+(_[A-Z0-9*?]+)+)$/.test(pattern);
  return looksLikeName && !Object.values(process.env).includes(pattern);
}
