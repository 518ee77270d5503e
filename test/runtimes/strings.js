// Every feature on strings, in a runtime that may have nothing but the language.
import * as kmp from 'kmp-search';
import { trace } from 'kmp-search/learn';
import { same } from '../fuzz/same.js';

const LOOSE = [
  [{}, 'cafe'],
  [{ ignoreCase: true }, 'CAFE'],
  [{ ignoreCase: 'unicode', ignoreAccents: true }, 'CAFÉ'],
  [{ normalize: 'NFKC' }, 'ｃａｆｅ'],
  [{ skip: ' *', maxSkip: 3 }, 'c * afe'],
  [{ skip: /\p{P}/u, wholeWord: 'auto', except: ['cafe au lait'] }, 'c.a.f.e'],
  [{ equivalents: { 4: 'a', 非: 'fe' }, collapseSpaces: true, wholeWord: 'start' }, 'c4非'],
];

/** Pushes one unit at a time. */
function drive(processor, text) {
  return [...text.split('').flatMap((unit) => processor.push(unit)), ...processor.end()];
}

export function checkStrings() {
  same('a table', kmp.failureTable('abaabc', 'nextval'), [-1, 0, -1, 1, 0, 2]);
  same('periods', [kmp.period('abab'), kmp.overlapLength('one two', 'two')], [2, 3]);
  same('bytes and a string', kmp.overlapLength(Uint8Array.of(97, 0xc3, 0xa9), 'é!'), 2);
  same('a trace', trace('aaabaaaab', 'aaaab').comparisons, 12);
  for (const [options, spelling] of LOOSE) {
    const check = (what, actual, expected) => same(`${what} of ${spelling}`, actual, expected);
    const text = `世界 ${spelling} 😀`;
    const long = text.repeat(500);
    const keywords = kmp.compileKeywords(['cafe', '世界'], options);
    check('indexOf', kmp.indexOf(text, 'cafe', 0, options), 3);
    check('lastIndexOf', kmp.lastIndexOf(text, 'cafe', undefined, options), 3);
    check('count', kmp.count(long, 'cafe', options), 500);
    check('split', kmp.split(text, 'cafe', options), ['世界 ', ' 😀']);
    check('replaceAll', keywords.replaceAll(text, ['x', 'y']), 'y x 😀');
    check('countEach', [...keywords.countEach(long)], [500, 500]);
    check('a saved set', kmp.loadKeywords(keywords.save()).count(long), 1000);
    check('a splitter', drive(kmp.createSplitter('cafe', options), text), ['世界 ', ' 😀']);
    check(
      'a replacer',
      drive(kmp.createReplacer('cafe', 'é', options), text).join(''),
      '世界 é 😀',
    );
    check('a stopper', drive(kmp.createStopper('cafe', options), text).join(''), '世界 ');
    check('a redactor', drive(kmp.createRedactor('cafe', options), text).join(''), '世界 *** 😀');
    const parser = kmp.createSectionParser(
      { s: ['世界', 'cafe'] },
      { ...options, onlyAtStart: ['s'] },
    );
    const events = drive(parser, text).map(({ type, text }) => text ?? `<${type}>`);
    check('sections', events.join(''), '<open> <close> 😀');
  }
  const forms = 'pässword; cMOkc3N3b3Jk; 70c3a47373776f7264; p%C3%A4ssword; p\\u00e4ssword.';
  const masked = drive(kmp.createRedactor('pässword', { encoded: true }), forms).join('');
  same('encoded secrets', masked, '***; ***; ***; ***; ***.');
  same('a whole text', kmp.redact('pw=hunter22 ok', 'hunter22\n', { parts: true }), 'pw=*** ok');
  const live = kmp.createRedactor('hunter22', { encoded: true, live: true });
  same('a live line', live.push('exit code 6\n').join(''), 'exit code 6\n');
  return 'passed';
}
