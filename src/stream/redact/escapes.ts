// The syntax of escapes. Characters are code points, or one of the special values below.

export const BACKSLASH = 0x5c;
/** More characters may complete the escape. */
export const UNFINISHED = -1;
export const NO_ESCAPE = -2;
/** Added to a byte beyond ASCII that an escape gave. It is part of UTF-8, or else Latin-1. */
export const ESCAPED_BYTE = 0x200000;
/** Added to a byte beyond ASCII that stood in the text as it is. */
export const RAW_BYTE = 0x400000;
/** What a terminal's colour sequence stands for. */
export const COLOUR = 0x600000;

/** In characters. It bounds what a stream holds back, and no encoder comes near it. */
export const LONGEST_ESCAPE = 48;

const LETTERS = 'abeEfnrtv';
const CONTROLS = '\x07\b\x1b\x1b\f\n\r\t\v';

/** HTML's names, in runs of characters that follow each other from the given one. */
const ENTITIES = {
  9: 'Tab NewLine',
  33: 'excl quot num dollar percnt amp apos lpar rpar ast plus comma hyphen period sol',
  58: 'colon semi lt equals gt quest commat',
  91: 'lbrack bsol rbrack Hat lowbar grave',
  123: 'lbrace vert rcub',
  160:
    'nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg plusmn ' +
    'sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave ' +
    'Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml ' +
    'ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute Ucirc Uuml Yacute THORN ' +
    'szlig agrave aacute acirc atilde auml aring aelig ccedil egrave eacute ecirc euml igrave iacute ' +
    'icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash ugrave uacute ucirc uuml ' +
    'yacute thorn yuml',
  8364: 'euro',
};
const SECOND_NAMES = { 91: 'lsqb', 93: 'rsqb', 123: 'lcub verbar rbrace' };

/** Each named entity, and each beginning of one. */
let entities: Map<string, number> | undefined;

/**
 * The character that `text` stands for, `UNFINISHED` or `NO_ESCAPE`. The text starts with `\`, `%`,
 * `&` or ESC, and was `UNFINISHED` without its last character, so only that one is checked.
 */
