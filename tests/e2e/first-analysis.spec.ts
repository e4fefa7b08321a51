import { readFileSync } from 'node:fs';
import { fit } from '../../web/engine/fit.ts';
import { pool } from '../web/support/engine.ts';
import { hmdTable, lacks, NO_DATA, realPath } from '../web/support/real-data.ts';
import { expect, test } from './support/fixtures.ts';
import {
  chooseMethod,
  enter,
  fitted,
  heading,
  openOwnFiles,
  plottedMap,
  statistic,
} from './support/page.ts';

/** The year whose column of the map reaches highest. */
function highestYear({ z, years }: Awaited<ReturnType<typeof plottedMap>>) {
  const peaks = years.map((_year, j) => Math.max(...z.map((row) => row[j])));
  return years[peaks.indexOf(Math.max(...peaks))];
}

/** One female cell of an HMD file, read without the product's reader. */
function femaleCell(path: string, age: number, year: number) {
  const row = new RegExp(`^\\s*${year}\\s+${age}\\s+(\\S+)`, 'm').exec(readFileSync(path, 'utf8'));
  return Number(row?.[1]);
}

test('a first visit draws the example before the core arrives, then fits it', async ({ page }) => {
  let release = () => {};
  const held = new Promise<void>((resolve) => {
    release = resolve;
  });
  await page.route('**/*.wasm', (route) => held.then(() => route.continue()));
  await page.goto('./');
  const ready = (await plottedMap(page, 'surface')).at(25, 1942);
  release();
  await fitted(page);
  const own = (await plottedMap(page, 'surface')).at(25, 1942);
  expect(own).not.toBe(ready);
  expect(own).toBeCloseTo(ready, 2);
});

test('the page opens on a fitted example, whose planted war stands out', async ({ page }) => {
  await page.goto('./');
  await fitted(page);
  await expect(heading(page)).toContainText('Simulated');
  expect([1940, 1941, 1942, 1943, 1944]).toContain(
    highestYear(await plottedMap(page, 'departures')),
  );
  const findings = page.getByRole('region', { name: 'Findings' });
  await expect(findings).toContainText(
    /The episode of 1940–1944 brought some [\d,]+ excess deaths/,
  );
  await expect(findings).toContainText(/People born in .*1919/);
  await expect(findings).toContainText(/is forecast to rise .*95% interval/);
  await expect(page.getByText('Effective dimension')).toBeHidden();
  await expect(page.locator('.notice.warning')).toBeHidden();
  await expect(page.getByRole('button', { name: /changed|Back to this model/ })).toBeHidden();
  await findings.getByRole('link', { name: 'Episodes' }).click();
  await expect(page.getByRole('region', { name: 'Episodes' })).toBeVisible();
});

test('the page may not reach another origin', async ({ page }) => {
  await page.goto('./');
  const policy = page.locator('meta[http-equiv="Content-Security-Policy"]');
  await expect(policy).toHaveAttribute('content', /^default-src 'self';/);
  await expect(policy).not.toHaveAttribute('content', /https?:|\*|'unsafe-eval'/);
});

test.describe('real files', () => {
  test.skip(lacks('hmd/SWE'), NO_DATA);
  const [deaths, exposures] = ['Deaths', 'Exposures'].map((kind) =>
    realPath(`hmd/SWE/${kind}_1x1.txt`),
  );

  test("Sweden's two files show 1918 standing out, with no setting touched", async ({ page }) => {
    await openOwnFiles(page, 'Sweden', exposures, deaths);
    const shocks = await plottedMap(page, 'departures');
    expect(highestYear(shocks)).toBe(1918);
    expect(Math.exp(shocks.at(27, 1918))).toBeGreaterThan(2);
  });

  test('the plotted rates are those of the files and of a fit outside the page', async ({
    page,
  }) => {
    const select = { sex: 'female', ages: [10, 100], years: [1930, 2010] } as const;
    const model = { kind: 'pspline', lambda: { age: 100, year: 100 } } as const;
    await openOwnFiles(page, 'Sweden', deaths, exposures);
    await chooseMethod(page, 'P-spline');
    await enter(page, 'Ages from', String(select.ages[0]));
    await enter(page, 'Ages to', String(select.ages[1]));
    await enter(page, 'Years from', String(select.years[0]));
    await enter(page, 'Years to', String(select.years[1]));
    await fitted(page);
    await enter(page, 'Value of λ age', String(model.lambda.age));
    // What is typed must outlast the search that the last change began.
    const lambdaYear = page.getByRole('textbox', { name: 'Value of λ year' });
    await lambdaYear.fill(String(model.lambda.year));
    await fitted(page);
    await lambdaYear.press('Enter');
    await fitted(page);

    const outside = await fit(pool, await hmdTable('SWE', select), { model });
    const cells = [
      [10, 1930],
      [28, 1944],
      [55, 1970],
      [100, 2010],
    ];
    const surface = await plottedMap(page, 'surface');
    for (const [age, year] of cells) {
      expect(surface.at(age, year)).toBeCloseTo(outside.fitted[age - 10][year - 1930], 4);
    }
    expect(await statistic(page, 'ed')).toBeCloseTo(outside.summary.ed, 1);

    await page.getByRole('radio', { name: 'Observed' }).check();
    await expect(page.getByRole('heading', { name: 'Observed death rates' })).toBeVisible();
    const observed = await plottedMap(page, 'surface');
    for (const [age, year] of cells) {
      const rate = femaleCell(deaths, age, year) / femaleCell(exposures, age, year);
      expect(observed.at(age, year)).toBeCloseTo(Math.log(rate), 10);
    }
  });
});
