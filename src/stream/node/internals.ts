// All that we assume of how Node's own code is written. Its `pipeline` has no way for a stage to
// say "enough", so these functions recognise its parts by name. test/runtimes/node-until.test.ts
// tries them on each version of Node.
import type { Readable, Stream, Writable } from 'node:stream';

/** The listeners by which `pipeline`, `pipe` and `finished` learn that a side is complete. */
const WATCHERS = { end: /^(onend|endFn\d*)$/, finish: /^onfinish$/ };

/** Calls only Node's own listeners for the event. The program's are not told of a false end. */
export function dismissWatchers(stream: Stream, event: keyof typeof WATCHERS): void {
  for (const listener of stream.listeners(event)) {
    if (WATCHERS[event].test(listener.name)) listener.call(stream);
  }
}

/**
 * `pipeline` copies an iterable or a Web stream in a loop that only an exception can leave. That
 * closes the source, and counts as success if what is thrown is undefined. So this throws it, but
 * only if that very loop is the caller of `method`.
 */
export function leaveWriteLoop(stream: Writable, method: CallableFunction): void {
  if (!hasWriteLoop(stream) || !/\bpumpToNode\b/.test(callerOf(method))) return;
  // The pipeline may be over as the loop ends, and it destroys each stream that has not finished.
  dismissWatchers(stream, 'finish');
  throw undefined;
}

/** Whether another stream or a pipeline writes to this one. */
export function isFed(stream: Stream): boolean {
  return stream.listenerCount('unpipe') > 0 || hasWriteLoop(stream);
}

/**
 * Whether the pipeline that reads a duplex feeds it from an earlier stage. It wires its stages from
 * first to last, so the order of its listeners tells that from a duplex that takes the output.
 */
export function isMiddleStage(stream: Readable): boolean {
  const names = stream.listeners('end').map(({ name }) => name);
  const watchers = names.filter((name) => WATCHERS.end.test(name));
  return /onend,onend,endFn\d*,onend$/.test(watchers.join());
}

/** A child process's output and a terminal's input are sockets, writable only in name. */
export function isOneWay(stream: Readable): boolean {
  if (!('bytesWritten' in stream) || stream.bytesWritten !== 0) return false;
  return 'isTTY' in stream || hasListener(stream, 'close', 'maybeClose(');
}

function hasWriteLoop(stream: Stream): boolean {
  return hasListener(stream, 'drain', 'onresolve');
}

function hasListener(stream: Stream, event: string, code: string): boolean {
  return stream.listeners(event).some((listener) => String(listener).includes(code));
}

/** The stack frame that called a function which is now running. */
function callerOf(callee: CallableFunction): string {
  const { stackTraceLimit } = Error;
  const trace = { stack: '' };
  // An assignment would throw where the built-ins are frozen.
  Reflect.set(Error, 'stackTraceLimit', 1);
  Error.captureStackTrace(trace, callee);
  Reflect.set(Error, 'stackTraceLimit', stackTraceLimit);
  return String(trace.stack).split('\n', 2).join();
}
