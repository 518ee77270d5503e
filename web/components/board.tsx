import type { ComponentChildren } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { glyph } from '../../src/learn/walkthrough/glyphs.js';
import { type Mark, markAt, type Pass, SIGNS } from '../../src/learn/walkthrough/passes.js';
import type { Border } from '../../src/learn/walkthrough/walkthrough.js';
import { type PageWords, useWords } from '../labels.js';

/** A table, or as much of it as has been written. */
export interface BoardTable {
  name: string;
  values: (number | undefined)[];
  /** The entry that this step reads or writes. */
  active?: number;
}

/** What a row is called, and what is left of that on a narrow board. */
type Name = [long: string, short: string];

/** What the two rows of a search are called. */
export const searchNames = (words: PageWords): BoardProps['names'] => [
  [`${words.text} S`, 'S'],
  [`${words.pattern} P`, 'P'],
];

export interface BoardProps {
  text: string[];
  pattern: string[];
  names: [text: Name, pattern: Name];
  base: number;
  /** The furthest that the pattern will ever slide, so that the board keeps one size. */
  lastStart: number;
  pass: Pass;
  /** Where the pointers are, if they are shown. i follows j unless it is given. */
  j?: number;
  i?: number;
  /** What code calls the position that `j` points at, if not `j`. */
  jName?: string;
  /** Keeps room for the labels of a border, so that the rows do not jump when one appears. */
  showsBorders?: boolean;
  /** The equal prefix and suffix to frame. */
  border?: Border;
  /** Starts of the matches found so far. */
  matches?: number[];
  /** Tables over the text, and a table that slides with the pattern. */
  textTables?: BoardTable[];
  patternTable?: BoardTable;
  history?: Pass[];
  nameOfPass?(number: number): string;
}

/** Rows this near to the visible ones are drawn. It is about twice as many as fit on the board. */
const ROWS_DRAWN_AROUND = 24;

/** Up to this many columns shrink to fit a phone. A longer board scrolls, to stay legible. */
const MOST_COLUMNS_TO_FIT = 24;

const classes = (...names: (string | false | undefined)[]) => names.filter(Boolean).join(' ');

/** The text, the pattern that slides under it, and a row for each pass so far. */
export function Board(props: BoardProps) {
  const { text, pattern, names, base, lastStart, pass, j, matches = [], patternTable } = props;
  const { textTables = [], history = [], showsBorders, border, jName = 'j' } = props;
  const words = useWords();
  const { nameOfPass = words.pass } = props;
  const { start } = pass;
  const { i = j === undefined ? j : start + j } = props;
  // After a match, j points one past the pattern.
  const columns = Math.max(text.length, lastStart + pattern.length + 1);
  const scroller = useFollow(start, start + pattern.length, i ?? start, columns, history.length);
  const isFound = (index: number) =>
    matches.some((at) => index >= at && index < at + pattern.length);

  // There can be hundreds of passes. Only the latest, and those scrolled to, get their cells.
  const [topRow, setTopRow] = useState(0);
  const isDrawn = (row: number) =>
    [topRow, history.length].some((centre) => Math.abs(row - centre) < ROWS_DRAWN_AROUND);
  const onScroll = (event: Event) => {
    const { scrollTop, scrollHeight } = event.currentTarget as HTMLElement;
    setTopRow(Math.round((scrollTop / scrollHeight) * history.length));
  };

  return (
    <div
      class={classes(
        'board',
        showsBorders && 'with-borders',
        columns > MOST_COLUMNS_TO_FIT && 'long',
      )}
      style={{ '--columns': columns }}
    >
      <div
        class="scroller"
        ref={scroller}
        onScroll={onScroll}
        role="img"
        aria-label={words.board}
        // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so keys must reach it
        tabIndex={0}
      >
        <div class="live">
          {textTables.map((table) => (
            <ValueRow key={table.name} table={table} start={0} length={text.length} />
          ))}
          <Row kind="ruler">
            <Ruler length={text.length} base={base} name="i" at={i} />
          </Row>
          <Row kind="text" label={names[0]}>
            {text.map((character, index) => (
              <Cell
                key={index}
                character={character}
                mark={markAt(pass, index - start)}
                isCurrent={index === i}
                isFound={isFound(index)}
              />
            ))}
            {border && (
              <Frame at={border.end - border.length} length={border.length} name={words.suffix} />
            )}
          </Row>
          <Row kind="signs" start={start - pass.skipped}>
            <Skipped count={pass.skipped} />
            {pattern.map((_, index) => {
              const mark = markAt(pass, index);
              return (
                <span key={index} class={mark}>
                  {mark && SIGNS[mark]}
                </span>
              );
            })}
          </Row>
          <Row kind="pattern sliding" label={names[1]} start={start}>
            {pattern.map((character, index) => (
              <Cell
                key={index}
                character={character}
                mark={markAt(pass, index)}
                isCurrent={index === j}
              />
            ))}
            {border && <Frame at={0} length={border.length} name={words.prefix} />}
          </Row>
          <Row kind="ruler sliding" start={start}>
            <Ruler length={pattern.length} base={base} name={jName.replaceAll(' ', '')} at={j} />
          </Row>
          {patternTable && <ValueRow table={patternTable} start={start} length={pattern.length} />}
        </div>
        <div class="history">
          {history.map((each, index) => (
            <Row
              key={index}
              kind="pass"
              label={[nameOfPass(index + 1), String(index + 1)]}
              start={each.start - each.skipped}
            >
              {isDrawn(index) && <PassCells pass={each} pattern={pattern} />}
            </Row>
          ))}
        </div>
      </div>
    </div>
  );
}

