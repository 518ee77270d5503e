// Results as JSON Lines.
import { readable } from '../../arguments.js';
import { withoutLineEnd } from '../../files/bytes.js';
import type { Text } from '../../files/text.js';
import { toJson } from '../../terminal.js';
import type { Writer } from '../../writer.js';
import type { Line } from '../context.js';
import type { Query } from '../query.js';
import type { Origin, Printer, Ranking } from './printer.js';

export class JsonPrinter implements Printer {
  constructor(
    private readonly query: Query,
    private readonly writer: Writer,
  ) {}

  /** Written in pieces, because a long line can hold millions of matches. */
  line({ name }: Origin, line: Line, text: Text): void {
    const { query, writer } = this;
    const type = line.isSelected ? 'line' : 'context';
    const offset = text.fileOffset(line.start);
    const opening = toJson({ type, file: readable(name), line: line.number, offset });
    writer.text(`${opening.slice(0, -1)},"text":"`);
    writer.transformed(withoutLineEnd(line.bytes), (slice) => toJson(slice).slice(1, -1));
    writer.text('","matches":[');
    let separator = '';
    for (const { start, end, keywordIndex } of query.matchesIn(line.bytes)) {
      const match = {
        pattern: query.patterns[query.patternOfKeyword[keywordIndex]],
        text: line.bytes.toString('utf8', start, end),
        start: text.fileOffset(line.start + start),
        end: text.fileOffset(line.start + end, Math.ceil),
      };
      writer.text(separator + toJson(match));
      separator = ',';
    }
    writer.text(']}\n');
  }

  match(origin: Origin, start: number, end: number, pattern: number): void {
    this.record('match', origin, { pattern: this.query.patterns[pattern], start, end });
  }

  count(origin: Origin, count: number): void {
    this.record('count', origin, { count });
  }

  name(origin: Origin): void {
    this.record('file', origin);
  }

  binary(origin: Origin): void {
    this.record('binary', origin);
  }

  ranking(ranking: Ranking): void {
    const keywords = [...ranking.counts]
      .sort(([left], [right]) => left - right)
      .map(([pattern, count]) => ({ pattern: this.query.patterns[pattern], count }));
    this.record('rank', ranking, { keywords, count: ranking.total, snippet: ranking.snippet });
  }

  private record(type: string, { name }: Origin, fields?: object): void {
    this.writer.text(`${toJson({ type, file: readable(name), ...fields })}\n`);
  }
}
