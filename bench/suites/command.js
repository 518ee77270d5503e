// The kmp command as a whole process, on cached files and into a file, beside GNU grep and ripgrep.
import { deepStrictEqual, ok, strictEqual } from 'node:assert';
import { spawnSync } from 'node:child_process';
import {
  appendFileSync,
  closeSync,
  mkdirSync,
  mkdtempSync,
  openSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { corpus, MEBIBYTE, seededRandom, vocabulary } from '../corpus.js';
import { figure, printTable, race, target, times } from '../measure.js';

const MAIN = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));
const KMP = [MAIN, 'search'];
const TREE = fileURLToPath(new URL('../node_modules', import.meta.url));
/** Variables such as NODE_OPTIONS and NODE_EXTRA_CA_CERTS would add to Node's start. */
const ENV = { PATH: process.env.PATH, LC_ALL: 'C.UTF-8' };

const PEERS = [
  { name: 'grep -F', program: 'grep', flags: ['-F'], signature: 'GNU grep' },
  { name: 'ripgrep', program: 'rg', flags: ['-F', '-uuu'], signature: 'ripgrep' },
];

const RARE = 'Panama Canal';
const COMMON = 'government';
const CASES = [
  { work: '-c, a phrase, 1 GiB', args: ['-c', RARE, 'large'], atLeast: 2.5 },
  { work: '-n, a phrase, 1 GiB', args: ['-n', RARE, 'large'], atLeast: 2 },
  { work: '-ic, a phrase, 1 GiB', args: ['-ic', RARE, 'large'], atLeast: 2 },
  { work: '-cf, 1,000 keywords, 256 MiB', args: ['-cf', 'keywords', 'medium'], atLeast: 2 },
  { work: '-c, a common word, 1 GiB', args: ['-c', COMMON, 'large'] },
  { work: '-n, a common word, 256 MiB', args: ['-n', COMMON, 'medium'] },
  { work: '-n the, 256 MiB', args: ['-n', 'the', 'medium'], atLeast: 1.3 },
  { work: '-v e, 256 MiB', args: ['-v', 'e', 'medium'], atLeast: 1 },
  { work: '-v e, a log of short lines, 256 MiB', args: ['-v', 'e', 'log'], atLeast: 1 },
  { work: '-c, a phrase, 16 MiB', args: ['-c', RARE, 'small'] },
  { work: "-rl, the benchmark's node_modules", args: ['-rl', 'Knuth', TREE], isUnordered: true },
];

const MEMORY_CASES = [
  { work: '-c, 1 GiB', args: ['-c', COMMON, 'large'] },
  { work: '-n, 1 GiB', args: ['-n', COMMON, 'large'] },
  { work: '-n the, 256 MiB', args: ['-n', 'the', 'medium'] },
  { work: '-cf, 1,000 keywords', args: ['-cf', 'keywords', 'medium'] },
  { work: '-c, one line of 1 GiB', args: ['-c', RARE, 'line'] },
  { work: '--offsets, the same', args: ['--offsets', RARE, 'line'] },
  { work: '-n, the same, up to the limit for printing', args: ['-n', 'absent phrase', 'line'] },
];

const PEAK_MODULE = fileURLToPath(new URL('../peak-memory.cjs', import.meta.url));
const REPORT_PEAK = `const { peakMemory } = require(${JSON.stringify(PEAK_MODULE)});
process.on('exit', () => require('node:fs').writeSync(2, String(peakMemory())));`;

/** The least that any search in Node does. */
const ONLY_READ = `const fs = require('node:fs');
const descriptor = fs.openSync('large');
const buffer = Buffer.allocUnsafeSlow(2 ** 19).subarray(2048, 2048 + 2 ** 18);
while (fs.readSync(descriptor, buffer) > 0);`;

/** One file in nine of the tree has this word. */
const [OLD, NEW] = ['checker', 'inspectorate'];
const TREE_FILES = 4000;

/** What someone would write instead of `kmp search -rl`. */
const WALK = `const fs = require('node:fs');
const found = [];
function walk(folder) {
  for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
    const path = folder + '/' + entry.name;
    if (entry.isDirectory()) walk(path);
    else if (fs.readFileSync(path).includes('${OLD}')) found.push(path + '\\n');
  }
}
walk('tree');
fs.writeSync(1, found.join(''));`;

