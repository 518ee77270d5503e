// Text as people write it, the slow way: every character is cut out and folded, and every start tried.

const MARK = /^\p{M}/u;
/** Only the accents that tests use. test/text/unicode.test.ts holds the others to `Intl.Collator`. */
const ACCENT = /[\u0300-\u0337\u064b-\u0652\u05b0-\u05bc]/;
const WITHOUT_STROKE = { ø: 'o', ł: 'l', đ: 'd', Ø: 'O', Ł: 'L', Đ: 'D' };
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}ﾞ]/u;
const UTF8 =
  /[\xc2-\xdf][\x80-\xbf]|(?:\xe0[\xa0-\xbf]|\xed[\x80-\x9f]|[\xe1-\xec\xee\xef][\x80-\xbf])[\x80-\xbf]|(?:\xf0[\x90-\xbf]|[\xf1-\xf3][\x80-\xbf]|\xf4[\x80-\x8f])[\x80-\xbf]{2}|./gs;

const isInvalid = (letter) => /^\p{Cs}/u.test(letter);

/** Each code point with its range. A byte that is no part of one stands as half a surrogate pair. */
function codePoints(text) {
  let end = 0;
  const place = (letter, length) => {
    end += length;
    return { letter, start: end - length, end };
  };
  if (typeof text === 'string') return Array.from(text, (letter) => place(letter, letter.length));
  const spelled = Array.from(text, (byte) => String.fromCharCode(byte)).join('');
  return (spelled.match(UTF8) ?? []).map((found) => {
    if (found.length > 1) return place(decodeURIComponent(escape(found)), found.length);
    return place(found < '\x80' ? found : String.fromCharCode(0xdc00 + found.charCodeAt(0)), 1);
  });
}

/** Gives a test of whether the `wholeWord` option lets a range be a match. */
export function wholeWordTest(text, { wholeWord, normalize }) {
  if (!wholeWord) return () => true;
  const before = new Map([[0, 'none']]);
  const after = new Map([[text.length, 'none']]);
  for (const { letter: written, start, end } of codePoints(text)) {
    const letter =
      (normalize === 'NFKC' && written.normalize('NFKC').match(/^(.)\p{M}*$/u)?.[1]) || written;
    let kind = /\p{M}|\xad|\u200c|\u200d|\u2060/u.test(letter) ? before.get(start) : 'none';
    if (/[\p{L}\p{N}\p{Pc}]/u.test(letter))
      kind = UNSPACED.test(letter) ? 'unspaced' : /\p{sc=Hangul}/u.test(letter) ? 'korean' : 'word';
    after.set(start, kind);
    before.set(end, kind);
  }
  const cutsNoWord = (gap) =>
    before.has(gap) && (before.get(gap) !== after.get(gap) || !/word|korean/.test(before.get(gap)));
  if (wholeWord === 'start') return (start, end) => cutsNoWord(start) && before.has(end);
  return wholeWord === 'auto'
    ? (start, end) => cutsNoWord(start) && cutsNoWord(end)
    : (start, end) => before.get(start) === 'none' && after.get(end) === 'none';
}

export function needsFolding(text, options) {
  const { ignoreCase, normalize, ignoreAccents, skip, equivalents = {}, collapseSpaces } = options;
  const changesText =
    normalize || ignoreAccents || skip || collapseSpaces || Object.keys(equivalents).length > 0;
  return changesText || (ignoreCase === 'unicode' && typeof text !== 'string');
}

function sameCase(letter) {
  const lower = letter.toUpperCase().toLowerCase();
  const isSame = new RegExp(`^\\u{${letter.codePointAt(0).toString(16)}}$`, 'iu');
  return [lower, letter.toLowerCase()].find((other) => isSame.test(other)) ?? letter;
}

/** Cuts a text into characters, each with the code points that stand for it. */
function characters(text, options, foldsAllCase) {
  const { ignoreCase, ignoreAccents, skip } = options;
  const form = options.normalize ?? (ignoreAccents && 'NFC');
  const joins = ({ written, marks }, letter) => {
    if (!form || marks === 30) return false;
    const [left, right] = [written.normalize(form), letter.normalize(form)];
    return (
      MARK.test(right) ||
      (!isInvalid(left) && (left + right).normalize() !== left + right && !isInvalid(right))
    );
  };
  const list = [];
  for (const { letter, start, end } of codePoints(text)) {
    const last = list.at(-1);
    if (last && joins(last, letter))
      Object.assign(last, { written: last.written + letter, marks: last.marks + 1, end });
    else
      list.push({
        written: letter,
        marks: form && MARK.test(letter.normalize(form)) ? 1 : 0,
        start,
        end,
      });
  }

  const respell = (written, isDropped = () => false, dropsAccents = ignoreAccents) => {
    let parts = Array.from(form ? written.normalize(form.replace('C', 'D')) : written);
    const firstBase = parts.findIndex((part) => !MARK.test(part));
    parts = parts.filter((part, index) => {
      if (!form || !MARK.test(part) || firstBase < 0 || index < firstBase) return true;
      const isShortI =
        part === '\u0306' && /и/i.test(parts.slice(0, index).findLast((one) => !MARK.test(one)));
      return !isDropped(part) && !(dropsAccents && ACCENT.test(part) && !isShortI);
    });
    if (dropsAccents) parts = parts.map((part) => WITHOUT_STROKE[part] ?? part);
    if (foldsAllCase) parts = parts.map(sameCase);
    const joined = form ? parts.join('').normalize() : parts.join('');
    return ignoreCase ? joined.replace(/[A-Z]/g, sameCase) : joined;
  };
  const isListed = (letter) =>
    typeof skip === 'string'
      ? Array.from(skip).some((listed) => respell(listed) === letter)
      : !!skip && letter.replace(skip, '') === '';

  const asKey = (written, isDropped) => respell(written, isDropped, false);
  const lookUp = (written) => {
    const entries = Object.entries(options.equivalents ?? {});
    const [value] = [asKey(written), asKey(written, isListed), respell(written, isListed)].flatMap(
      (spelled) => entries.filter(([key]) => asKey(key) === spelled).map((entry) => entry[1]),
    );
    return value && respell(value, isListed);
  };
  const equivalentOf = (written) => {
    const letters = (form ? written.normalize(form) : written).match(/.\p{M}*/gsu);
    if (lookUp(written) || !letters.some(lookUp)) return lookUp(written);
    return letters.map((letter) => lookUp(letter) ?? respell(letter, isListed)).join('');
  };

  return list.map(({ written, start, end }) => {
    if (isInvalid(written)) return { parts: Array.from(written), start, end, isInvalid: true };
    const equivalent = options.equivalents && equivalentOf(written);
    const respelled = equivalent ?? respell(written, isListed);
    const isWhollySkipped =
      isListed(respelled) || (!equivalent && isListed(written) && !/[\p{L}\p{N}]/u.test(respelled));
    const kept = (respelled.match(/\P{M}\p{M}*|\p{M}/gu) ?? []).filter(
      (piece) => !isListed([...piece][0]),
    );
    return { parts: isWhollySkipped ? [] : Array.from(kept.join('')), start, end };
  });
}

