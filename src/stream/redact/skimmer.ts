// Most windows hold an escape and no secret, and a log has the same few escapes over and over. So this
// remembers what each character did to each set of readings, as a lazy DFA does for a regular
// expression. It keeps no offsets, and so can only tell that nothing is found.
import { type Text, unitAt } from '../../text/text.js';
import type { SecretAutomaton } from './automaton.js';
import { type OpenEscape, Reading } from './reading.js';
import { Readings } from './readings.js';

/** Each takes about a kilobyte. A log needs some hundreds. */
const MOST_STATES = 2048;
/** A state with more readings, or with more bytes of a keyword, is too rare to be worth its room. */
const MOST_READINGS = 8;
const MOST_MATCHED = 4;

interface State {
  /** As they were when the state was first reached, and the offset at which that was. */
  readonly readings: readonly Reading[];
  readonly offset: number;
  /** By ASCII character. Null where the skimmer gives up, and undefined until it has been tried. */
  readonly next: (State | null | undefined)[];
}

/** Searches share it: between calls of `skim` it keeps nothing of any one text but `stop`. */
export class Skimmer {
  /** How far the last `skim` read. Going on to there with `Readings` keeps the time linear. */
  stop = 0;
  private readonly states = new Map<string, State>();
  /** The state with no match under way and no escape open. */
  private readonly idle: State;
  private readonly follower: Readings;
  private hasKeyword = false;

  constructor(automaton: SecretAutomaton) {
    this.idle = this.stateOf([new Reading()], 0) as State;
    const judge = () => {
      this.hasKeyword = true;
    };
    this.follower = new Readings(automaton, { judge, noteBackslash() {} });
  }

  /**
   * Passes over text that holds no keyword. No match may be under way at `from`, and none is at the index
   * that it gives. That index is `to` or more, unless the skimmer gave up or the text ended in a match.
   */
  skim(text: Text, from: number, to: number): number {
    const { idle } = this;
    let lastIdle = from;
    let index = from;
    for (let state: State | null = idle; state && lastIdle < to && index < text.length; ) {
      const unit = unitAt(text, index++);
      const next: State | null | undefined = unit < 0x80 ? state.next[unit] : null;
      state = next === undefined ? this.learn(state, unit) : next;
      if (state === idle) lastIdle = index;
    }
    this.stop = index;
    return lastIdle;
  }

  private learn(state: State, code: number): State | null {
    this.hasKeyword = false;
    const readings = this.follower.follow(state.readings, code, state.offset);
    const isRare =
      readings.length > MOST_READINGS || readings.some(({ from, to }) => to - from > MOST_MATCHED);
    state.next[code] = this.hasKeyword || isRare ? null : this.stateOf(readings, state.offset + 1);
    return state.next[code];
  }

  private stateOf(readings: readonly Reading[], offset: number): State | null {
    const key = readings
      .map(({ node, open }) => node + keyOf(open))
      .sort()
      .join();
    if (!this.states.has(key) && this.states.size < MOST_STATES) {
      // The state stands for readings that have skipped any number of characters, so it may skip on.
      for (const reading of readings) reading.skipped = 0;
      this.states.set(key, { readings, offset, next: new Array(0x80).fill(undefined) });
    }
    return this.states.get(key) ?? null;
  }
}

function keyOf(open: OpenEscape | undefined): string {
  return open ? ` ${open.state.id} ${open.number}${keyOf(open.outer)}` : '';
}