/** Keeps in sight the latest pass, the column in focus, and as much of [start, end) as fits. */
function useFollow(start: number, end: number, focus: number, columns: number, rows: number) {
  const scroller = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const element = scroller.current as HTMLElement;
    const width = (selector: string) =>
      (element.querySelector(selector) as Element).getBoundingClientRect().width;
    const cell = width('.track') / columns;
    const visible = Math.floor((element.clientWidth - width('.label')) / cell);
    const showing = (first: number, from: number, to: number) =>
      Math.min(Math.max(first, to - visible), from);
    const first = showing(Math.round(element.scrollLeft / cell), start - 1, end + 1);
    element.scrollTo(showing(first, focus - 1, focus + 2) * cell, element.scrollHeight);
  }, [start, end, focus, columns, rows]);
  return scroller;
}

interface RowProps {
  kind: string;
  label?: Name;
  start?: number;
  children: ComponentChildren;
}

function Row({ kind, label, start = 0, children }: RowProps) {
  return (
    <div class={`row ${kind}`}>
      <div class="label" data-short={label?.[1]}>
        <span>{label?.[0]}</span>
      </div>
      <div class="track">
        <div class="cells" style={{ '--at': start }}>
          {children}
        </div>
      </div>
    </div>
  );
}

interface CellProps {
  character: string;
  mark: Mark | undefined;
  isCurrent?: boolean;
  isFound?: boolean;
}

function Cell({ character, mark, isCurrent, isFound }: CellProps) {
  const shown = glyph(character);
  const flags = [mark, isCurrent && 'current', isFound && 'found', shown.length > 2 && 'spelled'];
  return (
    <span class={classes('cell', ...flags)} data-sign={mark && SIGNS[mark]}>
      {shown}
    </span>
  );
}

function Frame({ at, length, name }: { at: number; length: number; name: string }) {
  return (
    <div class="frame" style={{ '--at': at, '--length': length }}>
      <b>{name}</b>
    </div>
  );
}

function Skipped({ count }: { count: number }) {
  return (
    <>
      {Array.from({ length: count }, (_, index) => (
        <span key={index} class="skipped">
          {SIGNS.skipped}
        </span>
      ))}
    </>
  );
}

function Ruler(props: { length: number; base: number; name: string; at: number | undefined }) {
  const { length, base, name, at } = props;
  return (
    <>
      {Array.from({ length }, (_, index) => (
        <span key={index}>{index === at ? '' : index + base}</span>
      ))}
      {at !== undefined && (
        <span class="pointer" style={{ '--at': at }}>
          <b>
            {name}={at + base}
          </b>
        </span>
      )}
    </>
  );
}

function ValueRow({ table, start, length }: { table: BoardTable; start: number; length: number }) {
  return (
    <Row kind="values sliding" label={[table.name, table.name]} start={start}>
      {Array.from({ length: Math.max(length, table.values.length) }, (_, index) => (
        <span key={index} class={index === table.active ? 'value active' : 'value'}>
          {table.values[index]}
        </span>
      ))}
    </Row>
  );
}

function PassCells({ pass, pattern }: { pass: Pass; pattern: string[] }) {
  return (
    <>
      <Skipped count={pass.skipped} />
      {pattern.map((character, j) => (
        <Cell key={j} character={character} mark={markAt(pass, j)} />
      ))}
    </>
  );
}

export function Legend({ signs }: { signs: (keyof typeof SIGNS)[] }) {
  const words = useWords();
  return (
    <ul class="legend">
      {signs.map((sign) => (
        <li key={sign}>
          <span class={sign}>{SIGNS[sign]}</span>
          {words.signs[sign]}
        </li>
      ))}
    </ul>
  );
}
