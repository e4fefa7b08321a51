import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { expect, test } from './support/fixtures.ts';
import {
  DANISH_FILE,
  drawn,
  enter,
  fitted,
  heading,
  openExample,
  openOwnFiles,
  pickFiles,
  plottedMap,
  QUICK_SPEC,
  specInAddress,
  statistic,
} from './support/page.ts';

const tab = (page: Page, name: string) => page.getByRole('tab', { name, selected: true });

async function shared(page: Page, name: string) {
  await page.getByRole('button', { name: 'Share' }).click();
  const text = await page.getByRole('textbox', { name, exact: true }).inputValue();
  await page.keyboard.press('Escape');
  return text;
}

test('a link reproduces a figure on an example', async ({ page, context }) => {
  await openExample(page, 'denmark', QUICK_SPEC);
  await enter(page, 'Forecast to', '2030');
  await page.getByRole('radio', { name: 'Observed' }).check();
  await fitted(page);
  const sent = await plottedMap(page, 'surface');

  const other = await context.newPage();
  await other.goto(await shared(page, 'Link'));
  await fitted(other);
  expect((await plottedMap(other, 'surface')).z).toEqual(sent.z);
});

test('a link of format version 1 still opens', async ({ page }) => {
  const link = readFileSync(new URL('../fixtures/version-1-link.txt', import.meta.url), 'utf8');
  await page.goto(`./${link.trim()}`);
  await fitted(page);
  await expect(heading(page)).toHaveText('Denmark, males');
  await expect(tab(page, 'Forecast')).toBeVisible();
  expect(await statistic(page, 'observations')).toBe(40 * 32);
  await page.getByRole('tab', { name: 'Overview' }).click();
  await expect(page.getByRole('radio', { name: 'Smooth', exact: true })).toBeChecked();
  expect((await plottedMap(page, 'surface')).years.at(-1)).toBe(2030);
});

test('a link of release 64aa78c still opens', async ({ page }) => {
  const file = new URL('../fixtures/release-64aa78c-link.txt', import.meta.url);
  await page.goto(`./${readFileSync(file, 'utf8').trim()}`);
  await fitted(page);
  await expect(heading(page)).toHaveText('Denmark, males');
  await expect(page.getByText(/at age 40: 39\.1 in 2012, and 43\.6 .* in 2042/)).toBeVisible();
  expect(specInAddress(page)?.forecast).toMatchObject({ to: 2042, longTermRate: 0.015 });
});

test('a link to an example, with no spec, opens as it did in the first release', async ({
  page,
}) => {
  await openExample(page, 'denmark');
  await expect
    .poll(() => specInAddress(page))
    .toEqual({
      select: { sex: 'female', ages: [20, 98], years: [1974, 2012] },
      model: { kind: 'pspline' },
    });
});

test("a link never holds the user's data, and asks for the files", async ({ page, context }) => {
  await openOwnFiles(page, 'Denmark', DANISH_FILE);
  await enter(page, 'Ages from', '61');
  await fitted(page);
  const sent = await plottedMap(page, 'surface');
  const link = await shared(page, 'Link');
  expect(link).not.toMatch(/denmark/i);
  expect(link.length).toBeLessThan(500);

  const other = await context.newPage();
  await other.goto(link);
  await expect(heading(other)).toHaveText('This link needs its data files');
  await pickFiles(other, DANISH_FILE);
  await expect(heading(other)).toContainText('Denmark');
  await fitted(other);
  expect((await plottedMap(other, 'surface')).z).toEqual(sent.z);
});

test('back and forward step through settings, views, pages and data', async ({ page }) => {
  await openExample(page, 'simulated', QUICK_SPEC);
  await enter(page, 'Ages from', '60');
  await page.getByRole('tab', { name: 'Rates' }).click();
  await page.getByRole('link', { name: 'About' }).click();
  await expect(heading(page)).toHaveText('About Lexiscope');
  await page.getByRole('link', { name: 'Explore' }).click();
  await pickFiles(page, DANISH_FILE);
  await expect(heading(page)).toContainText('Denmark');

  await page.goBack();
  await expect(heading(page)).toContainText('Simulated');
  await page.goBack();
  await expect(heading(page)).toHaveText('About Lexiscope');
  await page.goBack();
  await expect(tab(page, 'Rates')).toBeVisible();
  await page.goBack();
  await expect(tab(page, 'Overview')).toBeVisible();
  await page.goBack();
  await expect.poll(() => statistic(page, 'observations')).toBe(30 * 30);
  await page.goForward();
  await expect.poll(() => statistic(page, 'observations')).toBe(20 * 30);
  await page.evaluate(() => history.go(4));
  await expect(heading(page)).toContainText('Denmark');
});

for (const [fault, fragment, message] of [
  ['is cut off', '#v=1&example=denmark&spec=%7B%22sel', /cut off/],
  ['has a misspelt option', '#v=1&example=denmark&spec={"modle":{}}', /Unknown key "modle"/],
  ['names no example of this site', '#v=1&example=atlantis', /atlantis/],
] as const) {
  test(`a link that ${fault} says so, and the first example opens`, async ({ page }) => {
    await page.goto(`./${fragment}`);
    await fitted(page);
    await expect(page.getByRole('alert')).toContainText(message);
    await expect(heading(page)).toContainText('Simulated');
  });
}

test('embed mode shows one figure, which fills the window', async ({ page }) => {
  await openExample(page, 'denmark', QUICK_SPEC);
  await drawn(page, 'surface');
  await page.goto(await shared(page, 'Link to the figure'));
  await expect(page.getByRole('navigation')).toBeHidden();
  await page.reload();
  const box = await (await drawn(page, 'surface')).boundingBox();
  expect(box?.width).toBeGreaterThan(1300);
  expect(box?.height).toBeGreaterThan(700);
  await expect(page.getByRole('figure')).toHaveCount(1);
  await expect(page.getByRole('tab')).toHaveCount(0);
});
