// The search under `encoded`: all readings of the text, behind a prefilter.
import type { Search } from '../../scan/delivery.js';
import type { Match } from '../../scan/types.js';
import { SIEVE_TILE_LENGTH } from '../../simd/sieve-kernel.js';
import { part, type Text } from '../../text/text.js';
import type { SecretAutomaton } from './automaton.js';
import { Judge } from './judge.js';
import type { SecretPrefilter } from './prefilter.js';
import { Readings } from './readings.js';

/** All that is compiled for `encoded`. Searches share it. */
export interface EncodedSecrets {
  automaton: SecretAutomaton;
  prefilter: SecretPrefilter;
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
  private isReading = false;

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
    this.isReading = true;
  }

  next(): boolean {
    if (this.count > 0) this.judge.matches.length = 0;
    while (this.count === 0 && this.isReading) this.searchTile();
    return this.count > 0;
  }

  matchAt(index: number): Match {
    return this.judge.matches[index];
  }

  private searchTile(): void {
    const { chunk, position, offset, readings } = this;
    this.position = Math.min(position + SIEVE_TILE_LENGTH, chunk.length);
    this.isReading = this.position < chunk.length;
    const isLast = this.isLastChunk && !this.isReading;
    const tile = part(chunk, position, this.position);

    const windows = this.secrets.prefilter.windowsIn(tile, isLast);
    // First comes what the tile before left under way.
    let index = readings.read(tile, offset, 0, 0);
    for (let at = 0; at < windows.length; at += 2) {
      index = readings.read(tile, offset, Math.max(index, windows[at]), windows[at + 1]);
    }
    this.offset += tile.length;
    this.decided = isLast ? this.offset : readings.settle(this.offset);
  }
}
