// Marks search terms in a web page, whatever their case, accents or width. A phrase in quotes is
// found across line breaks, and across the page's text nodes.
//   node examples/highlight.js 'cafe "new york"' 'A Café in New   York'
// In a page, call `highlight(document.body, query)`.
import { compileKeywords } from 'kmp-search';

/** Elements whose text is not shown, or cannot hold a `<mark>`. */
const LEFT_ALONE = /^(head|script|style|noscript|template|iframe|textarea|select|svg|math)$/i;
/** Elements that a word runs through. Any other but `<br>` ends a phrase, as in a browser's own search. */
const INLINE =
  /^(a|abbr|b|bdi|cite|code|data|del|dfn|em|font|i|ins|kbd|label|mark|q|s|samp|small|span|strong|sub|sup|time|u|var|wbr)$/i;

function compileQuery(query) {
  // Phones type curly quotes.
  const terms = Array.from(query.matchAll(/["“”]([^"“”]*)["“”]|\S+/g), ([all, phrase]) =>
    (phrase ?? all).trim(),
  );
  // A term of nothing but accents and invisible characters would match everywhere, and is refused.
  return compileKeywords(
    terms.filter((term) => /[^\p{M}\p{Cf}]/u.test(term)),
    {
      ignoreCase: 'unicode',
      ignoreAccents: true,
      normalize: 'NFKC',
      equivalents: { '’': "'" },
      collapseSpaces: true,
      // Soft hyphens and zero-width spaces, with which pages break long words.
      skip: '\u00ad\u200b',
      mode: 'merged',
    },
  );
}

/** Wraps each match under an element in `<mark>`. It only splits text nodes, so no text becomes markup. */
export function highlight(root, query) {
  // Search all the text at once, and note where each node's text starts in it.
  let text = '';
  const nodes = [];
  const read = (node) => {
    if (node.nodeType === node.TEXT_NODE) {
      nodes.push({ node, offset: text.length });
      text += node.data;
    } else if (node.nodeType === node.ELEMENT_NODE && !LEFT_ALONE.test(node.nodeName)) {
      const gap = INLINE.test(node.nodeName) ? '' : /^br$/i.test(node.nodeName) ? '\n' : '\0';
      text += gap;
      node.childNodes.forEach(read);
      text += gap;
    }
  };
  read(root);

  const matches = compileQuery(query).findAll(text);
  let next = 0;
  for (const { node, offset } of nodes) {
    const pieces = [];
    let done = 0;
    for (; next < matches.length && matches[next].start < offset + node.data.length; next++) {
      const [start, end] = [Math.max(matches[next].start - offset, 0), matches[next].end - offset];
      if (end <= 0) continue;
      const mark = node.ownerDocument.createElement('mark');
      mark.textContent = node.data.slice(start, end);
      pieces.push(node.data.slice(done, start), mark);
      done = end;
      // The rest of this match lies in the next nodes.
      if (end > node.data.length) break;
    }
    if (pieces.length > 0) node.replaceWith(...pieces, node.data.slice(done));
  }
}

/** The same for plain text, as HTML. */
export function highlightText(text, query) {
  const escapeHtml = (piece) => piece.replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);
  // Search first and escape each piece afterwards. A search of escaped text would find `38` in
  // `&#38;`, and text that is not escaped would let its author run scripts in the page.
  let html = '';
  let done = 0;
  for (const { start, end } of compileQuery(query).matches(text)) {
    html += `${escapeHtml(text.slice(done, start))}<mark>${escapeHtml(text.slice(start, end))}</mark>`;
    done = end;
  }
  return html + escapeHtml(text.slice(done));
}

if (/highlight\.js$/.test(globalThis.process?.argv[1])) {
  const [query = 'cafe zurich', text = 'A Café in ZÜRICH <script>'] = process.argv.slice(2);
  console.log(highlightText(text, query));
}
