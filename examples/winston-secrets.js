// Masks a password in winston's output, in whichever field it turns up and however it was encoded.
//   DB_PASSWORD='p@ss/w0rd "x"' node examples/winston-secrets.js
import { compileKeywords, redact } from 'kmp-search';
import winston from 'winston';

const password = process.env.DB_PASSWORD;
if (!password) {
  console.error('Usage: DB_PASSWORD=SECRET node winston-secrets.js');
  process.exit(2);
}

const secrets = compileKeywords([password]);

// Under this key winston keeps the finished line, which is what the transports write.
const LINE = Symbol.for('message');
const redacted = winston.format((info) => {
  info[LINE] = redact(info[LINE], secrets, { encoded: true });
  return info;
});

// Node queues what a slow pipe cannot take yet, and `process.exit` would lose that. With a transport
// that writes later, such as File, set `process.exitCode` instead of calling `process.exit`.
process.stdout._handle?.setBlocking(true);

export const logger = winston.createLogger({
  // It must be the last format. A transport that has a format of its own needs it there too.
  format: winston.format.combine(winston.format.json(), redacted()),
  transports: [new winston.transports.Console()],
});

// A server that logs too much.
const url = `/login?${new URLSearchParams({ password })}`;
const authorization = `Basic ${Buffer.from(`admin:${password}`).toString('base64')}`;
logger.info('request', { url, authorization });
logger.error(`cannot connect with ${password}`);
