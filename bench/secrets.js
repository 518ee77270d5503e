// Made-up secrets of the shapes that services hand out, and a log to look for them in.
import { seededRandom } from './corpus.js';

const random = seededRandom(22);
const pick = (list) => list[random(list.length)];
const draw = (alphabet, length) => Array.from({ length }, () => pick(alphabet)).join('');
const HEX = '0123456789abcdef';
const ALPHANUMERIC = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789';

export const SECRETS = [
  ...[
    'ghp_',
    'npm_',
    'sk-proj-',
    'sk_live_',
    'whsec_',
    'xoxb-',
    'glpat-',
    'AIza',
    'hf_',
    'SG.',
  ].map((prefix) => prefix + draw(ALPHANUMERIC, 32)),
  draw(`${ALPHANUMERIC}+/`, 40),
  `${draw(`${ALPHANUMERIC}+/`, 43)}=`,
  draw(HEX, 32),
  draw(HEX, 64),
  `eyJhbGciOiJIUzI1NiJ9.${draw(ALPHANUMERIC, 60)}.${draw(ALPHANUMERIC, 43)}`,
  `postgres://app:${draw(ALPHANUMERIC, 16)}@db.internal:5432/shop`,
  'hunter22',
  'p@ss/w0rd "x"',
  'Tr0ub$dor&3',
  'correct horse battery staple',
];

/** JSON leaves these as they are, so every contender finds them. */
const LOGGED = SECRETS.slice(16).filter((secret) => !secret.includes('"'));
const PATHS = ['/api/items', '/api/login', '/search?q=red%20shoes&page=2', '/health', '/cart'];
const EVENTS = ['request served', 'cache miss', 'connection closed by peer', 'session opened'];

/** Lines of 100 characters, as text or as JSON. One in a hundred holds a secret. */
export function logLines(count, format) {
  return Array.from({ length: count }, (_, index) => {
    const time = new Date(1.7e12 + 1337 * index).toISOString();
    const message = index % 100 === 99 ? `refused ${pick(LOGGED)}` : pick(EVENTS);
    const [path, id] = [pick(PATHS), draw(HEX, 100)];
    const write = (id) =>
      format === 'JSON'
        ? JSON.stringify({ level: 30, id, path, msg: message })
        : `${time} INFO ${path} ${message} id=${id}`;
    // Going through bytes gives a flat string, as a logger's is once it has been searched.
    return Buffer.from(write(id.slice(write('').length))).toString();
  });
}
