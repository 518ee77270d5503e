import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    setupFiles: ['test/support/seed.ts'],
    // No test measures time. This only has to outlast a slow, busy machine.
    testTimeout: 120_000,
    hookTimeout: 300_000,
  },
});
