import { SLOTS } from './memory';

/** V8 builds a constant vector again in each turn of a loop, but keeps one that it has loaded. */
export function inRegister(vector: v128): v128 {
  v128.store(SLOTS, vector);
  return v128.load(SLOTS);
}
