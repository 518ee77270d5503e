// Marks search terms in a text for a web page, whatever their case, accents or width.
//   node examples/highlight.js 'cafe <b>' 'Café <b>CAFÉS</b>'
import { compileKeywords } from 'kmp-search';

const [query = 'cafe zurich', text = 'A Café in ZÜRICH <script>'] = process.argv.slice(2);

const escapeHtml = (piece) => piece.replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);

// A term of nothing but accents would match everywhere, and is refused.
const terms = compileKeywords(
  query.split(/\s+/).filter((term) => /\P{M}/u.test(term)),
  { ignoreCase: 'unicode', ignoreAccents: true, normalize: 'NFKC', mode: 'merged' },
);

// Search first and escape each piece afterwards. A search of escaped text would find `38` in `&#38;`,
// and text that is not escaped would let its author run scripts in the page.
let html = '';
let done = 0;
for (const { start, end } of terms.matches(text)) {
  html += `${escapeHtml(text.slice(done, start))}<mark>${escapeHtml(text.slice(start, end))}</mark>`;
  done = end;
}
console.log(html + escapeHtml(text.slice(done)));
