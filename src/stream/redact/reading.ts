import { ROOT } from '../../keywords/trie.js';
import type { SecretAutomaton } from './automaton.js';
import { type EscapeState, isSkippable } from './escapes.js';
import { Offsets } from './offsets.js';

/** An escape that has begun. It may be inside `outer`: in `%%34%30`, `%34` gives the first `%` a digit. */
export class OpenEscape {
  /** How many escapes are open, this one included, and where the outermost of them starts. */
  readonly nesting: number;
  readonly outermostStart: number;
  /** The same for escapes that are alike, and seldom for others. */
  readonly hash: number;

  constructor(
    readonly state: EscapeState,
    /** Its digits so far. */
    readonly number: number,
    readonly start: number,
    readonly outer: OpenEscape | undefined,
  ) {
    this.nesting = outer ? outer.nesting + 1 : 1;
    this.outermostStart = outer ? outer.outermostStart : start;
    this.hash = (Math.imul((outer?.hash ?? 0) + state.id, 0x9e3779b1) >> 2) ^ number;
  }
}

/** Until a reading meets an escape, its bytes are numbered by their offsets. */
const SAME_OFFSETS = /* @__PURE__ */ new Offsets(0, 0);

/** One way to read the text so far, such as `%41` as it stands or as `A`, and what it has matched. */
export class Reading {
  constructor(
    readonly open: OpenEscape | undefined = undefined,
    /** Its node in the automaton of the secrets. */
    public node = ROOT,
    /** It numbers the bytes that it takes, for `offsets`. The node has matched `from` up to `to`. */
    public from = 0,
    public to = 0,
    public offsets = SAME_OFFSETS,
    /** The number of the last byte that was escaped, or that a quote or a colour came after. */
    public lastEscaped = -1,
    /** The number of the last byte that a skipped character came after. */
    public lastSkipped = -1,
    /** How many characters it has skipped since its last byte. */
    public skipped = 0,
  ) {}

  /** Only a reading with the same hash can subsume this one. */
  get hash(): number {
    return this.open ? this.open.hash : 0;
  }

  copy(open: OpenEscape | undefined): Reading {
    const { node, from, to, offsets, lastEscaped, lastSkipped, skipped } = this;
    return new Reading(open, node, from, to, offsets, lastEscaped, lastSkipped, skipped);
  }

  /** Takes `count` bytes that stand in a row from the offset `start` on, and lead to a node. */
  advance(node: number, depth: number, start: number, count: number): void {
    if (depth <= count) {
      // Nothing is left of the bytes before, so the numbering starts anew.
      this.to = start;
      this.offsets = SAME_OFFSETS;
      this.lastEscaped = this.lastSkipped = -1;
    } else {
      this.offsets = this.offsets.with(this.to, start);
    }
    this.node = node;
    this.to += count;
    this.from = this.to - depth;
    this.skipped = 0;
  }

  /** Passes over a character. `isWrap` says that it is an unescaped line end. */
  skip(isWrap: boolean): this {
    if (this.node !== ROOT || this.open) this.skipped++;
    this.lastSkipped = this.to - 1;
    if (!isWrap) this.lastEscaped = this.to - 1;
    return this;
  }

  /** The first offset that could be part of a match, if there is one. */
  get start(): number | undefined {
    return this.node === ROOT ? this.open?.outermostStart : this.offsets.startOf(this.from);
  }

  /** Whether this reading will find all that the other will, and mask it as well. */
  subsumes(other: Reading, automaton: SecretAutomaton): boolean {
    return (
      automaton.endsWith(this.node, other.node) &&
      areAlike(this.open, other.open) &&
      this.isNoWorseThan(other, automaton.firstBytes[other.node])
    );
  }

  /**
   * Where both match the same bytes, it is better to start earlier. That masks all of an escape, and the
   * first `m` in `m\e[0mine`. But if those bytes start with a quote, it is better to skip less, so that no
   * quote beside the secret is masked: the secret `"a` in `"\"a` is `\"a`.
   */
  private isNoWorseThan(other: Reading, firstByte: number): boolean {
    const { open, offsets } = this;
    const length = other.to - other.from;
    const from = this.to - length;
    const later = length > 0 ? offsets.startOf(from) - other.offsets.startOf(other.from) : 0;
    let worse = isSkippable(firstByte) ? 0 : later;
    if (open || length > 0) worse ||= this.skipped - other.skipped;
    if (length > 0) {
      worse ||=
        Math.max(this.lastSkipped - from, -1) - Math.max(other.lastSkipped - other.from, -1);
    }
    if (open && other.open) worse ||= open.outermostStart - other.open.outermostStart;
    if (length > 0) worse ||= offsets.startOf(this.to - 1) - other.offsets.startOf(other.to - 1);
    return (worse || later) <= 0;
  }
}

/** Whether all that may follow does the same to both. */
function areAlike(left: OpenEscape | undefined, right: OpenEscape | undefined): boolean {
  if (!left || !right) return left === right;
  return (
    left.state === right.state && left.number === right.number && areAlike(left.outer, right.outer)
  );
}
