// One round of redaction under `encoded`: secrets are spelled by an encoder that chooses anew for each
// character, and nothing of a spelling may come out, whatever is around it and however the text is cut.
import { createRedactor, redact } from 'kmp-search';
import { cut } from '../support/oracles.js';
import { createRandom } from './inputs.js';
import { same } from './same.js';
import { spell } from './stream-oracles.js';

const toBytes = (string) => new TextEncoder().encode(string);

const ALPHABETS = [
  [...'abnrtux014AF'],
  [...'abc09 /+"\\é😀'],
  [...'an4%&;#\\"\'$+ =<'],
  [...'%%25C4&amp;\\n'],
  [...'pk\t\b\x1b\x7f密码£ß`!'],
  Array.from({ length: 95 }, (_, index) => String.fromCharCode(32 + index)),
];
const LETTERS = { '\n': 'n', '\t': 't', '\b': 'b', '\x1b': 'e' };
const ENTITIES = { '&': 'amp', '<': 'lt', '>': 'gt', '"': 'quot', "'": 'apos', é: 'eacute' };
const INSIDE = ["'", '"', "''", "'$'", '\x1b[01;31m\x1b[K', '\x1b[m', '\\u001b[0m'];
/** Text around a secret, and edges of a secret, that together read as an escape. */
const BEFORE = ['%', '%2', '\\', '\\\\', '&', '"', '\\"', '%20'];
const AFTER = ['41', '5', 'n', '"', '\\"', 'amp;', '%20', '\\n'];
const HEADS = ['', '41', '0', 'n', 't', 'x41', 'amp;', '"', '/'];
const TAILS = ['', '%', '%4', '\\', '&', '"', '$'];

