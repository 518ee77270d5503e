import { copyOptions, TEXT_OPTION_TYPES } from '../../api/options.js';
import { describe } from '../../core/sequence.js';
import { checkOptions, checkText, type OptionTypes } from '../../scan/checks.js';
import type { Match } from '../../scan/types.js';
import { copy, type Text, toBytes } from '../../text/text.js';
import { PieceBuilder } from '../builders/piece-builder.js';
import { takeWholePairs } from '../builders/text-builder.js';
import { pickOptions } from '../options.js';
import { MarkerSearch } from '../searches/marker-search.js';
import { Markers, OUTSIDE, type Section } from '../searches/markers.js';
import type { SectionEvent, SectionMarkers, SectionOptions } from '../types.js';
import { Operation } from './operation.js';

type GivenMarkers = SectionMarkers<string, readonly Text[]>;

/** Turns the markers that count, and the text between them, into events. */
export class SectionOperation extends Operation<SectionEvent> {
  override readonly copiesChunks = true;
  private readonly names: string[];
  private section: string | undefined;
  private text!: PieceBuilder;

  constructor(markers: GivenMarkers, options?: SectionOptions, driverTypes?: OptionTypes) {
    const names = readNames(markers);
    checkOptions(options, {
      startsInside: names,
      onlyAtStart: 'any',
      ...driverTypes,
      ...TEXT_OPTION_TYPES,
    });
    const sections = readSections(markers, readOnlyAtStart(options?.onlyAtStart, names));
    const section = options?.startsInside;
    const first = section === undefined ? OUTSIDE : names.indexOf(section);
    const compiled = new Markers(sections, copyOptions(pickOptions(options, TEXT_OPTION_TYPES)));
    super({ overlaps: false, cursor: (text: Text) => new MarkerSearch(compiled, text, first) });
    this.names = names;
    this.section = section;
    if (section !== undefined) this.emit({ type: 'open', section });
  }

  protected override start(): void {
    this.text = new PieceBuilder(this.empty);
  }

  protected override onText(chunk: Text, start: number, end: number): void {
    this.text.append(chunk, start, end);
  }

  protected override onMatch({ keywordIndex }: Match): void {
    this.emitText(true);
    const { section } = this;
    if (section === undefined) {
      this.section = this.names[keywordIndex];
      this.emit({ type: 'open', section: this.section });
    } else {
      this.section = undefined;
      this.emit({ type: 'close', section });
    }
  }

  protected override flush(): void {
    this.emitText(this.isDone);
  }

  private emitText(isLast: boolean): void {
    if (this.text.length === 0) return;
    const text = isLast ? this.text.take() : takeWholePairs(this.text);
    if (text.length > 0) this.emit({ type: 'text', section: this.section, text });
  }
}

function readNames(markers: GivenMarkers): string[] {
  if (typeof markers !== 'object' || markers === null || Symbol.iterator in markers) {
    throw new TypeError(
      `The markers are ${describe(markers)}; use an object like { think: ['<think>', '</think>'] }`,
    );
  }
  return Object.keys(markers);
}

function readOnlyAtStart(given: readonly string[] = [], names: string[]): Set<string> {
  if (!Array.isArray(given)) {
    throw new TypeError(
      `The onlyAtStart option is ${describe(given)}; use an array of names, like ['think']`,
    );
  }
  for (const name of given) checkOptions({ onlyAtStart: name }, { onlyAtStart: names });
  return new Set(given);
}

function readSections(markers: GivenMarkers, onlyAtStart: Set<string>): Section[] {
  /** The sections by their opening markers, as lists of bytes. */
  const opened = new Map<string, string>();
  return Object.entries(markers).map(([name, pair]) => {
    const section = `the section ${JSON.stringify(name)}`;
    if (!Array.isArray(pair) || pair.length !== 2) {
      throw new TypeError(`The markers of ${section} are not a pair; use [opening, closing]`);
    }
    const opening = readMarker(pair[0], `The opening marker of ${section}`);
    const closing = readMarker(pair[1], `The closing marker of ${section}`);
    const key = toBytes(opening).join();
    if (opened.has(key)) {
      throw new RangeError(`One marker opens both ${opened.get(key)} and ${section}`);
    }
    opened.set(key, section);
    return { name, opening, closing, onlyAtStart: onlyAtStart.has(name) };
  });
}

function readMarker(marker: unknown, subject: string): Text {
  checkText(marker, subject);
  if (marker.length === 0) throw new RangeError(`${subject} is empty and would match everywhere`);
  return copy(marker);
}
