// Hyperscan as a peer. It counts every occurrence, overlapping ones too, and its times leave out
// compiling the literals.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const SOURCE = fileURLToPath(new URL('native/hyperscan.c', import.meta.url));

function toRecord(text) {
  const bytes = Buffer.from(text);
  return [Buffer.from(Uint32Array.of(bytes.length).buffer), bytes];
}

/**
 * Builds the peer in a temporary folder. Without a C compiler or the library, it says so and gives
 * undefined. Texts and literals are strings or bytes, and a result is `{ count, milliseconds }`.
 */
export function buildHyperscan() {
  const folder = mkdtempSync(join(tmpdir(), 'kmp-hyperscan-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  const program = join(folder, 'hyperscan');
  if (spawnSync('cc', ['-O2', SOURCE, '-o', program, '-lhs']).status !== 0) {
    console.log('\nHyperscan is skipped: it needs `cc` and libhyperscan-dev.');
    return undefined;
  }

  function search(text, literals, searches, { ignoreCase = false } = {}) {
    const input = Buffer.concat([text, ...literals].flatMap(toRecord));
    const words = [searches, literals.length / searches, ignoreCase ? 'caseless' : 'exact'];
    const lines = execFileSync(program, words.map(String), { input, encoding: 'utf8' });
    return Array.from(lines.matchAll(/(\S+) (\S+)/g), ([, count, milliseconds]) => ({
      count: Number(count),
      milliseconds: Number(milliseconds),
    }));
  }
  return {
    /** One search for all the literals at once. */
    countTogether: (text, literals, options) => search(text, literals, 1, options)[0],
    /** A search, and a result, for each literal. */
    countSeparately: (text, literals, options) => search(text, literals, literals.length, options),
  };
}
