// What the suites for one pattern compare against.

/** Counts with `indexOf`, as a program without this package would. */
export function countWithIndexOf(text, pattern, step = pattern.length) {
  let count = 0;
  for (let at = text.indexOf(pattern); at >= 0; at = text.indexOf(pattern, at + step)) count++;
  return count;
}

// The textbook loop, counting overlapping matches. It stands once for each kind of text, so that
// neither is slowed by having seen the other.

function plainKmpOnBytes(text, pattern) {
  const table = new Int32Array(pattern.length);
  for (let i = 1, j = 0; i < pattern.length; i++) {
    while (j > 0 && pattern[i] !== pattern[j]) j = table[j - 1];
    table[i] = pattern[i] === pattern[j] ? ++j : j;
  }
  let count = 0;
  for (let i = 0, j = 0; i < text.length; i++) {
    while (j > 0 && text[i] !== pattern[j]) j = table[j - 1];
    if (text[i] === pattern[j] && ++j === pattern.length) {
      count++;
      j = table[j - 1];
    }
  }
  return count;
}

function plainKmpOnString(text, pattern) {
  const table = new Int32Array(pattern.length);
  for (let i = 1, j = 0; i < pattern.length; i++) {
    while (j > 0 && pattern.charCodeAt(i) !== pattern.charCodeAt(j)) j = table[j - 1];
    table[i] = pattern.charCodeAt(i) === pattern.charCodeAt(j) ? ++j : j;
  }
  let count = 0;
  for (let i = 0, j = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    while (j > 0 && unit !== pattern.charCodeAt(j)) j = table[j - 1];
    if (unit === pattern.charCodeAt(j) && ++j === pattern.length) {
      count++;
      j = table[j - 1];
    }
  }
  return count;
}

export function plainKmp(text, pattern) {
  return (typeof text === 'string' ? plainKmpOnString : plainKmpOnBytes)(text, pattern);
}

export function escapeRegExp(string) {
  return string.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
}

export function countWithRegExp(text, expression) {
  let count = 0;
  for (expression.lastIndex = 0; expression.test(text); ) count++;
  return count;
}
