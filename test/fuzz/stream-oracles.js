// What sections and long records should give, worked out on the whole text.
import { naiveMatches } from '../support/oracles.js';

/** Text of either kind as a string, with one character for each byte. */
export function spell(text) {
  if (typeof text === 'string') return text;
  return Array.from(text, (byte) => String.fromCharCode(byte)).join('');
}

/** Events with their text spelled, and joined where only a chunk edge parted it. */
export function joinEvents(events) {
  const joined = [];
  for (const event of events) {
    if (event.type !== 'text') joined.push(event);
    else if (event.text.length === 0) throw new Error('A text event is empty');
    else if (joined.at(-1)?.type === 'text') joined.at(-1).text += spell(event.text);
    else joined.push({ ...event, text: spell(event.text) });
  }
  return joined;
}

export function naiveSections(text, markers, { startsInside, onlyAtStart = [], ...options } = {}) {
  const find = (list) =>
    naiveMatches(text, list, { ...options, mode: 'overlapping' }).sort(
      (left, right) => left.start - right.start || right.end - left.end,
    );
  const names = Object.keys(markers);
  const awaited = new Map(names.map((name) => [name, find([markers[name][1]])]));
  const decode = (bytes) => new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes);
  const [space] = (typeof text === 'string' ? text : decode(text)).match(/^\s*/);
  const lastStart = (typeof text === 'string' ? space : new TextEncoder().encode(space)).length;
  const mayOpen = ({ start, keywordIndex }) =>
    start <= lastStart || !onlyAtStart.includes(names[keywordIndex]);
  awaited.set(undefined, find(names.map((name) => markers[name][0])).filter(mayOpen));
  const spelled = spell(text);
  let section = startsInside;
  const events = section === undefined ? [] : [{ type: 'open', section }];
  for (let position = 0; ; ) {
    const marker = awaited.get(section).find(({ start }) => start >= position);
    const before = spelled.slice(position, marker?.start);
    if (before) events.push({ type: 'text', section, text: before });
    if (!marker) return events;
    const opened = section === undefined ? names[marker.keywordIndex] : undefined;
    events.push({ type: opened === undefined ? 'close' : 'open', section: opened ?? section });
    section = opened;
    position = marker.end;
  }
}

/** The records between some delimiters, under the options of `splitStream`. */
export function naiveRecords(text, delimiters, { keep, maxLength = Infinity, overflow } = {}) {
  const spelled = spell(text);
  const records = [];
  let from = 0;
  for (const { start, end } of delimiters) {
    records.push(spelled.slice(from, keep === 'end' ? end : start));
    from = keep === 'start' ? start : end;
  }
  if (from < spelled.length) records.push(spelled.slice(from));
  const shorten = (record) => {
    if (record.length <= maxLength) return [record];
    const cutsPair = /^[\ud800-\udbff][\udc00-\udfff]/.test(record.slice(maxLength - 1));
    return overflow === 'skip' ? [] : [record.slice(0, maxLength - Number(cutsPair))];
  };
  return records.flatMap(shorten).filter((record) => record || !keep);
}
