import { writeFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { simulate } from '../../web/simulation/simulate.ts';
import { plottedCurve } from './support/figures.ts';
import { expect, test } from './support/fixtures.ts';
import {
  expectAccessible,
  fitted,
  heading,
  openExample,
  pickFiles,
  plottedMap,
  QUICK_SPEC,
  specInAddress,
} from './support/page.ts';

const { table } = simulate({ seed: 1, ages: [60, 79], years: [2000, 2007] });
const [AGE, YEAR] = [3, 4];
const deaths = (i: number, j: number) => Number(table.deaths[i][j]);
const people = (i: number, j: number) => Math.round(Number(table.exposures[i][j]));

function rowsOf(row: (i: number, j: number) => string | string[], years = [...table.years.keys()]) {
  return years.flatMap((j) => table.ages.flatMap((_age, i) => row(i, j)));
}

async function give(page: Page, name: string, ...rows: string[]) {
  const path = test.info().outputPath(name);
  writeFileSync(path, `${rows.join('\n')}\n`);
  await pickFiles(page, path);
}

async function expectRate(page: Page, rate: number) {
  await expect(heading(page)).toContainText('Your data');
  await fitted(page);
  const plotted = async () =>
    (await plottedMap(page, 'surface')).at(table.ages[AGE], table.years[YEAR]);
  await expect.poll(plotted).toBeCloseTo(Math.log(rate), 4);
}

test.beforeEach(({ page }) => openExample(page, 'simulated', QUICK_SPEC, { map: 'observed' }));

test('a guess is shown in one line, and one click changes it', async ({ page }) => {
  const rows = rowsOf(
    (i, j) => `${table.years[j]},${table.ages[i]},${deaths(i, j)},${people(i, j)}`,
  );
  await give(page, 'fund.csv', 'year,age,deaths,population', ...rows);
  await expectRate(page, deaths(AGE, YEAR) / people(AGE, YEAR));
  const doubts = page.getByRole('list', { name: 'Guesses about the files' });
  await expect(doubts).toContainText('fund.csv: The populations are taken as mid-year.');
  await doubts.getByRole('button', { name: '1 January' }).click();
  await expectRate(page, (2 * deaths(AGE, YEAR)) / (people(AGE, YEAR) + people(AGE, YEAR + 1)));
  await expect(doubts).toBeHidden();
  await expect
    .poll(() => specInAddress(page)?.files)
    .toEqual({ 'fund.csv': { populationDate: 'january' } });
});

test('a file that cannot be guessed is read by pointing at it', async ({ page }) => {
  const rows = rowsOf((i, j) =>
    ['nem', 'igen'].map((smokes, at) => {
      const died = at ? 1 : deaths(i, j) - 1;
      const lived = at ? 100 : people(i, j) - 100;
      return `alap,helyi,heti,rendes,${smokes},${table.years[j]},${table.ages[i]},${died},${lived / 1000}`;
    }),
  );
  await give(
    page,
    'alap.csv',
    'Kimutatás',
    'forrás,kör,ütem,fajta,dohányzik,év,kor,halál,lélek',
    ...rows,
  );
  await page
    .getByRole('region', { name: 'Messages' })
    .getByRole('button', { name: 'File details' })
    .click();
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('Line 2 holds the headings').click();
  await dialog.getByLabel('Role of column halál').selectOption('deaths');
  await dialog.getByLabel('Role of column lélek').selectOption('exposures');
  await expect(dialog).toContainText('They differ in the column "dohányzik"');
  await dialog
    .getByRole('combobox', { name: 'Rows by dohányzik' })
    .selectOption({ label: 'Add them all up' });
  await expect(dialog).toContainText('The exposures may be in thousands');
  await dialog
    .getByRole('combobox', { name: 'Populations in' })
    .selectOption({ label: 'Thousands' });
  await expect(dialog.getByRole('button', { name: 'Apply' })).toBeEnabled();
  await expectAccessible(page);
  await dialog.getByRole('button', { name: 'Apply' }).click();
  await expectRate(page, deaths(AGE, YEAR) / people(AGE, YEAR));
  await expect
    .poll(() => specInAddress(page)?.files?.['alap.csv'])
    .toEqual({
      headerRow: 2,
      columns: { halál: 'deaths', lélek: 'exposures' },
      sum: ['dohányzik'],
      exposuresIn: 1000,
    });
});

test('a table without years is graduated by age, with the tests of a graduation', async ({
  page,
}) => {
  await give(
    page,
    'scheme.csv',
    'Age,Exposure,Deaths',
    ...rowsOf((i) => `${table.ages[i]},${people(i, 0)},${deaths(i, 0)}`, [0]),
  );
  await expect(page.getByText('Ages 60–79, one period')).toBeVisible();
  await fitted(page);
  const curve = await plottedCurve(page, 'surface', 'Fitted');
  const [lower, upper] = curve.bandAt(70) ?? [];
  expect([lower < curve.at(70), curve.at(70) < upper]).toEqual([true, true]);
  const ratio = (await plottedCurve(page, 'actual-expected', 'Actual')).at(70);
  expect(ratio).toBeCloseTo((100 * deaths(10, 0)) / (people(10, 0) * curve.at(70)), 2);
  await expect(page.getByRole('region', { name: 'Tests of the graduation' })).toContainText(
    /Chi-squared.*Signs.*Runs.*Serial correlation/,
  );
  await expectAccessible(page);
  await page.getByRole('tab', { name: 'Rates' }).click();
  await expect(
    page.getByText(/annuity value.*at 3% interest: [\d.]+ \(95% interval/),
  ).toBeVisible();
});

test('a column of ages under an unknown heading is pointed at with the keyboard', async ({
  page,
}) => {
  await give(
    page,
    'scheme.csv',
    'ALB,Exposure,Deaths',
    ...rowsOf((i) => `${table.ages[i]},${people(i, 0)},${deaths(i, 0)}`, [0]),
  );
  await page
    .getByRole('region', { name: 'Messages' })
    .getByRole('button', { name: 'File details' })
    .click();
  const dialog = page.getByRole('dialog');
  const role = dialog.getByLabel('Role of column ALB');
  await expect(role).toHaveValue('ignore');
  // Unlike `selectOption`, a key fires no change where the value stays the same.
  await role.focus();
  await page.keyboard.press('Home');
  await expect(role).toHaveValue('age');
  await dialog.getByRole('button', { name: 'Apply' }).click();
  await expect(page.getByText('Ages 60–79, one period')).toBeVisible();
});

test('a class that is kept is named in the heading', async ({ page }) => {
  const rows = rowsOf((i, j) =>
    ['T', 'F'].map(
      (smokes, at) =>
        `${table.years[j]},${table.ages[i]},${smokes},${deaths(i, j) + at},${people(i, j) + at}`,
    ),
  );
  await give(page, 'fund.csv', 'year,age,Smoker,deaths,exposure', ...rows);
  await page
    .getByRole('region', { name: 'Messages' })
    .getByRole('button', { name: 'File details' })
    .click();
  const dialog = page.getByRole('dialog');
  await dialog
    .getByRole('combobox', { name: 'Rows by Smoker' })
    .selectOption({ label: 'Only “T”' });
  await dialog.getByRole('button', { name: 'Apply' }).click();
  await expect(heading(page)).toContainText('Your data (Smoker: T)');
  await expectRate(page, deaths(AGE, YEAR) / people(AGE, YEAR));
});
