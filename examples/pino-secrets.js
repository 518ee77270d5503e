// Masks a password in pino's output, in whichever field it turns up and however it was encoded.
//   DB_PASSWORD='p@ss/w0rd "x"' node examples/pino-secrets.js
import { compileKeywords, redact } from 'kmp-search';
import pino from 'pino';

const password = process.env.DB_PASSWORD;
if (!password) {
  console.error('Usage: DB_PASSWORD=SECRET node pino-secrets.js');
  process.exit(2);
}

const secrets = compileKeywords([password]);

export const logger = pino(
  {
    base: undefined,
    timestamp: false,
    // The hook sees each finished line. That is JSON, so even a plain message needs `encoded`.
    hooks: { streamWrite: (line) => redact(line, secrets, { encoded: true }) },
  },
  // Each line is written before the call returns, so `process.exit` loses none.
  pino.destination({ sync: true }),
);

// A server that logs too much.
const url = `/login?${new URLSearchParams({ password })}`;
const authorization = `Basic ${Buffer.from(`admin:${password}`).toString('base64')}`;
logger.info({ url, authorization }, 'request');
logger.error(`cannot connect with ${password}`);