/** Source files of 1 to 15 KB, ten in a folder. */
function writeTree(root, code) {
  const random = seededRandom(5);
  for (let file = 0; file < TREE_FILES; file++) {
    const folder = join(root, `${file % 20}`, `${file % (TREE_FILES / 10)}`);
    const start = code.indexOf('\n', random(code.length - 20_000)) + 1;
    const end = code.indexOf('\n', start + 1024 + random(14 * 1024)) + 1;
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, `${file}.js`), code.subarray(start, end));
  }
}

function writeFiles(folder) {
  const { string } = corpus('English');
  // Each speech is one line. Wrapped, they have lines like those of a log or a book.
  const page = Buffer.from(string.replace(/(.{60,}?) /g, '$1\n'));
  page[page.length - 1] = 0x0a;
  const repeat = (name, bytes, mebibytes) => {
    for (let size = 0; size < mebibytes * MEBIBYTE; size += 16 * MEBIBYTE) {
      appendFileSync(join(folder, name), bytes);
    }
  };
  repeat('large', page, 1024);
  repeat('medium', page, 256);
  repeat('small', page, 16);
  repeat('log', corpus('Logs').bytes, 256);
  repeat('line', Buffer.from(string.replaceAll('\n', ' ')), 1024);
  writeFileSync(join(folder, 'keywords'), vocabulary(string).slice(0, 1000).join('\n'));
  writeFileSync(join(folder, 'empty.cjs'), '');
  writeFileSync(join(folder, 'peak.cjs'), REPORT_PEAK);
  writeFileSync(join(folder, 'read.cjs'), ONLY_READ);
  writeFileSync(join(folder, 'walk.cjs'), WALK);
  const code = corpus('Code').bytes;
  for (const name of ['tree', 'tree-for-sed']) writeTree(join(folder, name), code);
  // Writing them out to the disk would otherwise go on during the timings.
  spawnSync('sync');
}

export async function run() {
  const folder = mkdtempSync(join(tmpdir(), 'kmp-bench-'));
  /** Standard output goes to a new file, whose path is given back as `output`. */
  const execute = (program, args) => {
    const output = join(folder, `${basename(program)}.out`);
    rmSync(output, { force: true });
    const descriptor = openSync(output, 'w');
    const result = spawnSync(program, args, {
      cwd: folder,
      env: ENV,
      stdio: ['ignore', descriptor, 'pipe'],
    });
    closeSync(descriptor);
    strictEqual([0, 1].includes(result.status), true, `${program} failed: ${result.stderr}`);
    return { output, stderr: result.stderr };
  };
  try {
    writeFiles(folder);
    return [
      ...(await speed(execute)),
      ...(await trees(execute)),
      await startUp(execute),
      memory(execute),
    ];
  } finally {
    rmSync(folder, { recursive: true });
  }
}

async function speed(execute) {
  const peers = PEERS.filter(({ name, program, signature }) => {
    const [version] = String(spawnSync(program, ['--version']).stdout).split('\n');
    const isThere = version.includes(signature);
    console.log(isThere ? `\n${name} is ${version}.` : `\n${signature} is not installed: skipped.`);
    return isThere;
  });

  const rows = [];
  const targets = [];
  for (const { work, args, atLeast, isUnordered } of CASES) {
    const contender = (program, flags) => () =>
      execute(program, [...flags, ...(program === 'rg' ? forRipgrep(args) : args)]).output;
    const contents = (path) =>
      isUnordered
        ? Buffer.from(readFileSync(path, 'utf8').split('\n').sort().join())
        : readFileSync(path);
    const took = await race(
      {
        kmp: contender(process.execPath, KMP),
        ...Object.fromEntries(
          peers.map(({ name, program, flags }) => [name, contender(program, flags)]),
        ),
      },
      {
        check: (actual, expected, message) =>
          ok(contents(actual).equals(contents(expected)), message),
      },
    );
    const row = { Work: work, 'kmp, ms': figure(took.kmp) };
    for (const { name } of peers) {
      row[`${name}, ms`] = figure(took[name]);
      row[`Over ${name}`] = times(took[name] / took.kmp);
    }
    rows.push(row);

    const ratio = took['grep -F'] / took.kmp;
    if (ratio && atLeast)
      targets.push(target(`kmp search ${work}, over grep -F`, ratio, { atLeast }));
  }
  printTable(
    `kmp search on English text and a log, with ${availableParallelism()} processors`,
    rows,
  );
  return targets;
}

/** It searches directories unasked, and its -r means something else. */
function forRipgrep(args) {
  return args.map((argument) => (argument === '-rl' ? '-l' : argument));
}

