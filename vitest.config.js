import { defineConfig } from 'vitest/config';

export default defineConfig(({ mode }) => ({
  test: {
    include: [mode === 'runtimes' ? 'test/runtimes/*.test.ts' : 'test/!(runtimes)/**/*.test.ts'],
    setupFiles: ['test/support/seed.ts'],
    // The default leaves a core idle, which on two is half of the machine.
    maxWorkers: '100%',
    // No test measures time. This only has to outlast a slow, busy machine.
    testTimeout: 120_000,
    hookTimeout: 300_000,
  },
}));
