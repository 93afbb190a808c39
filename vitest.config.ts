import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{src,workers}/**/*.test.ts'],
    // By default one core is left idle.
    maxWorkers: '100%',
    globalSetup: 'src/testing/buildCommandLine.ts',
    // A guard against hangs. No test measures time.
    testTimeout: 120_000,
  },
});
