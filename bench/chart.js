// Draws the README's chart: one pattern against the size of the text, then a bar for each other job.
import { formatSize } from './pieces.js';

const CURVES = [
  ['bytes', 'Bytes', 'Buffer.indexOf', '#3d50c3'],
  ['string', 'Strings', 'String.indexOf', '#0d8a72'],
];

/** Each bar's label, by the target that it shows. */
const BARS = [
  [/^Dictionaries, 5,000 English/, '5,000 keywords', 'Hyperscan'],
  [/^Messages, 20 keywords/, '20 keywords in a message', 'RegExp'],
  [/^A word filter on messages/, 'A word filter on a message', 'the best peer'],
  [/^A multipart boundary in 65,?536/, 'Multipart boundary', 'streamsearch'],
  [/^The same in ASCII with few/, 'Replacing in an ASCII stream', 'replacestream'],
  [/^kmp search -c, a phrase, 1 GiB/, 'kmp search -c, 1 GiB', 'grep -F'],
];

const WIDTH = 720;
const PLOT = { left: 56, right: 548, top: 50, bottom: 240 };
const BAR = { left: 330, top: 310, row: 28 };
const GREY = '#5b6070';
const PEER = 'stroke="#e8a013" stroke-width="2" stroke-dasharray="4 3"';

const text = (x, y, content, attributes = '') =>
  `<text x="${Math.round(x)}" y="${Math.round(y)}" ${attributes}>${content}</text>`;
const heading = (y, content) => text(16, y, content, 'font-size="15" font-weight="600"');

function drawCurves(points) {
  const sizes = [...new Set(points.map(({ size }) => size))];
  const highest = Math.ceil(Math.max(...points.map(({ ratio }) => ratio)));
  const span = Math.log(sizes.at(-1) / sizes[0]);
  const x = (size) =>
    Math.round(PLOT.left + ((PLOT.right - PLOT.left) * Math.log(size / sizes[0])) / span);
  const y = (ratio) => Math.round(PLOT.bottom - ((PLOT.bottom - PLOT.top) * ratio) / highest);
  const grid = Array.from({ length: highest + 1 }, (_, ratio) => [
    `<path d="M${PLOT.left} ${y(ratio)}H${PLOT.right}" ${ratio === 1 ? PEER : 'stroke="#e4e6ee"'}/>`,
    text(PLOT.left - 12, y(ratio) + 4, `${ratio}x`, `text-anchor="end" fill="${GREY}"`),
  ]);
  const ticks = sizes.map((size) =>
    text(x(size), PLOT.bottom + 18, formatSize(size), `text-anchor="middle" fill="${GREY}"`),
  );
  let lastLabel = 0;
  const curves = CURVES.map(([kind, label, peer, colour]) => {
    const own = points.filter((point) => point.kind === kind);
    const line = own.map(({ size, ratio }) => `${x(size)},${y(ratio)}`).join(' ');
    lastLabel = Math.max(y(own.at(-1).ratio), lastLabel + 34);
    return [
      `<polyline points="${line}" fill="none" stroke="${colour}" stroke-width="2.5"/>`,
      own.map(
        ({ size, ratio }) => `<circle cx="${x(size)}" cy="${y(ratio)}" r="3.5" fill="${colour}"/>`,
      ),
      text(PLOT.right + 14, lastLabel - 2, label, `font-weight="600" fill="${colour}"`),
      text(PLOT.right + 14, lastLabel + 13, `vs ${peer}`, `fill="${GREY}"`),
    ];
  });
  return [grid, ticks, curves, text(PLOT.right + 14, y(1) + 4, 'the built-in', `fill="${GREY}"`)];
}

function drawBars(bars, bottom) {
  const scale = (WIDTH - BAR.left - 60) / Math.max(1, ...bars.map(({ ratio }) => ratio));
  const rows = bars.map(({ work, peer, ratio }, index) => {
    const [y, width] = [BAR.top + BAR.row * index, Math.round(ratio * scale)];
    const label = `${work} <tspan fill="${GREY}">vs ${peer}</tspan>`;
    return [
      text(BAR.left - 10, y + 16, label, 'text-anchor="end"'),
      `<rect x="${BAR.left}" y="${y + 2}" width="${width}" height="20" rx="3" fill="#3d50c3"/>`,
      text(
        BAR.left + Math.max(width, scale) + 6,
        y + 16,
        `${ratio.toFixed(1)}x`,
        'font-weight="600"',
      ),
    ];
  });
  const x = Math.round(BAR.left + scale);
  return [
    rows,
    `<path d="M${x} ${BAR.top - 4}V${bottom + 4}" ${PEER}/>`,
    text(x, bottom + 20, 'the peer', `text-anchor="middle" fill="${GREY}"`),
  ];
}

/** Takes what the suites reported: targets, and points of the curves. */
export function drawChart(reported) {
  const bars = BARS.flatMap(([pattern, work, peer]) => {
    const found = reported.find((row) => pattern.test(row.Work));
    return found ? [{ work, peer, ratio: Number.parseFloat(found.Measured) }] : [];
  });
  const bottom = BAR.top + BAR.row * bars.length;
  const parts = [
    '<title>How many times as fast as each peer kmp-search is</title>',
    '<rect width="100%" height="100%" rx="8" fill="#fff"/>',
    heading(28, 'Counting one pattern: times as fast as the built-in, by the size of the text'),
    drawCurves(reported.filter((row) => 'size' in row)),
    heading(BAR.top - 16, 'Other jobs: times as fast as the peer'),
    drawBars(bars, bottom),
  ];
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${bottom + 32}" role="img" font-family="system-ui, sans-serif" font-size="13" fill="#1c1f2b">
  ${parts.flat(Number.POSITIVE_INFINITY).join('\n  ')}
</svg>
`;
}
