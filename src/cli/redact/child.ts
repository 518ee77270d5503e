// Runs the command of --run so that, but for the masks, it seems to have been run by itself.
import { type ChildProcess, execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, constants, mkdtempSync, openSync, rmSync } from 'node:fs';
import { Socket } from 'node:net';
import { constants as system, tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Readable } from 'node:stream';
import spawn from 'cross-spawn';
import { watchSignals } from './signals.js';

/** How long a command that we have signalled may leave its output open in other processes. */
const GRACE_MILLISECONDS = 1000;
/** Dying of another signal could leave a core file, with the secrets in it. */
const REPEATED_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGKILL', 'SIGUSR2', 'SIGALRM'];

/**
 * Gives the command's exit status once `copy` is done with its output and its errors, or dies of the
 * signal that it died of. Rejects if the command cannot be started.
 */
export async function runChild(
  [command, ...args]: string[],
  copy: (output: Readable, errors: Readable) => Promise<unknown>,
): Promise<number> {
  const pipes = createPipes();
  let child: ChildProcess | undefined;
  let streams: Readable[] = [];
  let wasPassedOn = false;
  let hasExited = false;
  const stopReadingSoon = () => {
    setTimeout(() => streams.map((stream) => stream.destroy()), GRACE_MILLISECONDS);
  };
  const stopWatching = watchSignals((signal, hasReachedChild) => {
    if (hasExited) stopReadingSoon();
    else if (!hasReachedChild) wasPassedOn = !!child?.kill(signal);
  });
  try {
    const [output, errors] = pipes?.map(({ writing }) => writing) ?? (['pipe', 'pipe'] as const);
    child = spawn(command, args, { stdio: ['inherit', output, errors] });
    for (const { writing } of pipes ?? []) closeSync(writing);
    streams = pipes?.map(({ reading }) => reading) ?? ([child.stdout, child.stderr] as Readable[]);
    await once(child, 'spawn');
    const copied = copy(streams[0], streams[1]);
    const [status, signal] = (await once(child, 'exit')) as [number, NodeJS.Signals | null];
    hasExited = true;
    if (wasPassedOn) stopReadingSoon();
    await copied;
    stopWatching();
    if (signal && REPEATED_SIGNALS.includes(signal)) process.kill(process.pid, signal);
    return signal ? 128 + system.signals[signal] : status;
  } finally {
    stopWatching();
  }
}

/**
 * Two real pipes, where the system can make them. Node's own are sockets, on which the common
 * `echo failed > /dev/stderr` is an error.
 */
function createPipes(): { reading: Readable; writing: number }[] | undefined {
  if (process.platform === 'win32') return undefined;
  let folder: string | undefined;
  try {
    folder = mkdtempSync(join(tmpdir(), 'kmp-'));
    const paths = [join(folder, 'output'), join(folder, 'errors')];
    execFileSync('mkfifo', paths, { stdio: 'ignore' });
    return paths.map((path) => {
      const fd = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
      const writing = openSync(path, 'w');
      return { reading: new Socket({ fd, writable: false }), writing };
    });
  } catch {
    return undefined;
  } finally {
    if (folder) rmSync(folder, { recursive: true });
  }
}
