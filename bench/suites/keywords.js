// Many keywords, beside npm's Aho-Corasick packages and a RegExp alternation.
import { compileKeywords } from '../../dist/index.js';
import { corpus, MEBIBYTE, vocabulary } from '../corpus.js';
import { alternation, PACKAGES, reverse } from '../keyword-peers.js';
import { figure, printTable, race, target, times } from '../measure.js';

const SIZE = 2 * MEBIBYTE;

/** Stands for a list of matches in the check that all agree. */
function digest(matches, startOf) {
  let sum = 0;
  for (const match of matches) sum += startOf(match);
  return [matches.length, sum];
}

export async function run() {
  const rows = [];
  const cases = [];
  for (const name of ['English', 'Chinese']) {
    const { string } = corpus(name, SIZE);
    const words = vocabulary(string);
    const sets = [10, 32, 100, 5000].map((size) => [name, words.slice(0, size)]);
    const reversed = words.slice(0, 5000).map(reverse);
    for (const [label, keywords] of [...sets, [`${name}, reversed`, reversed]]) {
      const size = keywords.length;
      const ours = (mode) => {
        const matcher = compileKeywords(keywords, { mode });
        return () => digest(matcher.findAll(string), (match) => match.start);
      };
      const contenders = { ours: ours('overlapping') };
      for (const [peer, { build, search, startOf }] of Object.entries(PACKAGES)) {
        const built = build(keywords);
        contenders[peer] = () => digest(search(built, string, keywords), startOf);
      }
      const every = await race(contenders);
      const expression = alternation(keywords, 'g');
      const leftmost = await race({
        ours: ours('longest'),
        regExp: () =>
          digest(
            Array.from(string.matchAll(expression), (match) => match.index),
            (start) => start,
          ),
      });

      const speed = (milliseconds) => figure(SIZE / milliseconds / 1e3);
      const peers = Object.keys(PACKAGES);
      const overPackages = Math.min(...peers.map((peer) => every[peer])) / every.ours;
      const overRegExp = leftmost.regExp / leftmost.ours;
      cases.push({ size, overPackages, overRegExp });
      rows.push({
        Keywords: `${figure(size)} ${label}`,
        Matches: figure(every.result[0]),
        'Ours, overlapping': speed(every.ours),
        ...Object.fromEntries(peers.map((peer) => [peer, speed(every[peer])])),
        'Over the best': times(overPackages),
        'Ours, longest': speed(leftmost.ours),
        RegExp: speed(leftmost.regExp),
        'Over RegExp': times(overRegExp),
      });
    }
  }
  printTable('`findAll` of many keywords in a string (MB/s of UTF-8)', rows);

  const run = 'a'.repeat(SIZE);
  const [short, long] = [20, 2000].map((length) =>
    compileKeywords(['a', `${'a'.repeat(length)}b`]),
  );
  const rescan = await race({ short: () => short.count(run), long: () => long.count(run) });

  const least = (key, most) => Math.min(...cases.filter((c) => c.size <= most).map((c) => c[key]));
  return [
    target('Up to 100 keywords, worst against the best package', least('overPackages', 100), {
      atLeast: 10,
    }),
    target('5,000 keywords, worst against the best package', least('overPackages', 5000), {
      atLeast: 10,
    }),
    target('Keywords, worst against `RegExp`', least('overRegExp', 5000), { atLeast: 2 }),
    target('Up to 32 keywords, worst against `RegExp`', least('overRegExp', 32), { atLeast: 5 }),
    target('Time for `a` and 2,000 `a` + `b`, over 20 `a` + `b`', rescan.long / rescan.short, {
      atMost: 1.2,
    }),
  ];
}
