// The search under `encoded`. A chunk is cut into tiles that fit the prefilter, which picks the windows
// of each tile that could hold a secret. `Skimmer` passes over most of those. In the rest, `Readings`
// follows every way to undo the escapes, and `Judge` decides which of the keywords found are masked.
import type { Search } from '../../scan/delivery.js';
import type { Match } from '../../scan/types.js';
import { SIEVE_TILE_LENGTH } from '../../simd/sieve-kernel.js';
import { part, type Text } from '../../text/text.js';
import type { SecretAutomaton } from './automaton.js';
import { Judge } from './judge.js';
import type { SecretPrefilter } from './prefilter.js';
import { Readings } from './readings.js';
import type { Skimmer } from './skimmer.js';

/** All that is compiled for `encoded`. Searches share it. */
export interface EncodedSecrets {
  automaton: SecretAutomaton;
  prefilter: SecretPrefilter;
  skimmer: Skimmer;
}

/** Finds the escaped spellings of secrets, and their Base64 and hex. */
export class EncodedSearch implements Search {
  decided = 0;
  private readonly judge: Judge;
  private readonly readings: Readings;
  private chunk: Text = '';
  /** Where the next tile starts, in the chunk and in the stream. */
  private position = 0;
  private offset = 0;
  private isLastChunk = false;
  private hasTiles = false;

  constructor(private readonly secrets: EncodedSecrets) {
    this.judge = new Judge(secrets.automaton);
    this.readings = new Readings(secrets.automaton, this.judge);
  }

  get count(): number {
    return this.judge.matches.length;
  }

  feed(chunk: Text, isLast: boolean): void {
    this.chunk = chunk;
    this.position = 0;
    this.isLastChunk = isLast;
    this.hasTiles = true;
  }

  next(): boolean {
    if (this.count > 0) this.judge.matches.length = 0;
    while (this.count === 0 && this.hasTiles) this.searchTile();
    return this.count > 0;
  }

  matchAt(index: number): Match {
    return this.judge.matches[index];
  }

  private searchTile(): void {
    const { chunk, position, offset, readings } = this;
    this.position = Math.min(position + SIEVE_TILE_LENGTH, chunk.length);
    this.hasTiles = this.position < chunk.length;
    const isLast = this.isLastChunk && !this.hasTiles;
    const tile = part(chunk, position, this.position);

    const { prefilter, skimmer } = this.secrets;
    const windows = prefilter.windowsIn(tile, isLast);
    // A match that began in the tile before goes on, whether or not a window starts here.
    let index = readings.read(tile, offset, 0, 0);
    for (let at = 0; at < windows.length; at += 2) {
      const end = Math.min(windows[at + 1], tile.length);
      for (index = Math.max(index, windows[at]); index < end; ) {
        index = skimmer.skim(tile, index, end);
        if (index < end) index = readings.read(tile, offset, index, skimmer.stop);
      }
    }
    this.offset += tile.length;
    this.decided = isLast ? this.offset : readings.settle(this.offset);
  }
}
