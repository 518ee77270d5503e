import type { ComponentChildren } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { glyph } from '../../src/learn/lesson/glyphs.js';
import { type Mark, markAt, type Pass, SIGNS } from '../../src/learn/lesson/passes.js';
import { useWords } from '../labels.js';

/** A table, or as much of it as has been written. */
export interface Values {
  name: string;
  values: (number | undefined)[];
  /** The entry that this step reads or writes. */
  active?: number;
}

interface BoardProps {
  text: string[];
  pattern: string[];
  names: [text: string, pattern: string];
  base: number;
  /** The furthest that the pattern will ever slide, so that the board keeps one size. */
  lastStart: number;
  pass: Pass;
  /** Where j points. Without it there are no pointers. */
  j?: number;
  /** Starts of the matches found so far. */
  matches?: number[];
  /** Tables over the text, and a table that slides with the pattern. */
  textTables?: Values[];
  patternTable?: Values;
  history?: Pass[];
  nameOfPass?(number: number): string;
}

/** About twice as many as fit on the board. */
const ROWS_IN_REACH = 24;

/** The text, the pattern that slides under it, and a row for each pass so far. */
export function Board(props: BoardProps) {
  const { text, pattern, names, base, lastStart, pass, j, matches = [], patternTable } = props;
  const { textTables = [], history = [] } = props;
  const words = useWords();
  const { nameOfPass = words.pass } = props;
  const { start } = pass;
  // After a match, j points one past the pattern.
  const columns = Math.max(text.length, lastStart + pattern.length + 1);
  const scroller = useFollow(
    start,
    start + pattern.length,
    start + (j ?? 0),
    columns,
    history.length,
  );
  const isFound = (i: number) => matches.some((at) => i >= at && i < at + pattern.length);

  // There can be hundreds of passes. Only the latest, and those scrolled to, get their cells.
  const [topRow, setTopRow] = useState(0);
  const isNearSight = (row: number) =>
    [topRow, history.length].some((centre) => Math.abs(row - centre) < ROWS_IN_REACH);
  const onScroll = () => {
    const { scrollTop, scrollHeight } = scroller.current as HTMLElement;
    setTopRow(Math.round((scrollTop / scrollHeight) * history.length));
  };

  return (
    <div class="board" style={{ '--columns': columns }}>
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
            <Ruler length={text.length} base={base} name="i" at={j === undefined ? j : start + j} />
          </Row>
          <Row kind="text" label={names[0]}>
            {text.map((character, i) => (
              <Cell
                key={i}
                character={character}
                mark={markAt(pass, i - start)}
                isCurrent={i - start === j}
                isFound={isFound(i)}
              />
            ))}
          </Row>
          <Row kind="signs" start={start - pass.skipped}>
            <Skipped count={pass.skipped} />
            {pattern.map((_, index) => {
              const mark = markAt(pass, index);
              return mark && <span class={mark}>{SIGNS[mark]}</span>;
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
          </Row>
          <Row kind="ruler sliding" start={start}>
            <Ruler length={pattern.length} base={base} name="j" at={j} />
          </Row>
          {patternTable && <ValueRow table={patternTable} start={start} length={pattern.length} />}
        </div>
        <div class="history">
          {history.map((each, index) => (
            <Row
              key={index}
              kind="pass"
              label={nameOfPass(index + 1)}
              start={each.start - each.skipped}
            >
              {isNearSight(index) && <PassCells pass={each} pattern={pattern} />}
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
  label?: string;
  start?: number;
  children: ComponentChildren;
}

function Row({ kind, label, start = 0, children }: RowProps) {
  return (
    <div class={`row ${kind}`}>
      <div class="label">{label}</div>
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
    <span class={['cell', ...flags].filter(Boolean).join(' ')} data-sign={mark && SIGNS[mark]}>
      {shown}
    </span>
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

function ValueRow({ table, start, length }: { table: Values; start: number; length: number }) {
  return (
    <Row kind="values sliding" label={table.name} start={start}>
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
