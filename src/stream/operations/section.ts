import { describe } from '../../core/sequence.js';
import { checkOptions, checkText, type OptionTypes } from '../../scan/checks.js';
import { TEXT_OPTION_TYPES } from '../../scan/options.js';
import type { Match } from '../../scan/types.js';
import { copy, type Text, toBytes } from '../../text/text.js';
import { PieceBuilder } from '../builders/piece-builder.js';
import { takeWholePairs } from '../builders/text-builder.js';
import { pickOptions } from '../options.js';
import { Markers, OUTSIDE } from '../searches/markers.js';
import type { SectionEvent, SectionMarkers, SectionOptions } from '../types.js';
import { Operation } from './operation.js';

export class SectionOperation extends Operation<SectionEvent> {
  override readonly copiesChunks = true;
  private readonly names: string[];
  private section: string | undefined;
  private text!: PieceBuilder;

  constructor(markers: SectionMarkers, options?: SectionOptions, formTypes?: OptionTypes) {
    const { names, opening, closing } = readMarkers(markers);
    checkOptions(options, { startsInside: names, ...formTypes, ...TEXT_OPTION_TYPES });
    const section = options?.startsInside;
    const first = section === undefined ? OUTSIDE : names.indexOf(section);
    super(new Markers(opening, closing, pickOptions(options, TEXT_OPTION_TYPES), first));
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

function readMarkers(markers: SectionMarkers) {
  if (typeof markers !== 'object' || markers === null || Symbol.iterator in markers) {
    throw new TypeError(
      `The markers are ${describe(markers)}; use an object like { think: ['<think>', '</think>'] }`,
    );
  }
  const names = Object.keys(markers);
  const opening: Text[] = [];
  const closing: Text[] = [];
  /** The sections by their opening markers, as lists of bytes. */
  const opened = new Map<string, string>();
  for (const name of names) {
    const pair = markers[name];
    const section = `the section ${JSON.stringify(name)}`;
    if (!Array.isArray(pair) || pair.length !== 2) {
      throw new TypeError(`The markers of ${section} are not a pair; use [opening, closing]`);
    }
    opening.push(readMarker(pair[0], `The opening marker of ${section}`));
    closing.push(readMarker(pair[1], `The closing marker of ${section}`));
    const key = toBytes(pair[0]).join();
    if (opened.has(key)) {
      throw new RangeError(`One marker opens both ${opened.get(key)} and ${section}`);
    }
    opened.set(key, section);
  }
  return { names, opening, closing };
}

function readMarker(marker: unknown, subject: string): Text {
  checkText(marker, subject);
  if (marker.length === 0) throw new RangeError(`${subject} is empty and would match everywhere`);
  return copy(marker);
}
