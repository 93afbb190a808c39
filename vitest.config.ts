import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{src,workers}/**/*.test.ts'],
    globalSetup: 'src/testing/buildCommandLine.ts',
    // A guard against hangs. No test measures time.
    testTimeout: 120_000,
  },
});
