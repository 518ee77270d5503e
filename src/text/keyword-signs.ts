import {
  LEADS,
  type SignKernel,
  signKernel,
  TABLES_LENGTH,
  TILE_LENGTH,
} from '../simd/sign-kernel.js';
import { codePointAt, INVALID, widthIn } from './characters.js';
import { APART, type Folding, MARK, type Signs } from './folding.js';
import type { Letters } from './letters.js';
import type { Text } from './text.js';

const PLAIN = 0;
const UNKNOWN = 1;
const SIGN = 2;

/** Only `skip` makes a sign of an ASCII character, as the exact search ignores its case. */
const PLAIN_ASCII = /* @__PURE__ */ new Uint8Array(0x80);

/** Reading this many units one by one takes as long as setting up a full table and the kernel. */
const WORTH_A_TABLE = 16384;
/** A call of the kernel costs as much as reading this many units, and a change of tables this many. */
const SHORTEST_TILE = 96;
const WORTH_A_CHANGE = 2048;
/** Judging a code point takes about as long as the kernel takes to look it up this many times. */
const JUDGING_COST = 512;

/** Of all signs, those that could matter to some keywords. A search for `error` has next to none. */
export class KeywordSigns implements Signs {
  /** By code point: at first only ASCII, later laid out for the kernel. */
  private table: Uint8Array;
  private readonly judged = new Map<number, boolean>();
  private unitsRead = 0;
  private kernel: SignKernel | null = null;
  /** The tile whose places are being handed out. */
  private tileStart = 0;
  private tileEnd = 0;
  private next = 0;
  private count = 0;
  /** By first byte: about how many look-ups the kernel has made. */
  private readonly lookups: number[] = [];

  constructor(
    private readonly folding: Folding,
    /** Without them every sign matters. */
    private readonly letters: Letters | undefined,
  ) {
    this.table = folding.settings.skip ? new Uint8Array(0x80).fill(UNKNOWN) : PLAIN_ASCII;
  }

  /** The calls for a stretch must ascend, and go on until one gives `to`. */
  findSign(text: Text, from: number, to: number): number {
    if (this.table.length < LEADS && (from === 0 || text.length >= WORTH_A_TABLE)) {
      this.noteUnits(text.length);
    }
    let index = from;
    while (index < to) {
      if (index < this.tileEnd || this.readTile(text, index, to)) {
        const sign = this.nextListed(text, index);
        if (sign < this.tileEnd) return sign;
        index = this.tileEnd;
      } else {
        index =
          typeof text === 'string'
            ? this.findUnit(text, index, to)
            : this.findByte(text, index, to);
        if (index < to) return index;
      }
    }
    this.tileEnd = 0;
    return to;
  }

  private findUnit(text: string, from: number, to: number): number {
    const { table } = this;
    for (let index = from; index < to; index++) {
      const unit = text.charCodeAt(index);
      if (unit < table.length && table[unit] === PLAIN) continue;
      if (this.matters(codePointAt(text, index))) return index;
    }
    return to;
  }

  private findByte(bytes: Uint8Array, from: number, to: number): number {
    const { table } = this;
    for (let index = from; index < to; index++) {
      const byte = bytes[index];
      if (byte < 0x80 && table[byte] === PLAIN) continue;
      const codePoint = codePointAt(bytes, index);
      if (this.matters(codePoint)) return index;
      index += widthIn(bytes, codePoint) - 1;
    }
    return to;
  }

  /** Counts a text that is about to be read. */
  private noteUnits(count: number): void {
    this.unitsRead += count;
    if (this.unitsRead < WORTH_A_TABLE) return;
    // At first the kernel looks at every byte but those that only continue a sequence.
    const table = new Uint8Array(TABLES_LENGTH)
      .fill(UNKNOWN)
      .fill(0xff, LEADS)
      .fill(0xf0, LEADS + 16);
    table.set(this.table);
    this.table = table;
    this.kernel = signKernel();
    for (let byte = 0; byte < 0x80; byte++) if (!this.matters(byte)) this.dropLead(byte);
    if (this.folding.settings.skip) return;
    // Only `skip` could make a sign of a Chinese character, and there are thousands to judge.
    table.fill(PLAIN, 0x4000, 0xa000);
    for (let lead = 0xe4; lead <= 0xe9; lead++) this.dropLead(lead);
  }

  private readTile(text: Text, from: number, to: number): boolean {
    const { kernel, table } = this;
    if (!kernel || to - from < (kernel.tables === table ? SHORTEST_TILE : WORTH_A_CHANGE)) {
      return false;
    }
    this.tileStart = from;
    this.tileEnd = Math.min(to, from + TILE_LENGTH);
    this.next = 0;
    this.count = kernel.find(table, text, from, this.tileEnd);
    if (typeof text !== 'string') this.noteLookups(kernel.lookups[0], kernel.lookups[1]);
    return true;
  }

  private nextListed(text: Text, from: number): number {
    const { places } = this.kernel as SignKernel;
    while (this.next < this.count) {
      const index = this.tileStart + places[this.next++];
      if (index >= this.tileEnd) break;
      if (index >= from && this.matters(codePointAt(text, index))) return index;
    }
    return this.tileEnd;
  }

  /** Once a first byte has cost as much as judging all its code points would, those are judged. */
  private noteLookups(count: number, lead: number): void {
    if (lead < 0xc0 || lead >= 0xf0) return;
    const size = lead < 0xe0 ? 0x40 : 0x1000;
    const total = (this.lookups[lead - 0xc0] ?? 0) + count;
    const isDue = total >= size * JUDGING_COST;
    this.lookups[lead - 0xc0] = isDue ? Number.NEGATIVE_INFINITY : total;
    if (!isDue) return;
    const first = (lead & (lead < 0xe0 ? 0x1f : 0x0f)) * size;
    for (let codePoint = first; codePoint < first + size; codePoint++) {
      if (this.matters(codePoint)) return;
    }
    this.dropLead(lead);
  }

  private dropLead(lead: number): void {
    const index = LEADS + 16 * (lead >> 7) + (lead & 15);
    this.store(index, this.table[index] & ~(1 << ((lead >> 4) & 7)));
  }

  private matters(codePoint: number): boolean {
    if (codePoint === INVALID) return false;
    const hasEntry = codePoint < LEADS && codePoint < this.table.length;
    if (hasEntry && this.table[codePoint] !== UNKNOWN) return this.table[codePoint] === SIGN;
    const matters = this.folding.signs.at(codePoint) > 0 && this.judge(codePoint);
    // Half a surrogate pair stands for any code point above the table.
    if (hasEntry && codePoint >> 11 !== 0x1b) this.store(codePoint, matters ? SIGN : PLAIN);
    return matters;
  }

  private store(index: number, value: number): void {
    this.table[index] = value;
    if (this.kernel?.tables === this.table) this.kernel.bytes[index] = value;
  }

  /** What no keyword holds, as it stands or folded, is no part of a match either way. */
  private judge(codePoint: number): boolean {
    const { folding, judged, letters } = this;
    const { ignoreAccents, skip } = folding.settings;
    const joining = folding.joining(codePoint);
    // A mark that may be dropped, and a letter that may compose, change what stands before them.
    const changesBase = joining === MARK ? ignoreAccents || skip : joining !== APART;
    if (changesBase || !letters) return true;
    if (!judged.has(codePoint)) {
      const character = String.fromCodePoint(codePoint);
      const folded = folding.fold(character);
      judged.set(codePoint, folded === '' || letters.holdAnyOf(character + folded));
    }
    return judged.get(codePoint) as boolean;
  }
}
