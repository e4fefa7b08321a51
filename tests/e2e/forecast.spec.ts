import type { Page } from '@playwright/test';
import type { Spec } from '../../web/engine/spec.ts';
import { downloaded, figure, plottedCurve } from './support/figures.ts';
import { expect, test } from './support/fixtures.ts';
import { expectAccessible, fitted, openExample, specInAddress } from './support/page.ts';

const TREND: Spec = {
  select: { sex: 'female', ages: [60, 95], years: [1975, 2012] },
  model: { kind: 'pspline', lambda: { age: 100, year: 1000 } },
  forecast: { to: 2040, method: 'trend' },
  closing: 'kannisto',
};
const MAIN = 'P-spline (trend)';

async function fan(page: Page, name = MAIN) {
  await fitted(page);
  await expect(page.locator('.forecast-view')).toHaveAttribute('aria-busy', 'false');
  return plottedCurve(page, 'forecast-fan', name);
}

const title = (page: Page, id = 'forecast-fan') => figure(page, id).getByRole('heading');

test('shows the standard in the fan, and one click forecasts alone', async ({ page }) => {
  const forecast = { to: 2040, method: 'trend', standard: 'hmd' } as const;
  await openExample(page, 'denmark', { ...TREND, forecast }, { view: 'forecast' });
  const [leaning, standard] = [await fan(page), await fan(page, 'Standard (16 countries)')];
  expect(standard.at(2012)).toBeGreaterThan(leaning.at(2012));
  const assumptions = page.locator('.assumptions');
  await expect(assumptions).toContainText(/in 2012 death rates were \d+% above it/);

  await assumptions.getByRole('radio', { name: 'Alone' }).check();
  await expect(figure(page, 'forecast-fan').locator('.legend')).not.toContainText('Standard');
  expect((await fan(page)).at(2040)).not.toBeCloseTo(leaning.at(2040), 2);
});

test('opens on a fan of life expectancy, which follows the assumptions', async ({ page }) => {
  await openExample(page, 'denmark', TREND, { view: 'forecast', from: '65' });
  const usual = await fan(page);
  await expect(title(page)).toHaveText('Period life expectancy at age 65');
  await expect(title(page, 'forecast-by-age')).toHaveText('Death rates by age in 2040');
  const width = (year: number) => usual.bandAt(year)?.reduce((lower, upper) => upper - lower) ?? 0;
  expect(width(2040)).toBeGreaterThan(2 * width(2013));
  await expect(page.locator('.view-answer')).toContainText(
    `${usual.at(2040).toFixed(1)} (95% interval`,
  );

  const rate = page.locator('.assumptions').getByRole('textbox', { name: 'Long-term improvement' });
  await rate.fill('0');
  await rate.press('Enter');
  await expect.poll(async () => (await fan(page)).at(2040)).toBeLessThan(usual.at(2040) - 0.5);
  expect(specInAddress(page)?.forecast).toMatchObject({ longTermRate: 0 });

  await page.getByRole('checkbox', { name: 'P-spline (penalty)' }).check();
  await expect(figure(page, 'forecast-fan').locator('.legend')).toContainText('(penalty)');
  await expectAccessible(page);
  await page.setViewportSize({ width: 390, height: 800 });
  await expect.poll(() => page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
});

test('gives cohort annuities and survival, and exports the same numbers', async ({ page }) => {
  const view = { view: 'forecast', from: '65', measure: 'annuity', basis: 'cohort' };
  await openExample(page, 'denmark', TREND, view);
  const annuity = await fan(page);
  await expect(title(page)).toHaveText('Cohort annuity value at age 65, at 3% interest');

  await page.getByRole('radio', { name: 'Survival' }).check();
  await expect(title(page)).toHaveText('Survival of those aged 65 in 2013');
  const survival = await fan(page);
  const summed = survival.x.reduce(
    (sum, age) => sum + survival.at(age) / 100 / 1.03 ** (age - 65),
    0,
  );
  expect(summed).toBeCloseTo(annuity.at(2013), 2);

  await page.getByRole('button', { name: 'Export' }).click();
  const { bytes } = await downloaded(
    page,
    page.getByRole('button', { name: /^Life expectancy and/ }),
  );
  const row =
    /annuity,cohort,65,,0.03,2040,forecast,(.*)/.exec(String(bytes))?.[1].split(',') ?? [];
  expect(Number(row[1])).toBeCloseTo(Number(annuity.bandAt(2040)?.[0]), 6);
});

test('an earlier origin sees nothing of the later years, and shows what happened', async ({
  page,
}) => {
  const to1995 = { ...TREND, select: { ...TREND.select, years: [1975, 1995] } } as Spec;
  await openExample(page, 'denmark', to1995, { view: 'forecast' });
  const atTheTime = await fan(page);

  await openExample(page, 'denmark', TREND, { view: 'forecast' });
  await page.getByRole('slider', { name: 'With the data up to' }).fill('21');
  await expect(page.locator('.view-answer')).toContainText(/up to 1995.*for 2012.*of 17 years/);
  expect((await fan(page)).bandAt(2012)).toEqual(atTheTime.bandAt(2012));
  expect((await fan(page, 'What happened')).x).toHaveLength(17);
  await expect(title(page, 'forecast-by-age')).toHaveText('Death rates by age in 2012');
});

test('the Life tables view closes a table on request, and takes its band from the paths', async ({
  page,
}) => {
  await openExample(page, 'denmark', { ...TREND, closing: undefined }, { view: 'life' });
  await expect(title(page, 'life-expectancy')).toContainText('age 60 to 96');
  await page.getByRole('button', { name: 'Close by Kannisto’s curve' }).click();
  await expect(title(page, 'life-expectancy')).toHaveText('Period life expectancy at age 60');
  await expect(page.locator('.view-answer')).toContainText(/2012.* years at 60 and .* years at 65/);
  const bandIn = async (year: number) =>
    (await plottedCurve(page, 'life-expectancy', 'Fitted')).bandAt(year);
  await expect.poll(() => bandIn(2000)).toHaveLength(2);
  const band = await bandIn(2040);
  await page.getByRole('tab', { name: 'Forecast' }).click();
  expect((await fan(page)).bandAt(2040)).toEqual(band);
});
