import type { Page } from '@playwright/test';
import type { Spec } from '../../web/engine/spec.ts';
import { lacks, NO_DATA, realPath } from '../web/support/real-data.ts';
import { figure, plottedCurve, seen } from './support/figures.ts';
import { expect, test } from './support/fixtures.ts';
import {
  fitted,
  openExample,
  openOwnFiles,
  openView,
  plottedMap,
  QUICK_SPEC,
  specInAddress,
  statistic,
} from './support/page.ts';

/** The simulated example has pandemics planted in 1957 and 2020, and ridges on 1919 and 1920. */
const PANDEMIC = {
  select: { sex: 'male', ages: [60, 89], years: [1991, 2020] },
  model: { kind: 'shocks' },
} satisfies Spec;
const RIDGES = { sex: 'male', ages: [55, 79], years: [1975, 1999] } satisfies Spec['select'];

const rankedRows = (page: Page, name: string) =>
  page.getByRole('region', { name }).locator('tbody tr');
const choose = (page: Page, name: string) =>
  page.getByRole('tabpanel').getByRole('radio', { name, exact: true }).first().check();

async function mapAt(page: Page, id: string, age: number, year: number) {
  await seen(page, id);
  return (await plottedMap(page, id)).at(age, year);
}

test('the shocks view ranks the pandemic first, and its list, curves and map agree', async ({
  page,
}) => {
  await openExample(page, 'simulated', PANDEMIC, { view: 'shocks' });
  const first = rankedRows(page, 'Ranked years').first();
  await expect(first).toContainText('2020');
  const percent = (await plottedCurve(page, 'period-curves', '2020')).at(80);
  expect(percent).toBeGreaterThan(15);
  expect(100 * Math.expm1(await mapAt(page, 'shock-map', 80, 2020))).toBeCloseTo(percent, 9);
  const excess = (await plottedCurve(page, 'excess-deaths', 'More deaths')).at(2020);
  await expect(first).toContainText(`+${Math.round(excess).toLocaleString('en-GB')}`);
  expect((await plottedCurve(page, 'inverse-scaling', 'Inverse scaling factor')).at(2020)).toBe(1);
  await first.getByRole('checkbox').uncheck();
  await expect(
    figure(page, 'period-curves').locator('.legendtext', { hasText: '2020' }),
  ).toHaveCount(0);
});

test('a view that the model cannot fill says why, and offers one that can', async ({ page }) => {
  await openExample(
    page,
    'simulated',
    { ...PANDEMIC, model: { kind: 'pspline' } },
    { view: 'shocks' },
  );
  await expect(page.getByRole('tabpanel')).toContainText('has no period shocks');
  await page.getByRole('button', { name: 'Switch to Period shocks' }).click();
  await expect(
    page.getByRole('spinbutton', { name: 'First year of the episode 2020' }),
  ).toBeVisible();
});

const ROBUST = 'Period shocks (penalty)';

test('the pandemic bends the plain forecast, and not the robust one', async ({ page }) => {
  await openExample(page, 'simulated', PANDEMIC, { view: 'forecast', at: '80' });
  const [plain, robust] = [
    await plottedCurve(page, 'forecasts', 'P-spline (penalty)'),
    await plottedCurve(page, 'forecasts', ROBUST),
  ];
  expect(plain.at(2040)).toBeGreaterThan(plain.at(2020));
  expect(robust.at(2040)).toBeLessThan(robust.at(2020));
  const slope = (await plottedCurve(page, 'forecast-slopes', ROBUST)).at(2030);
  expect(slope).toBeCloseTo(100 * (1 - robust.at(2030) / robust.at(2029)), 9);
});

test('the 3D code loads on demand, and draws the rates and the shocks', async ({ page }) => {
  const scripts: string[] = [];
  page.on('request', (request) => scripts.push(request.url()));
  const has3d = () => scripts.some((url) => /\/(plotly.*)?surface[-.](?!3d)[^/]*js/.test(url));
  await openExample(page, 'simulated', PANDEMIC);
  const [rate, shock] = [
    await mapAt(page, 'surface', 80, 2020),
    await mapAt(page, 'departures', 80, 2020),
  ];
  expect(has3d()).toBe(false);
  await openView(page, 'Rates', '3D');
  const height = async () => (await plottedMap(page, 'surface-3d')).z[20][29];
  expect(await height()).toBe(rate);
  expect(has3d()).toBe(true);
  await expect(figure(page, 'surface-3d').locator('canvas').first()).toBeVisible();
  await choose(page, 'Shocks');
  await expect.poll(height).toBeCloseTo(100 * Math.expm1(shock), 9);
});

