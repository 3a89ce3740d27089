import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: ['test/support/test-root.ts', 'test/support/build-first.ts'],
    maxWorkers: '100%',
    // No test is timed: these only stop a hang.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
