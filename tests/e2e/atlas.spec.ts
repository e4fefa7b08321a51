import type { Page } from '@playwright/test';
import { atlasTexts, writeTexts } from '../web/support/atlas-files.ts';
import { downloaded } from './support/figures.ts';
import { expect, test } from './support/fixtures.ts';
import {
  drawn,
  expectAccessible,
  fitted,
  heading,
  openExample,
  pickFiles,
  QUICK_SPEC,
} from './support/page.ts';

const choose = (page: Page, name: string) => page.getByRole('radio', { name, exact: true }).check();
const mapOf = (page: Page, name: string) => page.getByRole('button', { name: `Open ${name}` });
const done = (page: Page) => page.locator('[data-atlas="idle"]').waitFor();

/** How much redder than blue a small map is at age 67, in one of its 30 years. */
function warmth(page: Page, name: string, year: number) {
  return mapOf(page, name)
    .locator('canvas')
    .evaluate((canvas: HTMLCanvasElement, x) => {
      const [red, , blue] = canvas.getContext('2d')?.getImageData(x, 17, 1, 1).data ?? [];
      return red - blue;
    }, year - 1980);
}

test('several populations open the atlas, which ranks, forecasts, exports and leads on', async ({
  page,
}) => {
  const scripts: string[] = [];
  page.on('request', (request) => scripts.push(request.url()));
  await openExample(page, 'simulated', QUICK_SPEC);
  expect(scripts.filter((url) => url.includes('atlas'))).toEqual([]);
  await pickFiles(page, ...writeTexts(test.info().outputPath('files'), atlasTexts()));
  await expect(heading(page)).toHaveText('Atlas of 4 populations');
  expect(scripts.filter((url) => url.includes('atlas'))).not.toEqual([]);
  await expect(page.getByText('3 of 4 tables fitted')).toBeVisible();
  await expect(page.getByRole('listitem')).toContainText(/Broken, females: .*negative/);
  await expect.poll(() => warmth(page, 'Struck', 1995)).toBeGreaterThan(50);
  expect(Math.abs(await warmth(page, 'Struck', 2000))).toBeLessThan(25);
  expect(Math.abs(await warmth(page, 'Calm', 1995))).toBeLessThan(25);

  await choose(page, 'Episodes');
  const ranked = page.getByRole('region', { name: 'Ranking' }).getByRole('rowheader');
  await expect(ranked).toHaveText(['1. Struck', '2. Grazed', '3. Calm *']);
  await page.locator('[data-figure="atlas-excess"]').scrollIntoViewIfNeeded();
  await expect(await drawn(page, 'atlas-excess')).toContainText('Grazed');
  await expectAccessible(page);
  await page.getByRole('img', { name: 'Episodes of Calm' }).click({ position: { x: 2, y: 5 } });
  await expect(page.getByRole('heading', { name: 'Hardest hit in 1980' })).toBeVisible();

  await page.getByRole('button', { name: 'Export' }).click();
  const file = await downloaded(page, page.getByRole('menuitem', { name: /^Rankings/ }));
  expect(String(file.bytes)).toMatch(/\nStruck,Struck,female,1995,1995,1,1995,1995,(4|5)\d\./);

  await choose(page, 'Life expectancy');
  const forecast = page.getByRole('row', { name: /^Struck.* in 2039$/ });
  const alone = await forecast.innerText();
  await page.getByRole('switch', { name: 'Share a trend' }).check();
  await expect(page.getByText('move to one shared trend')).toBeVisible();
  expect(await forecast.innerText()).not.toBe(alone);

  const paceYears = page.getByRole('textbox', { name: 'Over the years from' });
  await paceYears.fill('1990');
  await paceYears.press('Enter');
  await expect(
    page.getByText(/In 1990–2009, the death rates of females did best in Calm/),
  ).toBeVisible();

  // In a low frame, the table of forecasts must not squeeze the chart.
  const size = page.viewportSize();
  await page.setViewportSize({ width: 720, height: 400 });
  await page.evaluate('location.hash += "&embed=atlas-life"');
  await expect(forecast).toBeHidden();
  expect((await (await drawn(page, 'atlas-life')).boundingBox()).height).toBeGreaterThan(200);
  await page.goBack();
  await page.setViewportSize(size);

  await choose(page, 'Maps');
  await mapOf(page, 'Struck').focus();
  await page.keyboard.press('Enter');
  await expect(heading(page)).toHaveText('Struck, females');
  await fitted(page);
  await page.goBack();
  await expect(mapOf(page, 'Grazed')).toBeVisible();
});

test('without files it shows simulated populations, on a phone, and can be cancelled', async ({
  page,
}) => {
  await page.setViewportSize({ width: 360, height: 740 });
  let release = () => {};
  const held = new Promise<void>((resolve) => {
    release = resolve;
  });
  await page.context().route('**/*.wasm', (route) => held.then(() => route.continue()));
  await page.goto('./#page=atlas&atlas-ages=[60,75]&atlas-years=[2005,2022]');
  await expect(heading(page)).toHaveText('Atlas of 6 simulated populations');
  await expect(page.getByText('Simulated, not real')).toBeVisible();
  await page.getByRole('button', { name: 'Cancel' }).click();
  await expect(page.getByText('Cancelled, with 0 of 6 tables fitted')).toBeVisible();
  release();
  await page.getByRole('button', { name: 'Continue' }).click();
  await done(page);
  await expect(page.getByText('6 of 6 tables fitted')).toBeVisible();
  await expectAccessible(page);
  for (const part of ['Episodes', 'Life expectancy', 'Maps']) {
    await choose(page, part);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  }
  await mapOf(page, 'Simulated East').click();
  await expect(heading(page)).toContainText('Simulated East');
  await page.reload();
  await expect(heading(page)).toContainText('Simulated East');
});
