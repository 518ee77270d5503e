// The syntax of escapes, as a state machine that reads one character at a time. A character's `code`
// is its code point, or is made with one of the special values below.
import { utf8Width } from '../../text/utf8.js';

export const BACKSLASH = 0x5c;
/** Added to a byte beyond ASCII that stands in the text as it is. */
export const RAW_BYTE = 0x200000;
/** Added to a byte beyond ASCII that an escape gives. It is part of UTF-8, or else Latin-1. */
export const ESCAPED_BYTE = 0x400000;
/** What a terminal's colour sequence stands for. */
export const COLOUR = 0x600000;

export function isLineEnd(code: number): boolean {
  return code === 0x0a || code === 0x0d;
}

/** What may stand inside a secret without being part of it. Shells quote with `"`, `'` and `$`. */
export function isSkippable(code: number): boolean {
  const isQuote = code === 0x22 || code === 0x27 || code === 0x24;
  return isQuote || isLineEnd(code) || code === BACKSLASH || code === COLOUR;
}

/** HTML's names. Each key is the code point of its first name, and the others follow in order. */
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

/** How far an escape has come, such as after `%` and one digit. */
export interface EscapeState {
  readonly id: number;
  /** By `classOf` the next character. */
  readonly next: (EscapeState | undefined)[];
  /** If the character that leads here is a digit of the escape's number, its radix. Otherwise 0. */
  readonly radix: number;
  /** Where an escape ends: what it stands for, given its number. */
  meaning?: (number: number) => number;
}

/** A step of an escape: one of these characters, or with `repeats` one or more. */
interface Step {
  characters: string;
  radix?: number;
  repeats?: boolean;
}

// Each ASCII character is a class of its own. Beyond ASCII there are only these.
const HIGH_SURROGATE = 0x80;
const LOW_SURROGATE = 0x81;
/** The first byte of UTF-8 with n bytes has the class `CONTINUATION + n - 1`. */
const CONTINUATION = 0x82;
const OTHER = 0x86;

function classOf(code: number): number {
  if (code < 0x80) return code;
  if (code < RAW_BYTE) return code >> 11 === 0x1b ? HIGH_SURROGATE + ((code >> 10) & 1) : OTHER;
  const leadingOnes = Math.clz32(~(code << 24));
  return code === COLOUR || leadingOnes > 4 ? OTHER : CONTINUATION + leadingOnes - 1;
}

/** Where a character leads, if it can go on with the escape. */
export function nextState(state: EscapeState, code: number): EscapeState | undefined {
  return state.next[classOf(code)];
}

/** An escape's number, once the character that led to `state` is added to it. */
export function nextNumber(number: number, { radix }: EscapeState, code: number): number {
  if (radix === 0) return number;
  const digit = code >= 0x80 ? code & (radix - 1) : (code & 0xf) + (code > 0x39 ? 9 : 0);
  // Capped well above the last code point, so that endless digits leave it a small integer.
  return Math.min(number * radix + digit, 2 ** 24);
}

/** The state in which every escape starts. */
export function createEscapes(): EscapeState {
  let count = 0;
  const createState = (radix = 0): EscapeState => {
    return { id: count++, next: new Array(OTHER + 1).fill(undefined), radix, meaning: undefined };
  };
  const start = createState();
  const add = (parts: (string | Step)[], meaning: EscapeState['meaning']) => {
    let state = start;
    for (const part of parts) {
      const steps = typeof part === 'string' ? [...part].map(oneOf) : [part];
      for (const { characters, radix, repeats } of steps) {
        const next = state.next[characters.charCodeAt(0)] ?? createState(radix);
        for (const character of characters) {
          state.next[character.charCodeAt(0)] = next;
          if (repeats) next.next[character.charCodeAt(0)] = next;
        }
        state = next;
      }
    }
    state.meaning = meaning;
  };
  const oneOf = (characters: string): Step => ({ characters });
  const times = (count: number, step: Step): Step[] => new Array(count).fill(step);
  const asCharacter = (number: number) => (number <= 0x10ffff ? number : 0xfffd);
  const asByte = (number: number) => (number < 0x80 ? number : ESCAPED_BYTE + number);

  const octal = { characters: '01234567', radix: 8 };
  const decimals = { characters: '0123456789', radix: 10, repeats: true };
  const hex = { characters: '0123456789abcdefABCDEF', radix: 16 };
  const hexes = { ...hex, repeats: true };
  for (const prefix of ['%', '\\x']) add([prefix, hex, hex], asByte);
  add(['\\', { characters: '0123', radix: 8 }, octal, octal], asByte);
  for (const prefix of ['%u', '\\u']) add([prefix, ...times(4, hex)], asCharacter);
  add(['\\U', ...times(8, hex)], asCharacter);
  for (const prefix of ['\\u{', '\\x{']) add([prefix, hexes, '}'], asCharacter);
  add(['&#', decimals, ';'], asCharacter);
  add(['&#', oneOf('xX'), hexes, ';'], asCharacter);

  for (const [index, letter] of [...'abeEfnrtv'].entries()) {
    add(['\\', letter], () => '\x07\b\x1b\x1b\f\n\r\t\v'.charCodeAt(index));
  }
  for (let code = 0x20; code < 0x7f; code++) {
    const character = String.fromCharCode(code);
    if (/[\W_]/.test(character)) add(['\\', character], () => code);
  }
  for (const [first, names] of [ENTITIES, SECOND_NAMES].flatMap(Object.entries)) {
    for (const [index, name] of names.split(' ').entries()) {
      add([`&${name};`], () => Number(first) + index);
    }
  }

  // grep ends a colour with `[K`, and tput with `(B`.
  const parameters = { characters: '0123456789;:', repeats: true };
  add(['\x1b[', parameters, oneOf('mK')], () => COLOUR);
  add(['\x1b[', oneOf('mK')], () => COLOUR);
  add(['\x1b(B'], () => COLOUR);

  // A character of several units is read as an escape too, as each unit may be escaped by itself.
  const unit = (kind: number, radix: number) => ({ characters: String.fromCharCode(kind), radix });
  add([unit(HIGH_SURROGATE, 0x400), unit(LOW_SURROGATE, 0x400)], (number) => 0x10000 + number);
  for (const later of [1, 2, 3]) {
    const bytes = [unit(CONTINUATION + later, 0x40), ...times(later, unit(CONTINUATION, 0x40))];
    add(bytes, (number) => {
      const codePoint = number % 2 ** (5 * later + 6);
      // The prefilter would not see an overlong sequence, so it must not count here either.
      return utf8Width(codePoint) > later ? asCharacter(codePoint) : 0xfffd;
    });
  }
  return start;
}
