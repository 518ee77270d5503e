// Node has no way for a stream in the middle of a pipeline to say "enough": destroying what lies
// upstream fails the pipeline, and leaving it be reads an endless source for ever. So each stream
// upstream is destroyed, and made to emit the events by which `pipeline` knows a clean end.
import { finished, type Readable, type Writable } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';

/**
 * Makes a stream discard all that it is given from now on, and releases the sources that are piped
 * into it once it emits `finish`. Until the promise resolves, closing it would fail a pipeline.
 */
export async function dismissSources(stream: Writable): Promise<void> {
  const discard = (...parameters: unknown[]): void => {
    leaveWriteLoop(stream);
    const callback = parameters.at(-1);
    if (typeof callback === 'function') process.nextTick(callback);
  };
  // Answering false and then `drain` keeps a writer going, without letting it block the event loop.
  const drainSoon = () => setImmediate(() => stream.emit('drain'));
  stream.write = (...parameters: unknown[]) => {
    discard(...parameters);
    drainSoon();
    return false;
  };
  stream.end = (...parameters: unknown[]) => {
    discard(...parameters);
    return stream;
  };
  drainSoon();

  const sources: Readable[] = [];
  stream.on('unpipe', (source) => sources.push(source));
  await new Promise((resolve) => stream.once('finish', resolve));
  await Promise.all(sources.map(release));
}

/**
 * `pipeline` copies an iterable or a Web stream in a loop that only an exception can leave. That
 * closes the source, and counts as success if what is thrown is undefined. Nobody else may meet
 * such an exception, so the loop is recognised by the source of its `drain` listener: the name,
 * `resume`, is one that anybody might choose.
 */
export function leaveWriteLoop(stream: Writable): void {
  if (!hasWriteLoop(stream)) return;
  // The pipeline may be over as the loop ends, and it destroys each stream that has not finished.
  if (!stream.writableFinished) stream.emit('finish');
  throw undefined;
}

function hasWriteLoop(stream: Readable | Writable): boolean {
  return stream.listeners('drain').some((listener) => String(listener).includes('onresolve'));
}

async function release(source: Readable): Promise<void> {
  // A source that is about to end by itself does so first, and not twice.
  await nextTurn();
  if (source.readableEnded || source.destroyed) return;
  if (isStillNeeded(source)) {
    await new Promise((resolve) => finished(source.resume(), { writable: false }, resolve));
    return;
  }
  if (isFed(source)) {
    const dismissed = dismissSources(source);
    source.emit('finish');
    await dismissed;
  }
  source.destroy();
  source.emit('end');
}

function isFed(stream: Readable): stream is Readable & Writable {
  return stream.listenerCount('unpipe') > 0 || hasWriteLoop(stream);
}

/** Whether destroying a source would take data from another reader, or cut off an answer. */
function isStillNeeded(source: Readable): boolean {
  const hasReaders = source.listenerCount('data') + source.listenerCount('readable') > 0;
  const isServerRequest = 'socket' in source && 'method' in source && Boolean(source.method);
  return hasReaders || isServerRequest || ('remoteAddress' in source && isFed(source));
}