test('RESPECT’s terms add up, and a ridge is removed and added again', async ({ page }) => {
  const model = {
    kind: 'respect',
    lambda: { xx: 0.5, xt: 1, tt: 0.5, period: 5, cohort: 5 },
    theta: { period: 0.2, cohort: 0.05 },
  } as const;
  await openExample(page, 'simulated', { select: RIDGES, model }, { view: 'decomposition' });
  let sum = 0;
  for (const term of ['smooth', 'period', 'cohort', 'residual'])
    sum += await mapAt(page, `${term}-term`, 66, 1985);
  expect(sum).toBeCloseTo(await mapAt(page, 'observed-term', 66, 1985), 10);
  expect((await plottedCurve(page, 'cohort-tests', 'Mean of residuals')).at(1919)).toBeLessThan(
    0.05,
  );

  const ridge = async () => Math.abs(await mapAt(page, 'cohort-term', 66, 1985));
  expect(await ridge()).toBeGreaterThan(0.03);
  await page.getByRole('button', { name: 'Remove the ridge of 1919' }).click();
  await expect.poll(ridge).toBe(0);
  await page.getByRole('textbox', { name: 'Add a cohort' }).fill('1919');
  await page.keyboard.press('Enter');
  await expect.poll(ridge).toBeGreaterThan(0.03);
  expect(specInAddress(page)?.model).toMatchObject({ cohorts: expect.arrayContaining([1919]) });
});

test('the ridge model marks a planted cohort, whose band is clear of zero', async ({ page }) => {
  await openExample(
    page,
    'simulated',
    { select: RIDGES, model: { kind: 'ridges' } },
    { view: 'decomposition' },
  );
  await expect(rankedRows(page, 'Ranked cohorts').filter({ hasText: '1919' })).toContainText(
    'stands out',
  );
  const [lower = 0, upper = 0] =
    (await plottedCurve(page, 'cohort-curves', '1919')).bandAt(66) ?? [];
  expect(lower * upper).toBeGreaterThan(0);
  expect((await plottedCurve(page, 'cohort-tests', 'Stands out')).at(1919)).toBeGreaterThan(0);
});

test('improvements follow from the rates, with the shock or without', async ({ page }) => {
  await openExample(page, 'simulated', PANDEMIC);
  const rates = await plottedMap(page, 'surface');
  await openView(page, 'Trend', 'Improvement');
  const improvement = () => mapAt(page, 'improvement', 80, 2020);
  expect(await improvement()).toBeGreaterThan(0);
  await page.getByRole('switch', { name: 'With shocks and ridges' }).check();
  await expect
    .poll(improvement)
    .toBeCloseTo(-100 * Math.expm1(rates.at(80, 2020) - rates.at(80, 2019)), 9);
});

test('life expectancy is temporary until all ages are fitted, and has an interval', async ({
  page,
}) => {
  await openExample(
    page,
    'denmark',
    { ...QUICK_SPEC, model: { kind: 'pspline' }, forecast: { to: 2030 } },
    { view: 'life' },
  );
  const title = figure(page, 'life-expectancy').getByRole('heading');
  await expect(title).toHaveText('Temporary period life expectancy, age 50 to 80');
  await page.getByRole('button', { name: 'Fit all ages' }).click();
  await expect(title).toHaveText('Period life expectancy at birth');
  await expect(figure(page, 'life-expectancy')).toContainText('95% interval');
  const curve = await plottedCurve(page, 'life-expectancy', 'Fitted');
  const observed = await plottedCurve(page, 'life-expectancy', 'Observed');
  expect(Math.round(observed.at(2009))).toBe(81);
  expect(Math.abs(curve.at(2009) - observed.at(2009))).toBeLessThan(0.3);
  const width = (year: number) => curve.bandAt(year)?.reduce((lower, upper) => upper - lower) ?? 0;
  expect(width(2000)).toBeGreaterThan(0.02);
  expect(width(2030)).toBeGreaterThan(5 * width(2000));
  await expect(rankedRows(page, 'Period life table').first()).toContainText(
    curve.at(2009).toFixed(2),
  );
});

