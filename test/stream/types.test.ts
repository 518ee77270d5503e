import { expect, test } from 'vitest';
import { ROOT, run } from '../support/install.js';

test('the types follow the chunks, and refuse what would throw', () => {
  const flags = '--ignoreConfig --noEmit --strict --skipLibCheck --module nodenext --types node';
  expect(
    run(ROOT, `${ROOT}/node_modules/.bin/tsc`, ...flags.split(' '), 'test/stream/types.ts'),
  ).toBe('');
});
