// CommonJS, so that it can be preloaded into the command.
const { existsSync, readFileSync } = require('node:fs');

const STATUS = '/proc/self/status';

/** This process's peak resident memory in MiB. On Linux, `maxRSS` would start at the parent's. */
exports.peakMemory = () => {
  const kibibytes = existsSync(STATUS)
    ? readFileSync(STATUS, 'utf8').match(/VmHWM:\s*(\d+)/)[1]
    : process.resourceUsage().maxRSS;
  return kibibytes / 1024;
};
