// People keep and share links. A failure here means that theirs would open differently: add cases
// to this file, but change none.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { searchWalkthrough, tableWalkthrough } from '../../src/learn/walkthrough/walkthrough.js';
import { fromHash, openHash, toHash } from '../../web/state.js';

const RELEASED_DEFAULTS = {
  view: 'search',
  text: 'abacabaabaabcab',
  pattern: 'abaabc',
  string: 'abaabaabaaba',
  algorithm: 'kmp',
  versus: 'brute-force',
  style: 'next',
  all: false,
  step: 0,
  lang: undefined,
};
const ALGORITHMS = ['brute-force', 'kmp', 'kmp-nextval', 'concatenation', 'z', 'rabin-karp'];
const STYLES = ['prefix', 'prefix-minus-one', 'next', 'next1', 'nextval', 'nextval1'];

test.each([
  ['#view=search', {}],
  [
    '#view=table&pattern=abab&style=nextval1&step=7',
    { view: 'table', pattern: 'abab', style: 'nextval1', step: 7 },
  ],
  [
    '#view=compare&algorithm=z&versus=rabin-karp&all=1&lang=en',
    { view: 'compare', algorithm: 'z', versus: 'rabin-karp', all: true, lang: 'en' },
  ],
  ['#view=period&string=%E4%B8%AD+%26%3D%2B%25%23', { view: 'period', string: '中 &=+%#' }],
  ['#view=practice&text=&lang=zh', { view: 'practice', text: '', lang: 'zh' }],
])('%s is read and written', (hash, fields) => {
  const state = { ...RELEASED_DEFAULTS, ...fields };
  expect(fromHash(hash)).toMatchObject({ state, ignored: [] });
  expect(toHash(fromHash(hash).state)).toBe(hash);
});

test('a link may be written by hand', () => {
  expect(fromHash('#pattern=中=文&all=0&&text=x&text=a%20b')).toMatchObject({
    state: { ...RELEASED_DEFAULTS, pattern: '中=文', text: 'a b' },
    ignored: [],
  });
});

test.each([
  ['text=%E4%B8', 'text'],
  ['text', 'text'],
  ['view=nowhere', 'view'],
  ['algorithm=constructor', 'algorithm'],
  ['step=-1', 'step'],
  ['step=1e3', 'step'],
  ['all=yes', 'all'],
  ['__proto__=x', '__proto__'],
])('the damage in %s costs only that field', (field, key) => {
  expect(fromHash(`#${field}&pattern=kept`)).toMatchObject({
    state: { ...RELEASED_DEFAULTS, pattern: 'kept' },
    ignored: [key],
  });
});

test('every state survives the trip through a URL', () => {
  const anyText = fc.string({
    unit: fc.oneof(fc.constantFrom(...'&=+%# '), fc.string({ unit: 'binary', maxLength: 1 })),
  });
  const states = fc.record({
    view: fc.constantFrom('search', 'table', 'compare', 'period', 'practice'),
    text: anyText,
    pattern: anyText,
    string: anyText,
    algorithm: fc.constantFrom(...ALGORITHMS),
    versus: fc.constantFrom(...ALGORITHMS),
    style: fc.constantFrom(...STYLES),
    all: fc.boolean(),
    step: fc.nat(100_000),
    lang: fc.constantFrom('en', 'zh', undefined),
  });
  fc.assert(
    fc.property(states, (state) => {
      const { hash } = new URL(toHash(state), 'file:///index.html');
      expect(fromHash(hash)).toEqual({ state, ignored: [] });
    }),
  );
});

test('a step number goes on meaning the same step', () => {
  const initials = ({ steps }) => steps.map((step) => step.kind.slice(0, 3)).join(' ');
  const search = { text: 'baaab', pattern: 'aa', style: 'next', all: true };
  expect(
    ALGORITHMS.map((algorithm) => initials(searchWalkthrough({ ...search, algorithm }))),
  ).toEqual([
    'com res com com mat res com com mat res com com',
    'com fal com com mat fal com mat fal com fal com',
    'com fal com com mat fal com mat fal com',
    'com ent com ent com ent mat fal com ent mat fal com fal com ent',
    'com ent res com com ent mat reu com ent mat reu com ent res com ent',
    'has has com com mat has com com mat has',
  ]);
  expect(
    ['prefix', 'next', 'nextval'].map((style) => initials(tableWalkthrough('aab', style))),
  ).toEqual([
    'ent com ent com fal com ent',
    'ent ent com ent',
    'ent ent com ent ent com ent com ent',
  ]);
});

