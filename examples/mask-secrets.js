// Runs a command, and masks the values of secret environment variables in all that it prints.
//   API_TOKEN=hunter2 node examples/mask-secrets.js env
// `kmp redact --run` does this too, and also passes signals on.
import { spawn } from 'node:child_process';
import { compileKeywords } from 'kmp-search';
import { redactStream } from 'kmp-search/node';

const [command, ...parameters] = process.argv.slice(2);
if (!command) {
  console.error('Usage: node mask-secrets.js COMMAND [ARGUMENT...]');
  process.exit(2);
}

const secrets = compileKeywords(
  Object.entries(process.env)
    .filter(([name, value]) => value && /TOKEN|SECRET|PASSWORD/.test(name))
    .map(([, value]) => value),
);

const options = { encoded: true, live: true };
const child = spawn(command, parameters, { stdio: ['inherit', 'pipe', 'pipe'] });
child.stdout.pipe(redactStream(secrets, options)).pipe(process.stdout);
child.stderr.pipe(redactStream(secrets, options)).pipe(process.stderr);
child.on('close', (status) => {
  process.exitCode = status ?? 1;
});
