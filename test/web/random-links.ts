// Links as people come by them: of the first release and of today, whole and cut short.
import fc from 'fast-check';
import { TABLE_STYLES } from '../../src/core/tables.js';
import { CODE_LANGUAGES } from '../../src/learn/programs/programs.js';
import { TASKS } from '../../src/learn/programs/tasks.js';
import { ALGORITHMS } from '../../src/learn/trace.js';
import { TOPICS } from '../../web/lesson/topics.js';
import { QUESTIONS } from '../../web/practice/questions.js';
import { VIEWS } from '../../web/state.js';

const oneOf = (choices) => fc.constantFrom(...choices);

/** Mostly short and of two letters, so that there are borders; now and then odd, or at the limit. */
const text = (usual, limit) =>
  fc.oneof(
    {
      weight: 8,
      arbitrary: fc.string({ unit: oneOf('aab'), minLength: 1, maxLength: usual, size: 'max' }),
    },
    {
      weight: 3,
      arbitrary: fc.string({ unit: oneOf('a中😀 <&%\n\u200d\u0301'), maxLength: usual }),
    },
    fc.string({ unit: oneOf('aaab'), minLength: limit - 1, maxLength: limit + 1 }),
  );

const released = {
  view: oneOf(VIEWS.slice(1, 6)),
  text: text(24, 300),
  pattern: text(6, 100),
  string: text(12, 100),
  algorithm: oneOf(ALGORITHMS.slice(0, 6)),
  versus: oneOf(ALGORITHMS.slice(0, 6)),
  style: oneOf(TABLE_STYLES),
  all: oneOf('01'),
  step: fc.oneof(fc.nat(40), fc.nat(999_999_999)),
  lang: oneOf(['en', 'zh']),
};

const current = {
  ...released,
  view: oneOf(VIEWS),
  algorithm: oneOf(ALGORITHMS),
  versus: oneOf(ALGORITHMS),
  stopEarly: oneOf('01'),
  question: oneOf(QUESTIONS),
  code: oneOf(CODE_LANGUAGES),
  task: oneOf(TASKS),
  topic: oneOf(TOPICS),
  sweeps: oneOf('12'),
};

const sound = oneOf([released, current])
  .chain((keys) => fc.record(keys, { requiredKeys: ['view'] }))
  .map((fields) => String(new URLSearchParams(fields)));

const damaged = fc
  .tuple(sound, fc.nat(), oneOf(['%', '&', '=', '#', '%ED%A0%80', '。']), oneOf([0, 3, Infinity]))
  .map(([link, place, noise, lost]) => {
    const at = place % link.length;
    return link.slice(0, at) + noise + link.slice(at + lost);
  });

export const links = fc.oneof({ weight: 2, arbitrary: sound }, damaged);