test.each([
  ['#view=compare&stopEarly=0', { view: 'compare', stopEarly: false }],
  ['#view=search&algorithm=boyer-moore&stopEarly=1', { algorithm: 'boyer-moore', stopEarly: true }],
  ['#view=practice&question=longest-slide', { view: 'practice', question: 'longest-slide' }],
  ['#view=code&code=cpp', { view: 'code', code: 'cpp' }],
  ['#view=code&style=prefix1&task=p3375', { view: 'code', style: 'prefix1', task: 'p3375' }],
  ['#view=table&style=nextval&sweeps=1', { view: 'table', style: 'nextval', sweeps: 1 }],
  ...'brute-force borders slide safe table search build linear nextval period summary'
    .split(' ')
    .map((topic) => [`#view=lesson&topic=${topic}`, { view: 'lesson', topic }]),
])('%s is read and written', (hash, fields) => {
  expect(fromHash(hash)).toEqual({ state: { ...RELEASED_DEFAULTS, ...fields }, ignored: [] });
  expect(toHash(fromHash(hash).state)).toBe(hash);
});

test('only an address that asks for nothing but a language starts the lesson', () => {
  for (const hash of ['', '#', '#lang=zh']) expect(openHash(hash).state.view).toBe('lesson');
  for (const hash of ['#text=ab', '#lang=zh&pattern=ab', '#step=3', '#algorithm=z', '#text=%E4']) {
    expect(openHash(hash).state.view).toBe('search');
  }
});

test.each(['zh-CN', 'zh_CN.UTF-8'])('lang=%s is Chinese', (locale) => {
  expect(fromHash(`#lang=${locale}`).state.lang).toBe('zh');
});

test('a link that names no rule for stopping counts as it always did', () => {
  const { state } = fromHash('#text=bacbababaabcbab&pattern=abababca&style=nextval1');
  const count = (algorithm) => searchWalkthrough({ ...state, algorithm }).comparisons;
  expect([state.algorithm, state.versus].map(count)).toEqual([20, 17]);
});

const KEYS = [
  ...Object.keys(RELEASED_DEFAULTS),
  'stopEarly',
  'question',
  'code',
  'topic',
  'task',
  'sweeps',
];
const junk = fc.string({
  unit: fc.oneof(
    fc.constantFrom(...KEYS, ...ALGORITHMS, ...STYLES, ...'&&==+%#01', '__proto__', 'toString'),
    fc.constantFrom('%E4%B8', '%ED%A0%80', '%00', '%26', '%zz', '9'.repeat(10), 'zh'),
    fc.string({ unit: 'binary', maxLength: 1 }),
  ),
});

test('whatever a link holds, it gives a state that a clean link gives too', () => {
  const fields = fc.array(
    fc.oneof(
      junk,
      fc.tuple(fc.constantFrom(...KEYS), junk).map((pair) => pair.join('=')),
    ),
  );
  fc.assert(
    fc.property(fields, (fields) => {
      const { state } = fromHash(`#${fields.join('&')}`);
      expect(KEYS).toEqual(expect.arrayContaining(Object.keys(state)));
      expect(fromHash(toHash(state))).toEqual({ state, ignored: [] });
    }),
    { numRuns: 2000 },
  );
});

test('a released field means the same after any damage, and in any spelling', () => {
  const released = fc.oneof(
    fc.tuple(fc.constantFrom('text', 'pattern', 'string'), junk),
    fc.tuple(fc.constantFrom('algorithm', 'versus'), fc.constantFrom(...ALGORITHMS)),
    fc.tuple(
      fc.constant('view'),
      fc.constantFrom('search', 'table', 'compare', 'period', 'practice'),
    ),
    fc.tuple(fc.constant('style'), fc.constantFrom(...STYLES)),
    fc.tuple(fc.constant('all'), fc.boolean()),
    fc.tuple(fc.constant('step'), fc.nat(999_999_999)),
    fc.tuple(fc.constant('lang'), fc.constantFrom('en', 'zh')),
  );
  const spellings = fc.constantFrom(
    encodeURIComponent,
    (value) => encodeURIComponent(value).replaceAll('%20', '+'),
    (value) => Buffer.from(value).toString('hex').replace(/../g, '%$&'),
  );
  fc.assert(
    fc.property(junk, released, spellings, (damage, [key, value], spell) => {
      const field = `${key}=${spell(String(typeof value === 'boolean' ? Number(value) : value))}`;
      expect(fromHash(`#${damage}&${field}`).state).toEqual({
        ...fromHash(`#${damage}`).state,
        [key]: value,
      });
    }),
    { numRuns: 2000 },
  );
});
