import { readFile } from 'node:fs/promises';
import type { Page } from '@playwright/test';
import type { Spec } from '../../web/engine/spec.ts';
import { plottedCurve } from './support/figures.ts';
import { expect, test } from './support/fixtures.ts';
import { expectAccessible, openExample } from './support/page.ts';

const WAR_YEARS: Spec = {
  select: { sex: 'male', ages: [15, 40], years: [1932, 1956] },
  model: { kind: 'pspline' },
};

const runButton = (page: Page) => page.getByRole('button', { name: 'Run the comparison' });
const scores = (page: Page, title: string) =>
  page.getByRole('region', { name: `Scores: ${title}` });
const figure = (page: Page, id: string) => page.locator(`[data-figure="${id}"]`);

async function finished(page: Page) {
  await expect(page.getByRole('button', { name: 'Scores as CSV' })).toBeEnabled({
    timeout: 90_000,
  });
}

async function run(page: Page) {
  await runButton(page).press('Enter');
  await finished(page);
}

const openSettings = (page: Page) => page.getByText('Methods and tests').click();

test('new work opens on a back-test by the trend, from several origins', async ({ page }) => {
  const view = { page: 'compare', methods: '["pspline","thin-plate"]', folds: '2' };
  const select = { sex: 'male', ages: [60, 75], years: [1960, 2010] };
  await openExample(page, 'simulated', { ...WAR_YEARS, select, closing: 'kannisto' } as Spec, view);
  await finished(page);
  await expect(page.getByText(/10 years ahead from 1980, 1990 and 2000/)).toBeVisible();
  await expect(page.getByText(/by its trend, forecasts best/)).toBeVisible();
  const error = await plottedCurve(page, 'backtest-error', 'Thin plate');
  expect(error.at(10)).toBeGreaterThan(error.at(1));
  expect((await plottedCurve(page, 'backtest-coverage', 'P-spline')).at(1)).toBeGreaterThan(80);
});

test('scores the chosen methods, and sets any two fits side by side', async ({ page }) => {
  await openExample(page, 'simulated', WAR_YEARS, { page: 'compare', folds: '2' });
  await finished(page);
  await openSettings(page);
  await page.getByRole('checkbox', { name: 'Hyndman-Ullah' }).uncheck();
  await page.getByRole('textbox', { name: 'Folds' }).fill('3');
  await run(page);

  const folds = scores(page, 'Cross-validation');
  await expect(folds.getByRole('rowheader')).toHaveText([
    'P-spline',
    'Period shocks',
    'Ridge model',
    'Thin plate',
  ]);
  await expect(folds.getByRole('row', { name: /P-spline/ })).not.toContainText('lowest');
  await expect(page.getByText(/650 cells.*3 folds.*tuned once/)).toBeVisible();
  await expect(scores(page, 'Forecast back-test').getByRole('cell', { name: /%/ })).toHaveCount(3);
  await expect(scores(page, 'Poisson models').getByRole('rowheader')).toHaveCount(3);

  const download = page.waitForEvent('download');
  await page.getByRole('button', { name: 'Scores as CSV' }).click();
  expect(await readFile(await (await download).path(), 'utf8')).toMatch(
    /Thin plate,3,1,once,0\.\d+/,
  );

  await page.getByRole('combobox', { name: 'Against' }).selectOption('Thin plate');
  await figure(page, 'compare-difference').scrollIntoViewIfNeeded();
  await expect(figure(page, 'compare-difference').locator('.heatmaplayer image')).toBeAttached();
  await expect(figure(page, 'compare-difference')).toContainText(/Ridge model.*Thin plate/);
  await figure(page, 'compare-slice').getByRole('radio', { name: 'Year' }).check();
  await expect(figure(page, 'compare-slice')).toContainText(/Both fits, year 19/);
  await expect(figure(page, 'compare-slice').locator('.legend')).toContainText('Thin plate');
  await expectAccessible(page);

  await page.getByRole('radio', { name: 'In each fold' }).check();
  await expect(page.getByText('have changed since')).toBeVisible();
  await page.setViewportSize({ width: 390, height: 800 });
  await expect.poll(() => page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
});

test('shows progress, outlasts a visit, keeps what was finished when cancelled, and runs again', async ({
  page,
}) => {
  const view = { page: 'compare', methods: '["pspline","respect"]', folds: '100' };
  await openExample(page, 'simulated', WAR_YEARS, { ...view, tuning: 'each-fold' });
  await expect(page.getByRole('progressbar', { name: 'Progress of the comparison' })).toBeVisible();
  await expect(scores(page, 'Poisson models').getByRole('cell').first()).toHaveText(/\d/);
  await page.getByRole('link', { name: 'About', exact: true }).click();
  await expect(runButton(page)).toBeHidden();
  await page.getByRole('link', { name: 'Compare', exact: true }).click();
  expect(
    await scores(page, 'Poisson models').getByRole('cell').first().innerText({ timeout: 5000 }),
  ).toMatch(/\d/);
  await page.getByRole('button', { name: 'Cancel' }).click();
  await expect(page.getByText('The comparison was cancelled.')).toBeVisible();
  await expect(page.getByRole('row', { name: /RESPECT/ })).toContainText('Not finished');
  await expect(page.getByText(/By mean absolute error/)).toBeHidden();

  await openSettings(page);
  await page.getByRole('checkbox', { name: 'RESPECT', exact: true }).uncheck();
  await page.getByRole('textbox', { name: 'Folds' }).fill('2');
  await runButton(page).click();
  await expect(page.getByText(/2 folds.*tuned again in each fold/)).toBeVisible();
  await expect(scores(page, 'Cross-validation').getByRole('cell').first()).toHaveText(/\d/);
});

test('names a method that cannot take the table, and scores the rest', async ({ page }) => {
  const oneAge: Spec = { ...WAR_YEARS, select: { sex: 'male', ages: [65, 65] } };
  await openExample(page, 'simulated', oneAge, { page: 'compare', folds: '2' });
  await finished(page);
  await expect(page.getByText(/Hyndman-Ullah was left out.*at least 3 ages/)).toBeVisible();
  await expect(scores(page, 'Cross-validation')).toContainText('Thin plate');
});

test('an embedded difference map runs by itself', async ({ page }) => {
  const view = { page: 'compare', methods: '["pspline","shocks"]', embed: 'compare-difference' };
  await openExample(page, 'simulated', WAR_YEARS, view);
  await expect(figure(page, 'compare-difference').locator('.heatmaplayer image')).toBeVisible();
  await expect(runButton(page)).toBeHidden();
});
