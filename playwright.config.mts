import { defineConfig } from '@playwright/test';

export default defineConfig({
  testDir: 'test/window',
  globalSetup: './test/support/test-root.ts',
  projects: [
    { name: 'electron' },
    { name: 'browser', testIgnore: 'electron/**' },
    { name: 'install', testDir: 'test/install', timeout: 900_000 },
    { name: 'windows', testDir: 'test/windows', timeout: 300_000 },
  ],
  workers: Number(process.env.BELAY_TEST_WORKERS ?? 1),
  forbidOnly: true,
  reporter: 'list',
  // No test is timed: these only stop a hang.
  timeout: 120_000,
  expect: { timeout: 20_000 },
  use: { actionTimeout: 20_000 },
});