/** The ways to write one character. */
function spellingsOf(character, { below, pick }) {
  const code = character.codePointAt(0);
  const bytes = [...toBytes(character)];
  const units = character.split('').map((unit) => unit.charCodeAt(0));
  const slash = '\\'.repeat(2 ** below(3));
  const digits = (value, count, radix = 16) => {
    const number = value.toString(radix).padStart(count, '0');
    return pick([number, number.toUpperCase()]);
  };
  const percent = pick(['%', '%', '%25']);
  const ampersand = pick(['&', '&', '&amp;', '\\u0026']);
  return [
    bytes.map((byte) => percent + digits(byte, 2)),
    bytes.map((byte) => `${slash}x${digits(byte, 2)}`),
    bytes.map((byte) => slash + digits(byte, 3, 8)),
    units.map((unit) => `${slash}u${digits(unit, 4)}`),
    [`${slash}u{${digits(code, 1)}}`],
    [`${slash}U${digits(code, 8)}`],
    [`${ampersand}#${code};`],
    [`${ampersand}#x${digits(code, 1)};`],
    character in ENTITIES && [`${ampersand}${ENTITIES[character]};`],
    character in LETTERS && [slash + LETTERS[character]],
    /[ -$&-/:-@[-`{-~]/.test(character) && [slash + (character === '\\' ? slash : character)],
    character === ' ' && ['+'],
  ].flatMap((pieces) => (pieces ? [pieces.join('')] : []));
}

/** Each character of the secret, plain or escaped, and now and then after a quote or a colour. */
function escapeAtRandom(characters, hasInsertions, random) {
  const { below, pick } = random;
  const share = 1 + below(4);
  // Among quotes at an edge, nobody could tell which are the secret's own.
  const first = characters.findIndex((character) => /[A-Z]/.test(character));
  const last = characters.findLastIndex((character) => /[A-Z]/.test(character));
  return characters.map((character, index) => {
    const isInside = hasInsertions && index > first && index <= last && below(8) === 0;
    const spelling = below(share) === 0 ? pick(spellingsOf(character, random)) : character;
    return (isInside ? pick(INSIDE) : '') + spelling;
  });
}

/** The mask covers exactly the spelling. */
function checkEdges(random, note) {
  const { below, pick } = random;
  const alphabet = pick(ALPHABETS);
  const draw = (most) => Array.from({ length: below(most) }, () => pick(alphabet));
  const hasNeighbours = below(2) === 0;
  const [head, tail] = [HEADS, TAILS].map((list) => (hasNeighbours ? pick(list) : draw(5)));
  const secret = [...head, 'Q', ...draw(pick([6, 30])), 'Z', ...tail].join('');
  const [before, after] = [BEFORE, AFTER].map((list) => (hasNeighbours ? pick(list) : ''));
  const spelled = escapeAtRandom([...secret], !hasNeighbours, random);
  const text = `(${before}${spelled.join('')}${after})`;
  // Escaped twice, the first of two last backslashes already reads as both, escaped once.
  const surplus = secret.endsWith('\\\\') ? spelled.at(-1) : '';
  const options = { encoded: true, parts: false };
  note({ secret, text });
  const masked = redact(text, secret, options);
  // A neighbour that has joined the secret's first or last character may be masked with it.
  const [left, right, ...more] = masked.split('***');
  const isKept = `(${before}`.startsWith(left) && `${surplus}${after})`.endsWith(right);
  const isExact = !hasNeighbours && !(surplus && left === '(' && right);
  if (isExact || !isKept || more.length > 0) same('masked', masked, '(***)');
  same('in chunks', inChunks(text, secret, options, random), masked);
}

/** Several secrets in up to two layers of escapes, among broken escapes and false starts. */
function checkCrowd(random, note) {
  const { below, pick } = random;
  const alphabet = pick(ALPHABETS);
  const draw = (most, from = alphabet) => Array.from({ length: below(most) }, () => pick(from));
  const secrets = Array.from({ length: 1 + below(4) }, () =>
    [...draw(4), 'Q', ...draw(14), 'Z', ...draw(4)].join(''),
  );
  const ignoreCase = below(4) === 0;
  const spellSecret = () => {
    const secret = pick(secrets);
    const bytes = toBytes(secret);
    const hex = Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
    const forms = bytes.length < 4 ? [] : [hex, btoa(spell(bytes))];
    let text = pick([secret, secret, ...forms]);
    if (ignoreCase) text = text.replace(/[^ß]/gu, (letter) => pick([letter, letter.toUpperCase()]));
    const plain = text;
    if (below(3) > 0) text = escapeAtRandom([...text], false, random).join('');
    // As real encoders do, a second one leaves letters and digits alone.
    if (below(2) > 0) text = text.replace(/\W/gu, (sign) => escapeAtRandom([sign], false, random));
    if (text === plain || below(3) > 0) return text;
    return text.replace(new RegExp(`.{${1 + below(40)}}(?=.)`, 'gsu'), '$&\n');
  };
  const falseStart = () => [...pick(secrets)].slice(0, below(12)).join('');
  const pieces = [...alphabet, ...BEFORE, ...AFTER, ...INSIDE, 'some plain words', '密码 😀'];
  const noise = () => draw(12, [...pieces, falseStart(), falseStart()]).join('');
  const [before, spelling, after] = [noise(), spellSecret(), noise()];
  const text = before + spelling + after;
  const options = { encoded: true, parts: false, ignoreCase };
  note({ secrets, ignoreCase, before, spelling, after });
  const masked = redact(text, secrets, { ...options, mask: '\0' });
  const [left, right] = [masked.split('\0')[0], masked.split('\0').at(-1)];
  // Which of the quotes and backslashes at an edge are the secret's own, nobody could tell.
  const leaked = [
    left.slice(before.length),
    right.slice(0, Math.max(right.length - after.length, 0)),
  ];
  same('found', masked.includes('\0'), true);
  same('leaked', leaked.join('').match(/[QZ]/g), null);
  same('in chunks', inChunks(text, secrets, { ...options, mask: '\0' }, random), masked);
}

function inChunks(text, secrets, options, { below, pick }) {
  const redactor = createRedactor(secrets, options);
  const chunks = cut(pick([String, toBytes])(text), [1 + below(3), 1 + below(pick([20, 90]))]);
  const outputs = [...chunks.flatMap((chunk) => redactor.push(chunk)), ...redactor.end()];
  if (typeof chunks[0] === 'string') return outputs.join('');
  return new TextDecoder().decode(Uint8Array.from(outputs.flatMap((bytes) => [...bytes])));
}

export function runRound(seed) {
  const random = createRandom(seed);
  for (const check of [checkEdges, checkCrowd]) {
    let inputs;
    try {
      check(random, (noted) => {
        inputs = noted;
      });
    } catch (error) {
      const message = `Seed ${seed} of escapes, ${JSON.stringify(inputs)}: ${error.message}`;
      throw new Error(message, { cause: error });
    }
  }
}
