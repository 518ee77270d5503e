import type { Match } from '../../scan/types.js';

/** A marker that counts, with the section that the text after it lies in. */
interface Link {
  marker: Match;
  section: number;
}

/**
 * The markers that would count if the text ended here, from left to right. Occurrences arrive in
 * order of their ends, so a new one that displaces a link covers all the later links too. A displaced
 * link can never count again, and is dropped.
 */
export class MarkerChain {
  private links: Link[] = [];
  /** The links before this one have been removed. */
  private head = 0;

  constructor(
    /** The section that the text before the first link lies in. */
    public section: number,
    /** Where a marker leads from a section, or nothing if it does not count there. */
    private readonly follow: (section: number, marker: Match) => number | undefined,
  ) {}

  get first(): Match | undefined {
    return this.head < this.links.length ? this.links[this.head].marker : undefined;
  }

  /** Takes in the next occurrence. The leftmost marker wins, and then the longest. */
  offer(marker: Match): void {
    const { links } = this;
    const index = this.firstEndingAfter(marker.start);
    if (index < links.length) {
      const { start, end } = links[index].marker;
      if (start < marker.start || (start === marker.start && end === marker.end)) return;
    }
    const section = this.follow(
      index > this.head ? links[index - 1].section : this.section,
      marker,
    );
    if (section === undefined) return;
    if (index < links.length) links.length = index;
    links.push({ marker, section });
  }

  /** Moves past the first marker, once nothing can win over it. */
  removeFirst(): void {
    this.section = this.links[this.head++].section;
    if (2 * this.head < this.links.length) return;
    this.links = this.links.slice(this.head);
    this.head = 0;
  }

  private firstEndingAfter(offset: number): number {
    const { links } = this;
    let low = this.head;
    let high = links.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (links[middle].marker.end > offset) high = middle;
      else low = middle + 1;
    }
    return low;
  }
}
