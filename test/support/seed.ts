import fc from 'fast-check';

fc.configureGlobal({ seed: Number(process.env.SEED ?? 1977), numRuns: process.env.CI ? 300 : 100 });
