/** How many of the first `count` values, which ascend, are at most `limit`. */
export function rank(values: readonly number[], count: number, limit: number): number {
  let low = 0;
  for (let high = count; low < high; ) {
    const middle = (low + high) >> 1;
    if (values[middle] <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}
