// Reads assignments as a shell would, and runs nothing.

/** Stands in a value for what only running the file would tell. No variable can hold it. */
export const UNKNOWN = '\0';
/** Stands for a variable that the file names on purpose, and that is not set here. */
export const UNSET = '\x01';

/** Variables that double each other would soon fill the memory. */
const LONGEST_EXPANSION = 2 ** 20;
const DECLARATION = /^(export|readonly|declare|typeset|local)$/;
/** As in `APP_NAME=Acme Corporation`. It would be masked all over a log. */
const PLAIN_WORD = /^\p{Lu}?\p{Ll}*$/u;

/** Inside `$'…'`. */
const ESCAPE_OR_TEXT =
  /[^'\\]+|\\(?:x([\da-fA-F]{1,2})|([0-7]{1,3})|u([\da-fA-F]{1,4})|U([\da-fA-F]{1,8})|(.))/suy;
const ESCAPES = [...'abeEfnrtv\\\'"?'];
const ESCAPED = '\x07\b\x1b\x1b\f\n\r\t\v\\\'"?';

export type Lookup = (name: string) => string | undefined;

export interface Assignment {
  name: string;
  value: string;
  /** The range of its command in the file. */
  start: number;
  end: number;
}

export interface Script {
  /** The assignments that last when the file is sourced. */
  assignments: Assignment[];
  /** Pieces of values without quotes, which the shell takes for commands and names in its errors. */
  commands: [name: string, piece: string][];
}

/** What comes of sourcing a file. */
export function readScript(file: string, environment: Lookup): Script {
  const script: Script = { assignments: [], commands: [] };
  const variables = new Map<string, string>();
  let pending = new Map<string, string>();
  let words: string[] = [];
  /** The last name that the line has assigned to. */
  let lastName: string | undefined;
  // The arguments of `export` are all expanded before the first takes effect.
  const lookup: Lookup = (name) =>
    (words.length === 0 ? pending.get(name) : undefined) ??
    variables.get(name) ??
    environment(name);
  const reader = new WordReader(file, lookup, false);
  while (reader.at < file.length) {
    const start = reader.at;
    words = [];
    pending = new Map();
    for (reader.take(/[ \t]*/y); !reader.take(/#.*|(?=[\n;&|<>()])|$/y); ) {
      const [, name, plus] = reader.take(/([A-Za-z_]\w*)(\+?)=/y) ?? [];
      const home = name && reader.take(/~(?=[/\s]|$)/y) ? (lookup('HOME') ?? '') : '';
      const value = home + reader.readWord(/[ \t\n;&|<>()]/);
      lastName = name ?? lastName;
      if (name) pending.set(name, (plus ? (lookup(name) ?? '') : '') + value);
      else words.push(value);
      reader.take(/([ \t]|\\\n)*/y);
    }
    if (reader.hasOpenQuote) {
      // The shell would stop here. The lines after it are still worth reading.
      reader.hasOpenQuote = false;
      reader.at = start;
      reader.take(/.*/y);
    } else if (words.length === 0 || DECLARATION.test(words[0])) {
      for (const [name, value] of pending) {
        variables.set(name, value);
        script.assignments.push({ name, value, start, end: reader.at });
      }
    } else if (lastName && !PLAIN_WORD.test(words[0])) {
      script.commands.push([lastName, words[0]]);
    }
    // An assignment after a lone `&` is the rest of a URL, and no secret by itself.
    if (reader.take(/&&|&\w+=\S*|./sy)?.[0] === '\n') lastName = undefined;
  }
  return script;
}

/** Expands the variables in a value as Docker Compose does, where `$$` is a dollar. */
export function expandAsCompose(value: string, lookup: Lookup): string {
  return new WordReader(value, lookup, true).readWord(/$^/);
}

/** Resolves quotes, escapes and variables. */
class WordReader {
  at = 0;
  hasOpenQuote = false;

  constructor(
    private readonly text: string,
    private readonly lookup: Lookup,
    /** Then only dollars mean anything. */
    private readonly isCompose: boolean,
  ) {}

  /** Moves past a sticky pattern if it matches here. */
  take(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.text) ?? undefined;
    if (match) this.at = pattern.lastIndex;
    return match;
  }

  /** Reads up to a character that matches `end` and is not quoted. */
  readWord(end: RegExp, isQuoted = false): string {
    const { text } = this;
    let word = '';
    while (this.at < text.length && !end.test(text[this.at])) {
      const character = text[this.at++];
      if (character === '$') {
        const expansion = this.readDollar(isQuoted);
        word += word.length + expansion.length > LONGEST_EXPANSION ? UNKNOWN : expansion;
      } else if (this.isCompose) word += character;
      else if (character === '\\') word += this.readEscaped(isQuoted);
      else if (character === '"') word += this.close('"', this.readWord(/"/, true));
      else if (character === "'" && !isQuoted) word += this.close("'", this.take(/[^']*/y)?.[0]);
      else if (character === '`') word += this.close('`', this.take(/[^`]*/y) && UNKNOWN);
      else word += character + this.take(/\w*/y)?.[0];
    }
    return word;
  }

  private close(closing: string, content = ''): string {
    if (this.text[this.at] === closing) this.at++;
    else this.hasOpenQuote = true;
    return content;
  }

  private readEscaped(isQuoted: boolean): string {
    const escaped = this.take(isQuoted ? /[$`"\\\n]/y : /./sy)?.[0] ?? '\\';
    return escaped === '\n' ? '' : escaped;
  }

  private readDollar(isQuoted: boolean): string {
    const name = this.take(/[A-Za-z_]\w*/y)?.[0];
    // `$dor` is more likely the end of a password than a variable that is missing.
    if (name) return this.lookup(name) ?? (/^[A-Z][A-Z\d_]{2,}$/.test(name) ? UNSET : '');
    if (this.take(/\{/y)) return this.close('}', this.readBraces(isQuoted));
    if (this.isCompose) return this.take(/\$/y)?.[0] ?? '$';
    if (this.take(/[1-9@*!]/y)) return '';
    if (this.take(/[#?]/y)) return '0';
    if (this.take(/[$0-]/y)) return UNKNOWN;
    if (this.take(/\(/y)) return this.skipCommand();
    if (isQuoted) return '$';
    if (this.take(/'/y)) return this.close("'", this.readEscapes());
    return this.take(/(?=")/y) ? '' : '$';
  }

  /** After `${`. */
  private readBraces(isQuoted: boolean): string {
    const [, name, colon, operator] = this.take(/([A-Za-z_]\w*)(?:(:?)([-=+?])|(?=\}))/y) ?? [];
    const word = this.readWord(/\}/, isQuoted);
    if (!name) return UNKNOWN;
    const value = this.lookup(name);
    const isSet = value !== undefined && !(colon && value.replaceAll(UNSET, '') === '');
    if (operator === '+') return isSet ? word : '';
    if (isSet) return value;
    return operator === '-' || operator === '=' ? word : UNSET;
  }

  /** After `$(`. */
  private skipCommand(): string {
    for (let depth = 1; depth > 0 && !this.hasOpenQuote; ) {
      this.readWord(/[()]/);
      if (this.take(/\(/y)) depth++;
      else if (this.take(/\)/y)) depth--;
      else this.hasOpenQuote = true;
    }
    return UNKNOWN;
  }

  /** After `$'`. Its numbers are bytes of UTF-8, but for those of `\u`. */
  private readEscapes(): string {
    const bytes: Buffer[] = [];
    for (let match = this.take(ESCAPE_OR_TEXT); match; match = this.take(ESCAPE_OR_TEXT)) {
      const [whole, hex, octal, short, long, other] = match;
      const codePoint = Math.min(Number.parseInt(short ?? long, 16), 0x10ffff);
      if (hex || octal) bytes.push(Buffer.of(Number.parseInt(hex ?? octal, hex ? 16 : 8)));
      else if (short || long) bytes.push(Buffer.from(String.fromCodePoint(codePoint)));
      else bytes.push(Buffer.from(ESCAPED[ESCAPES.indexOf(other)] ?? whole));
    }
    return Buffer.concat(bytes).toString();
  }
}
