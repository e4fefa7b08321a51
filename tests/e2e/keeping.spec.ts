import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import type { Page } from '@playwright/test';
import { expect, test } from './support/fixtures.ts';
import {
  DANISH_FILE,
  enter,
  fitted,
  heading,
  openExample,
  openOwnFiles,
  pickFiles,
  plottedMap,
  QUICK_SPEC,
  statistic,
} from './support/page.ts';

const VERSION_1 = fileURLToPath(new URL('../fixtures/version-1.lexiscope', import.meta.url));

async function fromMenu(page: Page, item: string) {
  await page.getByRole('button', { name: 'Analysis', exact: true }).click();
  await page.getByRole('menuitem', { name: item }).click();
}

async function workOnOwnFile(page: Page) {
  await openOwnFiles(page, 'Denmark', DANISH_FILE);
  await enter(page, 'Ages from', '61');
  await page.getByRole('radio', { name: 'Smooth', exact: true }).check();
  await fitted(page);
  return plottedMap(page, 'surface');
}

async function expectRestored(page: Page, before: { z: number[][] }) {
  await expect(heading(page)).toContainText('Denmark');
  await fitted(page);
  await expect(page.getByRole('radio', { name: 'Smooth', exact: true })).toBeChecked();
  expect((await plottedMap(page, 'surface')).z).toEqual(before.z);
}

function storedKeys(page: Page) {
  return page.evaluate(async () => {
    const done = <Value>(request: IDBRequest<Value>) =>
      new Promise<Value>((resolve) => {
        request.onsuccess = () => resolve(request.result);
      });
    const [{ name = '' }] = await indexedDB.databases();
    const database = await done(indexedDB.open(name));
    return done(database.transaction('work').objectStore('work').getAllKeys());
  });
}

test('a saved analysis brings its data, spec and view to another browser', async ({ page }) => {
  const before = await workOnOwnFile(page);
  const [saved] = await Promise.all([
    page.waitForEvent('download'),
    fromMenu(page, 'Save analysis'),
  ]);
  expect(saved.suggestedFilename()).toBe('denmark.lexiscope');

  await fromMenu(page, 'Forget my work');
  await page.getByRole('button', { name: 'Forget', exact: true }).click();
  await expect(heading(page)).toContainText('Simulated');
  const [picker] = await Promise.all([
    page.waitForEvent('filechooser'),
    fromMenu(page, 'Open analysis'),
  ]);
  await picker.setFiles(await saved.path());
  await expectRestored(page, before);
});

test('a saved analysis of format version 1 still opens', async ({ page }) => {
  await openExample(page, 'denmark', QUICK_SPEC);
  await pickFiles(page, VERSION_1);
  await expect(heading(page)).toContainText('Simulated town');
  await fitted(page);
  expect(await statistic(page, 'observations')).toBe(20 * 14);
  // The file's deaths are exactly those of this plane, which the penalty leaves alone.
  const logRate = -4.5 + 0.09 * (70 - 60) - 0.02 * (2020 - 2000);
  expect((await plottedMap(page, 'surface')).at(70, 2020)).toBeCloseTo(logRate, 3);
  await expect(page.getByRole('radio', { name: 'Smooth', exact: true })).toBeChecked();
});

test('a saved analysis of release 64aa78c still opens', async ({ page }) => {
  await openExample(page, 'denmark', QUICK_SPEC);
  await pickFiles(
    page,
    fileURLToPath(new URL('../fixtures/release-64aa78c.lexiscope', import.meta.url)),
  );
  await expect(heading(page)).toContainText('Simulated county');
  await fitted(page);
  await expect(page.getByRole('tab', { name: 'Shocks', selected: true })).toBeVisible();
  // The file's deaths are those of a plane, raised by 35% in these two years.
  await expect(page.getByRole('row', { name: /2005.2006/ }).first()).toContainText(/35(\.\d)?%/);
});

test('saved work on a rare cause opens, though new files like it are doubted', async ({ page }) => {
  const rows = [...Array(144).keys()].map(
    (cell) => `${2000 + (cell % 12)},${60 + Math.floor(cell / 12)},5,10000000`,
  );
  const gzip = gzipSync(['Year,Age,Deaths,Exposure', ...rows].join('\n')).toString('base64');
  const data = { files: [{ name: 'rare.csv', gzip }] };
  const work = { format: 'lexiscope-analysis', version: 1, spec: {}, view: {}, data };
  await openExample(page, 'denmark', QUICK_SPEC);
  const [picker] = await Promise.all([
    page.waitForEvent('filechooser'),
    fromMenu(page, 'Open analysis'),
  ]);
  const buffer = Buffer.from(JSON.stringify(work));
  await picker.setFiles({ name: 'rare.lexiscope', mimeType: 'application/json', buffer });
  await expect(page.getByText(/opens as it was saved.*implausibly low/)).toBeVisible();
  await expect(heading(page)).not.toContainText('Denmark');
  await fitted(page);
  expect((await plottedMap(page, 'surface')).at(65, 2005)).toBeCloseTo(Math.log(5e-7), 4);
});

test('a damaged analysis is refused, and the work stays', async ({ page }) => {
  await openExample(page, 'denmark', QUICK_SPEC);
  const [picker] = await Promise.all([
    page.waitForEvent('filechooser'),
    fromMenu(page, 'Open analysis'),
  ]);
  const buffer = readFileSync(VERSION_1).subarray(0, 700);
  await picker.setFiles({ name: 'cut.lexiscope', mimeType: 'application/json', buffer });
  await expect(page.getByRole('alert')).toContainText('cut.lexiscope is not a whole saved');
  await expect(heading(page)).toContainText('Denmark');
});

test('a reload or a later visit restores the work, until it is forgotten', async ({ page }) => {
  const before = await workOnOwnFile(page);
  await expect.poll(() => storedKeys(page)).toHaveLength(2);
  await expect(page).toHaveURL(/map=smooth/);
  await page.reload();
  await expectRestored(page, before);
  await page.goto('about:blank');
  await page.goto('./');
  await expectRestored(page, before);

  await fromMenu(page, 'Forget my work');
  await page.getByRole('button', { name: 'Forget', exact: true }).click();
  await expect(page.getByText('has forgotten your files')).toBeVisible();
  expect(await storedKeys(page)).toEqual([]);
  await page.goto('./');
  await expect(heading(page)).toContainText('Simulated');
});

const BROKEN_STORAGE = {
  blocked: () => {
    for (const name of ['indexedDB', 'localStorage']) {
      Object.defineProperty(window, name, {
        get() {
          throw new DOMException('Access is denied.', 'SecurityError');
        },
      });
    }
  },
  full: () => {
    const refuse = () => {
      throw new DOMException('The quota is exceeded.', 'QuotaExceededError');
    };
    IDBObjectStore.prototype.put = refuse;
    Storage.prototype.setItem = refuse;
  },
};

for (const [state, script] of Object.entries(BROKEN_STORAGE)) {
  test(`${state} storage does no harm`, async ({ page }) => {
    await page.addInitScript(script);
    await page.goto('./');
    await expect(heading(page)).toContainText('Simulated');
    await pickFiles(page, DANISH_FILE);
    await expect(page.getByText('storage is full or blocked')).toBeVisible();
    await page.getByRole('button', { name: 'Switch to the dark theme' }).click();
    await fitted(page);
    await expect(heading(page)).toContainText('Denmark');
    await page.reload();
    await expect(heading(page)).toHaveText('This link needs its data files');
  });
}
