import { spawn } from 'node:child_process';
import { MAIN } from '../cli/kmp.js';

export interface Server {
  url: string;
  stop(): void;
}

/** Starts the built `kmp web`, and gives the address that it prints. */
export function startServer(...args): Promise<Server> {
  const server = spawn(process.execPath, [MAIN, 'web', ...args], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  return new Promise((resolve, reject) => {
    server.once('exit', (status) => reject(new Error(`kmp web ended with status ${status}`)));
    server.stdout.once('data', (output) => {
      resolve({ url: String(output).match(/http:\S+/)[0], stop: () => server.kill() });
    });
  });
}
