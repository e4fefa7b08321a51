import type { Spec } from '../../web/engine/spec.ts';
import { figure, plottedCurve } from './support/figures.ts';
import { expect, test } from './support/fixtures.ts';
import {
  chooseMethod,
  enter,
  expectAccessible,
  fitted,
  openExample,
  openView,
  QUICK_SPEC,
  specInAddress,
} from './support/page.ts';

const { select } = QUICK_SPEC;
const LEE_CARTER: Spec = { select, model: { kind: 'lee-carter' }, forecast: { to: 2030 } };

test('draws the terms of whichever model gives them, with fans', async ({ page }) => {
  await openExample(page, 'denmark', LEE_CARTER, { view: 'terms' });
  const loading = await plottedCurve(page, 'loading-1', 'Loading');
  expect(loading.y.reduce((sum, value) => Number(sum) + Number(value))).toBeCloseTo(1, 6);
  const ahead = await plottedCurve(page, 'index-1', 'Forecast');
  const [lower, upper] = ahead.bandAt(2030) ?? [];
  expect(lower).toBeLessThan(ahead.at(2030));
  expect(upper).toBeGreaterThan(ahead.at(2030));

  await chooseMethod(page, 'M7');
  await fitted(page);
  expect(specInAddress(page)?.model).toMatchObject({ kind: 'm7', fewestCohortCells: 4 });
  await expect(figure(page, 'level')).toHaveCount(0);
  const cohorts = await plottedCurve(page, 'cohort-term', 'Estimated');
  expect(cohorts.x[cohorts.y.findLastIndex((value) => value !== null)]).toBe(2009 - 50 - 3);
  await expectAccessible(page);

  await openView(page, 'Forecast');
  await expect(page.getByText(/life expectancy.*95% interval.*in 2030/i)).toBeVisible();
});

test('a bootstrap shows its progress, can be cancelled, and gives the terms bands', async ({
  page,
}) => {
  const long = { sex: 'male', ages: [0, 100], years: [1921, 2020] };
  await openExample(page, 'simulated', { ...LEE_CARTER, select: long } as Spec, { view: 'terms' });
  await enter(page, 'Bootstrap fits', '1000');
  await expect(page.getByText('Bootstrap…')).toBeVisible();
  await page.getByRole('button', { name: 'Cancel' }).click();
  await expect(page.locator('html')).toHaveAttribute('data-fit', 'cancelled');
  await enter(page, 'Bootstrap fits', '10');
  await fitted(page);
  await expect(figure(page, 'level')).toContainText('bootstrap’s 95% interval');
});

test('the classical models join a comparison, and forecast by their own method', async ({
  page,
}) => {
  const view = { page: 'compare', methods: '["lee-carter","apc","cbd"]', folds: '2' };
  await openExample(page, 'denmark', { ...QUICK_SPEC, closing: 'kannisto' }, view);
  const backtest = page.getByRole('region', { name: 'Scores: Forecast back-test' });
  await expect(backtest.getByRole('rowheader')).toHaveText([/Lee/, /Age-period/, /Cairns/]);
  await expect(backtest.getByRole('cell', { name: /%/ })).toHaveCount(3);
});

test('the lessons answer to their controls', async ({ page }) => {
  const verdict = page.locator('.lesson-verdict');
  await openExample(page, 'denmark', LEE_CARTER, { page: 'lessons', lesson: 'lee-carter' });
  await page.getByRole('radio', { name: 'Forecast' }).check();
  await expect(verdict).toContainText('in 2045');
  const [drift, rate] = (await verdict.innerText()).split(' a year');
  await page.getByRole('slider', { name: 'Sum of loadings', exact: true }).press('End');
  await expect(verdict).not.toContainText(drift);
  await expect(verdict).toContainText(rate);

  await page.getByRole('link', { name: /^Next/ }).click();
  await expect(verdict).toContainText('The robust one says');
  await page.getByRole('slider', { name: 'Pandemic', exact: true }).press('Home');
  await expect(verdict).toContainText('No episode was found');
});