/** What is skipped directly after an invalid unit is text like any other, and equals only itself. */
function spell(text, options, foldsAllCase, maxSkip = Infinity) {
  const list = characters(text, options, foldsAllCase);
  let isAfterInvalid = false;
  for (const character of list) {
    if (character.parts.length > 0) isAfterInvalid = character.isInvalid;
    else if (isAfterInvalid) character.parts = [`${text.slice(character.start, character.end)}!`];
  }
  return options.collapseSpaces ? collapse(list, maxSkip) : list;
}

/** Leaves one space of each run. A character that only lengthens a run is added to the one before. */
function collapse(list, maxSkip) {
  let space;
  let skipped = 0;
  for (const character of list) {
    const { parts } = character;
    skipped = parts.length > 0 ? 0 : skipped + 1;
    if (skipped > maxSkip) space = undefined;
    character.parts = [];
    for (const part of parts) {
      const isSpace = /^\p{White_Space}$/u.test(part);
      if (!isSpace || !space) character.parts.push(isSpace ? ' ' : part);
      space = isSpace ? (space ?? character) : undefined;
    }
    if (parts.length > 0 && character.parts.length === 0) {
      character.isInRun = true;
      space.end = character.end;
    }
  }
  return list;
}

/** Gives a function that lists every occurrence of a keyword, as `[start, end]`. */
export function foldedSearch(text, options) {
  const { ignoreCase, maxSkip = 16 } = options;
  const isString = typeof text === 'string';
  const foldsAllCase = ignoreCase === 'unicode' || (ignoreCase && isString);
  const list = spell(text, options, foldsAllCase, maxSkip);
  return (keyword) => {
    const written =
      isString || typeof keyword !== 'string' ? keyword : new TextEncoder().encode(keyword);
    const wanted = spell(written, options, foldsAllCase).flatMap(({ parts }) => parts);
    const ranges = [];
    for (const [from, { parts: first, start }] of list.entries()) {
      for (
        let index = from, matched = 0, run = 0;
        first.length > 0 && index < list.length;
        index++
      ) {
        const { parts, end, isInRun } = list[index];
        run = parts.length > 0 || isInRun ? 0 : run + 1;
        if (run > maxSkip || !parts.every((part) => part === wanted[matched++])) break;
        if (matched === wanted.length) {
          ranges.push([start, end]);
          break;
        }
      }
    }
    return ranges;
  };
}

/**
 * The ways in which a keyword is sought under `skip`: each a spelling, and whether to skip. For an
 * exception, `keywords` are those that it might switch off.
 */
export function waysToSeek(keyword, options, keywords = []) {
  const { skip, literalEnds, maxSkip = 16 } = options;
  if (!skip) return [[keyword, true]];
  const cut = (text, skips) =>
    spell(text, { ...options, skip: skips ? skip : undefined }, !!options.ignoreCase);
  const spelling = (text, skips) =>
    cut(text, skips)
      .flatMap(({ parts }) => parts)
      .join('');
  const isNamesake = (other) =>
    waysToSeek(other, options)[0]?.[1] &&
    spelling(other, true) === spelling(keyword, true) &&
    spelling(other, false) !== spelling(keyword, false);
  if (keywords.some(isNamesake)) return [[keyword, false]];

  const list = characters(keyword, options, !!options.ignoreCase);
  const shape = list.map(({ parts }) => (parts.length > 0 ? 'k' : '-')).join('');
  if (literalEnds && /^-|-$/.test(shape)) return [[keyword, false]];
  const runs = shape.match(/(?<=k)-+(?=k)/g) ?? [];
  if (!runs.some((run) => run.length > maxSkip)) return [[keyword, true]];
  const trimmed = keyword.slice(list[shape.indexOf('k')].start, list[shape.lastIndexOf('k')].end);
  return [
    [keyword, true],
    [trimmed, false],
  ];
}
