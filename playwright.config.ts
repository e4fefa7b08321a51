import { defineConfig } from '@playwright/test';
import { chromiumLaunchOptions } from './scripts/lib/browsers.js';

// Under a sub-path, any absolute URL in the site fails the tests.
const SUB_PATH = '/some/sub-path/';
const port = process.env.PORT ?? '4183';
const runningServer = process.env.LEXISCOPE_URL?.replace(/\/?$/, '/');
const baseURL = runningServer ?? `http://localhost:${port}${SUB_PATH}`;

export default defineConfig({
  testDir: 'tests/e2e',
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  timeout: 120_000,
  expect: { timeout: 30_000 },
  use: {
    baseURL,
    viewport: { width: 1366, height: 850 },
    launchOptions: chromiumLaunchOptions(),
    screenshot: 'only-on-failure',
  },
  webServer: runningServer
    ? undefined
    : { command: `node dist/node/cli.js serve --port ${port} --base ${SUB_PATH}`, url: baseURL },
});
