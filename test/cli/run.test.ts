// kmp redact --run, and live input.
import { describe, expect, test } from 'vitest';
import { ENV, kmp, shell, start } from './kmp.js';

const env = { ...ENV, TOKEN: 'hunter22' };
const RUN = ['redact', '--env=TOKEN', '--encoded', '--run'];

test.each([
  ['in a pipe', RUN.slice(0, -1)],
  ['under --run', [...RUN, process.execPath, '-e', 'process.stdin.pipe(process.stdout)']],
])('a finished line leaves once the input pauses, %s', async (_, args) => {
  const { child, output, ended } = start(args, { env });
  child.stdin.write('exit code 6\n');
  expect(await output(12)).toBe('exit code 6\n');
  child.stdin.end('8756e7465723232, 6\n8756e7465723232\n');
  expect(await ended).toMatchObject({ status: 0, stdout: 'exit code 6\n***, ***\n' });
});

test.each([
  [['no-such-hunter22'], 127, 'cannot run no-such-***: not found\n'],
  [['echo two words'], 127, "use --run sh -c '…'"],
  [[], 2, 'COMMAND'],
])('%j cannot be run', (command, status, message) => {
  expect(kmp([...RUN, ...command], { env })).toMatchObject({
    status,
    stderr: expect.stringContaining(message),
  });
});

describe.skipIf(process.platform === 'win32')('a shell', () => {
  test('gets the input and its own flags, and keeps its two outputs and its status', () => {
    const script = 'cat; echo "$1 $TOKEN" > /dev/stderr; printf hun; printf ter22 >&2; exit 3';
    expect(
      kmp([...RUN, 'sh', '-c', script, '-', '--help'], { env, input: 'hunter22\n' }),
    ).toMatchObject({ status: 3, stdout: '***\nhun', stderr: '--help ***\nter22' });
  });

  test('has its lines kept whole where the two outputs meet', () => {
    const script = 'echo code 6 >&2; sleep 0.02; echo other';
    const { stdout } = shell(`kmp ${RUN.join(' ')} sh -c '${script}' 2>&1`, { env });
    expect(stdout.split('\n').sort()).toEqual(['', 'code 6', 'other']);
  });

  test('is not started if a secret is missing', () => {
    expect(kmp([...RUN, 'echo', 'ran'])).toMatchObject({ status: 2, stdout: '' });
  });

  test('that dies of a signal takes us with it, though its child holds the output', async () => {
    const { child, output, ended } = start([...RUN, 'sh', '-c', 'sleep 5 & echo up; wait'], {
      env,
    });
    await output(3);
    child.kill('SIGTERM');
    expect(await ended).toMatchObject({ signal: 'SIGTERM' });
  });

  test.each([
    ['the whole group, as from Ctrl-C', -1],
    ['us alone', 1],
  ])('gets a signal to %s once, and its last line is masked', async (_, sign) => {
    const program = `
      let count = 0;
      process.on('SIGINT', () => count++ || setTimeout(() => {
        console.log(count, process.env.TOKEN);
        process.exit(7);
      }, 200));
      setTimeout(() => {}, 9000);
      console.log('up');`;
    const options = { env, detached: true };
    const { child, output, ended } = start([...RUN, process.execPath, '-e', program], options);
    await output(3);
    process.kill(sign * child.pid, 'SIGINT');
    expect(await ended).toMatchObject({ status: 7, stdout: 'up\n1 ***\n' });
  });
});
