import type { Browser } from '@playwright/test';

const OPENING_MS = 2500;

/** Chromium works for a second or two on a new window of its own, which is no part of the page. */
export async function openedWindow(browser: Browser) {
  const page = await browser.newPage({ viewport: { width: 1366, height: 850 } });
  await page.waitForTimeout(OPENING_MS);
  return page;
}
