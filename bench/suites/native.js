// One pattern in bytes that need no copy, beside Hyperscan.
import { allocateBytes, count } from '../../dist/index.js';
import { corpus, drawPatterns, MEBIBYTE, REAL_TEXTS } from '../corpus.js';
import { buildHyperscan } from '../hyperscan.js';
import { figure, geometricMean, printTable, race, target, times } from '../measure.js';
import { formatSize } from '../pieces.js';

export async function run() {
  const hyperscan = buildHyperscan();
  const rows = [];
  const ratios = [];
  for (const size of [MEBIBYTE / 4, 16 * MEBIBYTE]) {
    for (const name of REAL_TEXTS) {
      const { bytes, string } = corpus(name, size);
      const allocated = allocateBytes(size);
      allocated.set(bytes);
      const patterns = drawPatterns(string).map((pattern) => Buffer.from(pattern));
      const peers = hyperscan?.countSeparately(bytes, patterns);
      const cases = [];
      for (const [index, pattern] of patterns.entries()) {
        const timing = await race({
          copied: () => count(bytes, pattern, { overlap: true }),
          inPlace: () => count(allocated, pattern, { overlap: true }),
        });
        if (peers && peers[index].count !== timing.result) throw new Error('Hyperscan disagrees');
        cases.push({ ...timing, peer: peers?.[index].milliseconds });
      }
      const speed = (key) => size / geometricMean(cases.map((timing) => timing[key])) / 1e6;
      const ratio = speed('inPlace') / speed('peer');
      ratios.push(ratio);
      rows.push({
        Text: `${name}, ${formatSize(size)}`,
        'Ordinary bytes': figure(speed('copied')),
        '`allocateBytes`': figure(speed('inPlace')),
        ...(peers && {
          Hyperscan: figure(speed('peer')),
          '`allocateBytes` over Hyperscan': times(ratio),
        }),
      });
    }
  }
  printTable('`count` without the copy (GB/s)', rows);
  if (!hyperscan) return [];
  return [
    target('One literal without a copy, against Hyperscan', geometricMean(ratios), {
      atLeast: 1.5,
    }),
  ];
}
