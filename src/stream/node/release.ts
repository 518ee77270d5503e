// Frees what lies upstream of a stream that has had enough. Destroying it and no more would fail a
// pipeline, and leaving it be would read an endless source for ever.
// docs/internals.md has a table of what happens to each kind of source.
import { type Duplex, finished, type Readable, type Writable } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { dismissWatchers, isFed, isMiddleStage, isOneWay, leaveWriteLoop } from './internals.js';

/** Enough that a pause after so many chunks does not slow a socket. */
const CHUNKS_BETWEEN_PAUSES = 1024;

/** Sources that had a source of their own when they were piped on: the `b` of `a.pipe(b).pipe(c)`. */
const chained = new WeakSet<Readable>();

/** Notes how a source is wired at the moment that it is piped into a stream that may release it. */
export function noteSource(source: Readable): void {
  if (isFed(source)) chained.add(source);
}

/**
 * Makes a stream discard all that it is given from now on, and releases the sources that are piped
 * into it. Until the promise resolves, closing it would fail a pipeline.
 */
export async function dismissSources(stream: Writable): Promise<void> {
  const discard = (parameters: unknown[]): void => {
    const callback = parameters.at(-1);
    if (typeof callback === 'function') process.nextTick(callback);
  };
  // Answering false and then `drain` keeps a writer going, without letting it block the event loop.
  const drainSoon = () => setImmediate(() => stream.emit('drain'));
  stream.write = function write(...parameters: unknown[]) {
    leaveWriteLoop(stream, write);
    discard(parameters);
    drainSoon();
    return false;
  };
  stream.end = function end(...parameters: unknown[]) {
    leaveWriteLoop(stream, end);
    discard(parameters);
    return stream;
  };
  drainSoon();

  // A pipe comes apart when its destination finishes, and only then is its source named.
  const sources: Readable[] = [];
  stream.on('unpipe', (source) => sources.push(source));
  dismissWatchers(stream, 'finish');
  await Promise.all(sources.map(release));
}

async function release(source: Readable): Promise<void> {
  // A source that is about to end by itself does so first, and not twice.
  await nextTurn();
  if (source.readableEnded || source.destroyed) return;
  if (isStillNeeded(source)) {
    await new Promise((resolve) => finished(source.resume(), { writable: false }, resolve));
    return;
  }
  if (isWritableDuplex(source)) {
    if (!isStage(source)) return leaveToOwner(source);
    await dismissSources(source);
  }
  source.destroy();
  source.emit('end');
}

/** Whether another reader, or an answer that is under way, depends on a source being read. */
function isStillNeeded(source: Readable): boolean {
  const hasReaders = source.listenerCount('data') + source.listenerCount('readable') > 0;
  const isServerRequest = 'socket' in source && 'method' in source && Boolean(source.method);
  return hasReaders || isServerRequest || (isConnection(source) && isFed(source));
}

/** A socket or an HTTP/2 stream. */
function isConnection(source: Readable): boolean {
  return 'remoteAddress' in source || 'session' in source;
}

function isWritableDuplex(source: Readable): source is Duplex {
  const { writable, writableEnded, writableFinished } = source as Duplex;
  return (writable || (writableEnded && !writableFinished)) && !isOneWay(source);
}

/** Whether a duplex only passes on what another stream gives it. */
function isStage(source: Duplex): boolean {
  return isFed(source) && ('_transform' in source || chained.has(source) || isMiddleStage(source));
}

/** Discards what a duplex gives, so that neither its writer nor its peer is blocked. */
function leaveToOwner(source: Duplex): void {
  dismissWatchers(source, 'end');
  let chunks = 0;
  source.resume().on('data', () => {
    if (++chunks % CHUNKS_BETWEEN_PAUSES > 0) return;
    // An endless source must neither block the event loop nor keep the process alive.
    source.pause();
    setTimeout(() => source.resume()).unref();
  });
  // Hanging up on a peer that is still sending could lose the answer on its way.
  if (isConnection(source)) return;
  finished(source, { readable: false }, () => source.destroy());
}