test('a pandemic costs years of life, and cohorts have tables too', async ({ page }) => {
  await openExample(page, 'simulated', PANDEMIC, { view: 'life' });
  const expectancy = async (name: string) =>
    (await plottedCurve(page, 'life-expectancy', name)).at(2020);
  const lost = (await plottedCurve(page, 'years-lost', 'Bad year')).at(2020);
  expect(lost).toBeGreaterThan(0.5);
  expect(lost).toBeCloseTo((await expectancy('Smooth')) - (await expectancy('Fitted')), 9);
  await choose(page, 'Cohort');
  await expect
    .poll(async () => (await plottedCurve(page, 'life-expectancy', 'Fitted')).x)
    .toEqual([1931]);
});

test('the ratio of two sexes is that of their own fits', async ({ page }) => {
  await openExample(page, 'denmark', {
    ...QUICK_SPEC,
    select: { ...QUICK_SPEC.select, sex: 'male' },
  });
  const male = await mapAt(page, 'surface', 70, 1990);
  await openExample(page, 'denmark', QUICK_SPEC);
  const female = await mapAt(page, 'surface', 70, 1990);
  await openView(page, 'Rates', 'Ratio');
  expect(await mapAt(page, 'ratio', 70, 1990)).toBeCloseTo(female - male, 9);
});

test('two populations give a ratio map', async ({ page }) => {
  test.skip(lacks('hmd/DNK', 'hmd/SWE'), NO_DATA);
  const files = ['DNK', 'SWE'].flatMap((code) =>
    ['Deaths', 'Exposures'].map((kind) => realPath(`hmd/${code}/${kind}_1x1.txt`)),
  );
  await openOwnFiles(page, 'Denmark', ...files);
  await openView(page, 'Rates', 'Ratio');
  await page.getByRole('combobox', { name: 'Divide by' }).selectOption({ label: 'Sweden' });
  await expect(figure(page, 'ratio')).toContainText('Denmark, females over Sweden, females');
  // Danish women born between the wars had unusually high mortality.
  expect(Math.exp(await mapAt(page, 'ratio', 62, 1992))).toBeGreaterThan(1.5);
});

test('the criterion is lowest at the marked lambda, and residuals change type', async ({
  page,
}) => {
  await openExample(
    page,
    'denmark',
    { ...QUICK_SPEC, model: { kind: 'pspline' } },
    { view: 'diagnostics' },
  );
  await fitted(page);
  const [profile, mark] = [
    await plottedCurve(page, 'criterion-year', 'BIC'),
    await plottedCurve(page, 'criterion-year', 'In use'),
  ];
  const lowest = Math.min(...profile.y.map(Number));
  expect(Math.abs(lowest - (await statistic(page, 'bic')))).toBeLessThan(1);
  expect(Math.abs(Math.log10(profile.x[profile.y.indexOf(lowest)] / mark.x[0]))).toBeLessThan(0.5);

  const squares = async () => {
    await seen(page, 'residuals');
    return (await plottedMap(page, 'residuals')).z
      .flat()
      .reduce((sum, value) => sum + value ** 2, 0);
  };
  expect(await squares()).toBeCloseTo(await statistic(page, 'deviance'), 0);
  await page.getByRole('combobox', { name: 'Type of residual' }).selectOption('working');
  await expect.poll(squares).toBeLessThan(20);
  const { x, y } = await plottedCurve(page, 'differences-tt', 'Observed');
  expect(
    y.reduce((area: number, density) => area + Number(density) * (x[1] - x[0]), 0),
  ).toBeCloseTo(1, 1);
});

test('every view of the first release is still reached by its link', async ({ page }) => {
  await openExample(page, 'denmark', QUICK_SPEC);
  const places = {
    slices: ['Rates', 'Slices'],
    '3d': ['Rates', '3D'],
    ratio: ['Rates', 'Ratio'],
    shocks: ['Shocks', 'Ranking'],
    decomposition: ['Shocks', 'Decomposition'],
    improvement: ['Trend', 'Improvement'],
    life: ['Trend', 'Life tables'],
    forecast: ['Forecast'],
    diagnostics: ['Diagnostics'],
  };
  for (const [view, [tab, name]] of Object.entries(places)) {
    await page.evaluate((hash) => location.assign(hash), `#v=1&example=denmark&view=${view}`);
    await expect(page.getByRole('tab', { selected: true })).toHaveText(tab);
    if (name) await expect(page.locator('.view-choice').getByRole('radio', { name })).toBeChecked();
  }
});
