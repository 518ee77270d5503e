// Globs. The packages for them give `(`, `!`, `+` and dots a meaning that grep and ripgrep do not,
// and make regular expressions, which can take exponential time. Here a match is O(name × glob).

/** A test of one character of a name, or of one name of a path. A star takes any number of them. */
type Part = ((item: string) => boolean) | '*';

/** Each pair of braces multiplies a glob. */
const MOST_ALTERNATIVES = 4096;

const CLASSES = new Map(
  Object.entries({
    alnum: '[\\p{Alphabetic}\\p{Nd}]',
    alpha: '(?![0-9])[\\p{Alphabetic}\\p{Nd}]',
    blank: '[\\t\\p{Zs}]',
    cntrl: '\\p{Cc}',
    digit: '[0-9]',
    graph: '[^\\s\\p{Cc}]',
    lower: '\\p{Lowercase}',
    print: '\\P{Cc}',
    punct: '[^\\s\\p{Cc}\\p{Alphabetic}\\p{Nd}]',
    space: '\\s',
    upper: '\\p{Uppercase}',
    xdigit: '[0-9A-Fa-f]',
  }),
);

/** In brackets: a class, a character that is named or escaped, or any other. */
const MEMBER = /\[:([a-z]*):\]|\[\.(.)\.\]|\[=(.)=\]|\\(.)|(.)/suy;

/** A glob for one name, as POSIX's fnmatch and grep read it. */
export function compileGlob(glob: string): (name: string) => boolean {
  if (!/[*?[\\]/.test(glob)) return (name) => name === glob;
  const parts = parse(glob);
  return (name) => matches(parts, [...name]);
}

/** A glob for the names of a path. `**` is any number of them. */
export function compilePathGlob(glob: string): (path: string[]) => boolean {
  const names = glob.split('/').filter((name) => name !== '' && name !== '.');
  // What is inside a directory does not include the directory itself.
  if (names.at(-1) === '**') names.push('*');
  const parts = names.map((name): Part => (name === '**' ? '*' : compileGlob(name)));
  return (path) => matches(parts, path);
}

function matches(parts: Part[], items: string[]): boolean {
  let part = 0;
  /** The part after the last star, and where that star's match ends. */
  let retryPart = -1;
  let retryAt = 0;
  for (let at = 0; at < items.length; ) {
    const test = parts[part++];
    if (test === '*') {
      retryPart = part;
      retryAt = at;
    } else if (test?.(items[at])) at++;
    else if (retryPart < 0) return false;
    else {
      part = retryPart;
      at = ++retryAt;
    }
  }
  while (parts[part] === '*') part++;
  return part === parts.length;
}

/** The globs that `{a,b}` stands for. It expands the first pair to close, and then the rest. */
export function expandBraces(glob: string): string[] {
  /** For each open brace, where it and its commas stand. */
  const open: number[][] = [];
  for (let at = 0; at < glob.length; at++) {
    if (glob[at] === '\\') at++;
    else if (glob[at] === '[') at = (parseBracket(glob, at + 1)?.end ?? at + 1) - 1;
    else if (glob[at] === '{') open.push([at]);
    else if (glob[at] === ',') open.at(-1)?.push(at);
    else if (glob[at] === '}' && open.length > 0) {
      const cuts = open[open.length - 1];
      const [before, after] = [glob.slice(0, cuts[0]), glob.slice(at + 1)];
      const globs = cuts.flatMap((cut, index) =>
        expandBraces(before + glob.slice(cut + 1, cuts[index + 1] ?? at) + after),
      );
      if (globs.length <= MOST_ALTERNATIVES) return globs;
      throw new Error(`the braces of a glob may give at most ${MOST_ALTERNATIVES} alternatives`);
    }
  }
  return [glob];
}

function parse(glob: string): Part[] {
  const parts: Part[] = [];
  for (let at = 0; at < glob.length; ) {
    const bracket = glob[at] === '[' && parseBracket(glob, at + 1);
    if (bracket) {
      parts.push(bracket.test);
      at = bracket.end;
      continue;
    }
    const isEscaped = glob[at] === '\\' && at + 1 < glob.length;
    // A last backslash stands for itself only in a plain name.
    if (glob[at] === '\\' && !isEscaped && /[*?[]/.test(glob.replace(/\\./gs, '')))
      return [() => false];
    if (isEscaped) at++;
    const [literal] = glob.slice(at, at + 2);
    at += literal.length;
    if (literal === '*' && !isEscaped) parts.push('*');
    else parts.push(literal === '?' && !isEscaped ? () => true : (other) => other === literal);
  }
  return parts;
}

/** Gives nothing if the bracket is never closed, and so is an ordinary character. */
function parseBracket(glob: string, start: number): { test: Part; end: number } | undefined {
  const isNegated = glob[start] === '!' || glob[start] === '^';
  const tests: ((character: string) => boolean)[] = [];
  let at = isNegated ? start + 1 : start;
  function readMember(): { className?: string; code: number } {
    MEMBER.lastIndex = at;
    const [whole, className, ...characters] = MEMBER.exec(glob) as RegExpExecArray;
    at += whole.length;
    return { className, code: codeOf(characters.join('')) };
  }
  while (glob[at] !== ']' || tests.length === 0) {
    if (at === glob.length) return undefined;
    const { className, code: low } = readMember();
    if (className !== undefined) {
      const members = new RegExp(CLASSES.get(className) ?? '[]', 'u');
      tests.push((character) => members.test(character));
      continue;
    }
    const isRange = glob[at] === '-' && (glob[at + 1] ?? ']') !== ']';
    if (isRange) at++;
    const high = isRange ? readMember().code : low;
    tests.push((character) => codeOf(character) >= low && codeOf(character) <= high);
  }
  return { test: (character) => tests.some((test) => test(character)) !== isNegated, end: at + 1 };
}

function codeOf(character: string): number {
  return character.codePointAt(0) ?? -1;
}