async function trees(execute) {
  const kmp = (...args) => execute(process.execPath, [MAIN, ...args]).output;
  const shell = (line) => execute('sh', ['-c', line]).output;
  // All Node processes write to one file, so each result is read at once.
  const sortedLines = (path, kind = /.+/gm) => readFileSync(path, 'latin1').match(kind).sort();
  const hasGnuTools = ['grep', 'sed', 'diff', 'cp'].every((program) =>
    String(spawnSync(program, ['--version']).stdout).includes('GNU'),
  );

  const search = await race({
    kmp: () => sortedLines(kmp('search', '-rl', OLD, 'tree')),
    peer: () => sortedLines(execute(process.execPath, ['walk.cjs']).output),
  });
  const rows = [['search -rl', 'a Node script that walks, reads and calls includes', search]];

  if (hasGnuTools) {
    // diff may align the unchanged lines differently.
    const added = new RegExp(`^\\+.*${NEW}.*`, 'gm');
    const diff = await race(
      {
        kmp: () => kmp('replace', '-rw', '--diff', OLD, NEW, 'tree'),
        peer: () =>
          shell(
            `mkdir -p copy; grep -rlwF ${OLD} tree | xargs cp --parents -t copy
            find copy -type f | xargs sed -i 's/\\b${OLD}\\b/${NEW}/g'; diff -ru tree copy/tree`,
          ),
      },
      {
        check: (actual, expected, message) =>
          deepStrictEqual(sortedLines(actual, added), sortedLines(expected, added), message),
      },
    );
    /** Each run undoes the one before. */
    const inTurns = (replace) => {
      const words = [NEW, OLD];
      return () => replace(...words.reverse());
    };
    const inPlace = await race(
      {
        kmp: inTurns((from, to) => kmp('replace', '-rw', '--in-place', from, to, 'tree')),
        peer: inTurns((from, to) =>
          shell(`grep -rlwF ${from} tree-for-sed | xargs sed -i 's/\\b${from}\\b/${to}/g'`),
        ),
      },
      {
        check: (_, __, message) =>
          strictEqual(readFileSync(shell('diff -r tree tree-for-sed')).length, 0, message),
      },
    );
    rows.push(
      ['replace -rw --diff', 'grep, sed on copies, and diff', diff],
      ['replace -rw --in-place', 'grep and sed -i, which syncs nothing to the disk', inPlace],
    );
  }
  printTable(
    `kmp on a tree of ${figure(TREE_FILES)} source files`,
    rows.map(([work, peer, took]) => ({
      Work: work,
      'kmp, ms': figure(took.kmp),
      Peer: peer,
      'Peer, ms': figure(took.peer),
      'Over the peer': times(took.peer / took.kmp),
    })),
  );
  return [
    target('kmp search -rl on a tree, over a bare Node script', search.peer / search.kmp, {
      atLeast: 0.8,
    }),
  ];
}

async function startUp(execute) {
  const node =
    (...args) =>
    () =>
      void execute(process.execPath, args);
  // A difference of two noisy times needs more rounds than a ratio does.
  let [empty, search] = [Number.POSITIVE_INFINITY, Number.POSITIVE_INFINITY];
  for (let turn = 0; turn < 5; turn++) {
    const best = await race({ empty: node('empty.cjs'), search: node(...KMP, 'a', 'keywords') });
    [empty, search] = [Math.min(empty, best.empty), Math.min(search, best.search)];
  }
  const { read } = await race({ read: node('read.cjs') });
  printTable('Start-up, and the floor', [
    { Process: 'An empty Node script', ms: figure(empty) },
    { Process: 'kmp search on 1,000 short lines', ms: figure(search) },
    { Process: 'A Node script that only reads 1 GiB', ms: figure(read) },
  ]);
  return target('kmp search: start-up over an empty script', search - empty, {
    atMost: 30,
    unit: ' ms',
  });
}

function memory(execute) {
  const peaks = MEMORY_CASES.map(({ args }) => {
    const { stderr } = execute(process.execPath, ['--require', './peak.cjs', ...KMP, ...args]);
    return Number(String(stderr));
  });
  printTable(
    'Peak memory of kmp search',
    MEMORY_CASES.map(({ work }, index) => ({ Work: work, MiB: figure(peaks[index]) })),
  );
  return target('kmp search: peak memory', Math.max(...peaks), { atMost: 150, unit: ' MiB' });
}
