// One glob, as POSIX's fnmatch reads it. The packages for globs add rules of their own for slashes,
// dots, braces and names that equal the glob, and grep has none of them.

/** A test of one character, or else a star. */
type Part = ((character: string) => boolean) | '*';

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

/** Matching takes O(name × glob) time, where a regular expression could take exponential time. */
export function compileGlob(glob: string): (name: string) => boolean {
  const parts = parse(glob);
  return (name) => {
    const characters = [...name];
    let part = 0;
    /** The part after the last star, and where that star's match ends. */
    let retry = { part: -1, at: 0 };
    for (let at = 0; at < characters.length; ) {
      const test = parts[part++];
      if (test === '*') retry = { part, at };
      else if (test?.(characters[at])) at++;
      else if (retry.part < 0) return false;
      else [part, at] = [retry.part, ++retry.at];
    }
    return parts.slice(part).every((test) => test === '*');
  };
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
