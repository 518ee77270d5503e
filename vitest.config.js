import { defineConfig } from 'vitest/config';

/** These change no module and no global, so they share processes. That saves half a second a file. */
const SHARING = 'cli|core|docs|learn|package|web';

const PROJECTS = [
  { name: 'sharing', include: [`test/@(${SHARING})/**/*.test.ts`], isolate: false },
  { name: 'isolated', include: [`test/!(${SHARING}|runtimes)/**/*.test.ts`] },
];
const RUNTIMES = [{ name: 'runtimes', include: ['test/runtimes/*.test.ts'] }];

const COMMON = {
  setupFiles: ['test/support/seed.ts'],
  // No test measures time. This only has to outlast a slow, busy machine.
  testTimeout: 120_000,
  hookTimeout: 300_000,
};

export default defineConfig(({ mode }) => ({
  test: {
    projects: (mode === 'runtimes' ? RUNTIMES : PROJECTS).map((own) => ({
      test: { ...COMMON, ...own },
    })),
    // The default leaves a core idle, which on two is half of the machine.
    maxWorkers: '100%',
  },
}));
