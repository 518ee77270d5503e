// The timing loop. It imports nothing, so that it also runs in a browser.

/** Contenders take turns, so that a slow moment of the machine does not fall on one of them. */
const ROUNDS = 15;
/** A contender that has used this much time sits out the remaining rounds. */
const BUDGET_MILLISECONDS = 1000;
/** Quick work is repeated until one timing lasts about this long, far above the clock's grain. */
const SAMPLE_MILLISECONDS = 4;

function checkIdentical(actual, expected, message) {
  if (actual !== expected) throw new Error(message);
}

/**
 * Times named functions, which may be async, and asserts that they return equal results.
 * Gives each one's best time for one call, in milliseconds, and the agreed `result`.
 */
export async function race(contenders, options = {}) {
  const { check = checkIdentical, rounds = ROUNDS, sample = SAMPLE_MILLISECONDS } = options;
  const entries = Object.entries(contenders).map(([name, run]) => {
    return { name, run, calls: 1, best: Number.POSITIVE_INFINITY, spent: 0 };
  });
  const [first] = entries;
  for (let round = 0; round < rounds; round++) {
    for (const entry of entries.filter(({ spent }) => spent < BUDGET_MILLISECONDS)) {
      let result;
      const started = performance.now();
      for (let call = 0; call < entry.calls; call++) {
        result = entry.run();
        if (result instanceof Promise) result = await result;
      }
      const elapsed = performance.now() - started;
      entry.spent += elapsed;
      entry.best = Math.min(entry.best, elapsed / entry.calls);
      entry.calls = Math.min(Math.ceil(sample / entry.best), 10_000);
      if (round > 0) continue;
      if (entry === first) first.result = result;
      else check(result, first.result, `${entry.name} disagrees with ${first.name}`);
    }
  }
  return {
    ...Object.fromEntries(entries.map(({ name, best }) => [name, best])),
    result: first.result,
  };
}
