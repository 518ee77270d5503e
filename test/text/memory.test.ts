import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';

test('no call needs memory in proportion to the text', () => {
  // The text lies outside the heap, which has no room for an entry for each of its characters.
  const program = `
    import { compile } from 'kmp-search';
    const text = Buffer.alloc(10 * 2 ** 20, '\\u00adｓ');
    const pattern = compile('spam', { normalize: 'NFKC', wholeWord: 'auto', except: ['sspam'] });
    const calls = ['includes', 'indexOf', 'lastIndexOf', 'count'];
    console.log(calls.map((call) => pattern[call](text)).join());
    console.log(process.memoryUsage().arrayBuffers < 2 * text.length);`;
  const flags = ['--max-old-space-size=24', '--input-type=module', '--eval', program];
  expect(execFileSync(process.execPath, flags, { encoding: 'utf8' })).toBe('false,-1,-1,0\ntrue\n');
});