export function readEscape(text: string): number {
  if (text[0] === '\\') return readBackslash(text);
  if (text[0] === '&') return readEntity(text);
  if (text[0] === '%') {
    return text[1] === 'u' ? readDigits(text, 2, 4) : asByte(readDigits(text, 1, 2));
  }
  // Such digits are in no colour, but may be a secret's hex.
  if (/\d{4}|(\d\d:){3}\d\d/.test(text)) return NO_ESCAPE;
  // grep ends a colour with `[K`, and tput with `(B`.
  if (/^.(\[[\d;:]*[mK]|\(B)$/.test(text)) return COLOUR;
  return /^.(\[[\d;:]*|\()$/.test(text) ? UNFINISHED : NO_ESCAPE;
}

/** All that can be left of an escape without its start, by kind. Bytes beyond ASCII are UTF-8. */
const ESCAPE_ENDS = [
  /^(?:(?:U?0*(?:10|[\da-f])|u)[\da-f]{4}|x[\da-f]{2}|[\da-f]{1,4})$/i,
  /^(?:[abeEfnrtv]|\[?[\d;:]*[mK]|\(?B)$/,
  /^(?:[ux]?\{?[\da-f]*\}|#?\w*;)$/i,
  // The later bytes of a character, or the second half of a surrogate pair.
  /^[u\da-fA-F]{0,5}(?:(?:\xc2?[\x80-\xbf]){1,3}|\xef\xbf\xbd)$/,
];
/** The end of an escape that may stand for `%`, `\`, `&` or ESC, and so open another. */
const OPENING_END = /(?:^|2)[56]$|(?:^|5)c$|(?:^|1)b$|^0?(?:4[56]|1?3?[34])$|^e$|[;}]$/i;

/**
 * The lengths of the beginnings of a text that could finish an escape before it, as the `41` of
 * `41st-secret` does in `LIKE '%41st-secret'`. A few may be given that could not.
 */
export function escapeEndsIn(text: string, depth = 2): number[] {
  const ends: number[] = [];
  for (let end = 1; end <= Math.min(text.length, LONGEST_ESCAPE); end++) {
    const beginning = text.slice(0, end);
    if (!ESCAPE_ENDS.some((kind) => kind.test(beginning))) continue;
    ends.push(end);
    if (depth === 0 || !OPENING_END.test(beginning)) continue;
    for (const more of escapeEndsIn(text.slice(end), depth - 1)) ends.push(end + more);
  }
  return ends;
}

function readBackslash(text: string): number {
  const kind = text[1];
  if (text[2] === '{' && (kind === 'u' || kind === 'x')) return readUntil('}', text, 3, 16);
  if (kind === 'x') return asByte(readDigits(text, 2, 2));
  if (kind === 'u') return readDigits(text, 2, 4);
  if (kind === 'U') return readDigits(text, 2, 8);
  if (kind >= '0' && kind <= '3') return asByte(readDigits(text, 1, 3, 8));
  if (LETTERS.includes(kind)) return CONTROLS.charCodeAt(LETTERS.indexOf(kind));
  return /[\dA-Za-z]/.test(kind) ? NO_ESCAPE : kind.charCodeAt(0);
}

function readEntity(text: string): number {
  if (text[1] === '#') {
    return /^..x/i.test(text) ? readUntil(';', text, 3, 16) : readUntil(';', text, 2, 10);
  }
  entities ??= listEntities();
  return entities.get(text) ?? NO_ESCAPE;
}

function listEntities(): Map<string, number> {
  const list = new Map<string, number>();
  for (const [first, names] of [ENTITIES, SECOND_NAMES].flatMap(Object.entries)) {
    for (const [index, name] of names.split(' ').entries()) {
      for (let end = 1; end <= name.length; end++) list.set(`&${name.slice(0, end)}`, UNFINISHED);
      list.set(`&${name};`, Number(first) + index);
    }
  }
  return list;
}

/** A number of `count` digits, which start at `from`. */
function readDigits(text: string, from: number, count: number, radix = 16): number {
  if (text.length > from && !isDigit(text.charCodeAt(text.length - 1), radix)) return NO_ESCAPE;
  if (text.length < from + count) return UNFINISHED;
  const code = Number.parseInt(text.slice(from), radix);
  return code <= 0x10ffff ? code : NO_ESCAPE;
}

/** A number of any length, which `closing` ends. */
function readUntil(closing: string, text: string, from: number, radix: number): number {
  const isClosed = text.length > from + 1 && text.endsWith(closing);
  if (!isClosed) return readDigits(text, from, Number.POSITIVE_INFINITY, radix);
  return readDigits(text.slice(0, -1), from, 0, radix);
}

function isDigit(code: number, radix: number): boolean {
  const small = code | 0x20;
  return (code >= 48 && code < 48 + Math.min(radix, 10)) || (small >= 97 && small < 87 + radix);
}

function asByte(code: number): number {
  return code >= 0x80 ? ESCAPED_BYTE + code : code;
}

/** Whether a character can be the first of several that stand for one. */
export function opensEscape(code: number): boolean {
  if (code < 0x80) return code === BACKSLASH || code === 0x25 || code === 0x26 || code === 0x1b;
  return code >> 10 === 0x36 || (code >= ESCAPED_BYTE + 0xc2 && code <= ESCAPED_BYTE + 0xf4);
}

/** As `readEscape`, for a surrogate pair or for the escaped bytes of one character. */
export function readUnits(units: readonly number[]): number {
  const first = units[0];
  const last = units[units.length - 1];
  if (first < ESCAPED_BYTE) {
    return last >> 10 === 0x37 ? 0x10000 + ((first & 0x3ff) << 10) + (last & 0x3ff) : NO_ESCAPE;
  }
  if (last >> 6 !== (ESCAPED_BYTE + 0x80) >> 6) return NO_ESCAPE;
  const length = Math.clz32(~(first << 24));
  if (units.length < length) return UNFINISHED;
  const code = units
    .slice(1)
    .reduce((bits, unit) => (bits << 6) | (unit & 0x3f), first & (0x7f >> length));
  return code >= 0x80 && code <= 0x10ffff ? code : NO_ESCAPE;
}
