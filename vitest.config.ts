import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    // `npm run test:package` and `npm run test:firefox` ask for their own folders.
    include: [process.env.LEXISCOPE_TESTS ?? 'tests/web/**/*.test.ts'],
    maxWorkers: '100%',
    // A guard against hangs. Speed is judged by the benchmarks.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
