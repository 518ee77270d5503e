// Draws the README's chart: one bar for each headline ratio, and a line where the peer stands.

/** Each bar's label, by the target that it shows. */
const BARS = [
  [/^Bytes, against/, 'Bytes', 'Buffer.indexOf'],
  [/^Strings, against/, 'Strings', 'String.indexOf'],
  [/^`ignoreCase`/, 'Ignoring case', 'RegExp'],
  [/^Keywords, worst against `RegExp`/, 'Keywords, worst case', 'RegExp'],
  [/^A multipart boundary in 65,?536/, 'Multipart boundary', 'streamsearch'],
  [/^Replace, against/, 'Replacing in a stream', 'replacestream'],
  [/^kmp search -c, a phrase, 1 GiB/, 'kmp search -c, 1 GiB', 'grep -F'],
];

const [WIDTH, LEFT, TOP, ROW] = [720, 290, 44, 30];

export function drawChart(targets) {
  const bars = BARS.flatMap(([pattern, work, peer]) => {
    const found = targets.find((target) => pattern.test(target.Work));
    return found ? [{ work, peer, ratio: Number.parseFloat(found.Measured) }] : [];
  });
  const scale = (WIDTH - LEFT - 60) / Math.max(1, ...bars.map(({ ratio }) => ratio));
  const bottom = TOP + ROW * bars.length;
  const peerLine = Math.round(LEFT + scale);
  const rows = bars.map(({ work, peer, ratio }, index) => {
    const [y, width] = [TOP + ROW * index, Math.round(ratio * scale)];
    return `  <text x="${LEFT - 10}" y="${y + 16}" text-anchor="end">${work} <tspan fill="#5b6070">vs ${peer}</tspan></text>
  <rect x="${LEFT}" y="${y + 2}" width="${width}" height="20" rx="3" fill="#3d50c3"/>
  <text x="${LEFT + width + 6}" y="${y + 16}" font-weight="600">${ratio.toFixed(1)}x</text>`;
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${bottom + 32}" role="img" font-family="system-ui, sans-serif" font-size="13" fill="#1c1f2b">
  <title>How many times faster kmp-search is than each peer</title>
  <rect width="100%" height="100%" rx="8" fill="#fff"/>
  <text x="16" y="26" font-size="15" font-weight="600">Times faster than the peer, on real text</text>
${rows.join('\n')}
  <path d="M${peerLine} ${TOP - 4}V${bottom + 4}" stroke="#e8a013" stroke-width="2" stroke-dasharray="4 3"/>
  <text x="${peerLine}" y="${bottom + 20}" text-anchor="middle" fill="#5b6070">the peer</text>
</svg>
`;
}
