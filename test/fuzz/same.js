/** Throws if two values differ as JSON, and shows where. It needs no test runner. */
export function same(what, actual, expected) {
  const [left, right] = [JSON.stringify(actual), JSON.stringify(expected)];
  if (left === right) return;
  let at = 0;
  while (left[at] === right[at]) at++;
  const near = (json) => json.slice(Math.max(0, at - 60), at + 60);
  throw new Error(`${what} gave …${near(left)}… and not …${near(right)}…`);
}
