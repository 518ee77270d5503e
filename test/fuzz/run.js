// npm run fuzz                              a minute, from a fresh seed
// npm run fuzz -- --seconds 1200            longer
// npm run fuzz -- --seed 42 --rounds 1      one round again
// npm run fuzz -- --area keywords           only one of the areas in areas.js
import { once } from 'node:events';
import { parseArgs } from 'node:util';
import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads';

/** Each engine is what the library falls back to without these globals. */
const ENGINES = [[], ['Buffer'], ['WebAssembly'], ['Buffer', 'WebAssembly']];

if (isMainThread) {
  const value = { type: 'string' };
  const { values } = parseArgs({
    options: { seconds: value, seed: value, rounds: value, area: value },
  });
  const seed = Number(values.seed ?? Date.now() % 1e9);
  const rounds = Number(values.rounds ?? Number.POSITIVE_INFINITY);
  const seconds = Number(values.seconds ?? (values.rounds ? Number.POSITIVE_INFINITY : 60));
  if (!(Number.isInteger(seed) && rounds > 0 && seconds > 0)) {
    throw new RangeError('--seed takes a whole number; --seconds and --rounds take one above 0');
  }
  await Promise.all(
    ENGINES.map(async (missing) => {
      const name = missing.length > 0 ? `Without ${missing.join(' and ')}` : 'With everything';
      const workerData = { missing, seed, rounds, seconds, area: values.area };
      try {
        const [done] = await once(new Worker(new URL(import.meta.url), { workerData }), 'message');
        console.log(`${name}: ${done} rounds from seed ${seed} agreed`);
      } catch (error) {
        console.error(`${name}:`, error);
        process.exit(1);
      }
    }),
  );
} else {
  const { missing, seed, rounds, seconds, area } = workerData;
  for (const name of missing) delete globalThis[name];
  const { AREAS } = await import('./areas.js');
  if (area && !Object.hasOwn(AREAS, area))
    throw new RangeError(`The areas are ${Object.keys(AREAS).join(', ')}`);
  const chosen = area ? [AREAS[area]] : Object.values(AREAS);
  const deadline = Date.now() + 1000 * seconds;
  let done = 0;
  for (; done < rounds && Date.now() < deadline; done++) {
    for (const runRound of chosen) await runRound(seed + done);
  }
  parentPort.postMessage(done);
}
