// Ctrl-C signals the whole process group, and `kill` only us. The command must get either once:
// many take a second signal as the order to quit without cleaning up.
import { spawn } from 'node:child_process';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT', 'SIGUSR1', 'SIGUSR2'] as const;

type Listener = (signal: NodeJS.Signals, hasReachedChild: boolean) => void;

/** Keeps signals from ending this process, and reports them. Gives a function that stops that. */
export function watchSignals(listener: Listener): () => void {
  const isWindows = process.platform === 'win32';
  const signals = isWindows ? (['SIGINT', 'SIGBREAK'] as const) : SIGNALS;
  let wasGroupSignalled = isWindows ? async () => true : startWitness();
  let queue = Promise.resolve();
  const onSignal = (signal: NodeJS.Signals) => {
    queue = queue.then(async () => {
      const hasReachedChild = await wasGroupSignalled();
      if (hasReachedChild && !isWindows) wasGroupSignalled = startWitness();
      listener(signal, hasReachedChild);
    });
  };
  for (const signal of signals) process.on(signal, onSignal);
  return () => {
    for (const signal of signals) process.off(signal, onSignal);
  };
}

/**
 * Node does not say where a signal came from. So `cat` waits in our process group: a signal to the
 * group ends it, and otherwise it still echoes. It ends with us, as its input closes.
 */
function startWitness(): () => Promise<boolean> {
  const cat = spawn('cat', { stdio: ['pipe', 'pipe', 'ignore'] });
  const died = new Promise<boolean>((resolve) => {
    cat.on('exit', (_, signal) => resolve(signal !== null)).on('error', () => resolve(false));
  });
  cat.stdin.on('error', () => {});
  return () => {
    cat.stdin.write('.');
    const echoed = new Promise<boolean>((resolve) => cat.stdout.once('data', () => resolve(false)));
    return Promise.race([died, echoed]);
  };
}
