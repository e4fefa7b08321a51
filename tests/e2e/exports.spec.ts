import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { Page } from '@playwright/test';
import readXlsxFile from 'read-excel-file/node';
import { downloaded, figure, figureDownload } from './support/figures.ts';
import { expect, test } from './support/fixtures.ts';
import {
  DANISH_FILE,
  drawn,
  expectAccessible,
  heading,
  openExample,
  openOwnFiles,
  plottedMap,
  QUICK_SPEC,
} from './support/page.ts';

const CLI = resolve('dist/node/cli.js');

async function openWithRate(page: Page) {
  await openExample(page, 'denmark', QUICK_SPEC);
  return Math.exp((await plottedMap(page, 'surface')).at(70, 1985));
}

test('exported files hold the rates that the map shows', async ({ page }) => {
  const rate = await openWithRate(page);
  await page.getByRole('button', { name: 'Export' }).click();
  const file = (name: string) => downloaded(page, page.getByRole('button', { name }));

  const long = await file('Long CSV');
  const [header, ...rows] = String(long.bytes)
    .split('\n')
    .map((line) => line.split(','));
  const row = rows.find(([, , year, age]) => year === '1985' && age === '70');
  expect(long.name).toBe('denmark-females-pspline.csv');
  expect(Number(row?.[header.indexOf('fitted_rate')])).toBeCloseTo(rate, 11);

  const sheets = await readXlsxFile((await file('Excel workbook')).bytes);
  expect(sheets.find(({ sheet }) => sheet === 'Fitted rates')?.data[21][6]).toBeCloseTo(rate, 12);
  expect(String((await file('HMD-format rates')).bytes)).toMatch(
    new RegExp(`1985 +70 +${rate.toFixed(10)}`),
  );
});

test('the command that the page shows repeats the fit', async ({ page }) => {
  test.skip(!existsSync(CLI), 'The command line is not built.');
  const rate = await openWithRate(page);
  await page.getByRole('button', { name: 'Export' }).click();
  const command = await page.getByRole('textbox', { name: 'Command that repeats' }).inputValue();
  const script = `lexiscope() { node "$CLI" "$@"; }; ${command} --format json`;
  const output = execFileSync('sh', ['-c', script], {
    cwd: dirname(DANISH_FILE),
    env: { ...process.env, CLI },
  });
  expect(Math.exp(JSON.parse(String(output)).fitted[20][5])).toBeCloseTo(rate, 10);
});

test('a figure gives its numbers as a table, and itself as PNG and SVG', async ({ page }) => {
  const rate = await openWithRate(page);
  await page.getByRole('button', { name: 'Numbers of Fitted death rates' }).click();
  const cell = page.getByRole('dialog').locator('tbody tr').nth(20).locator('td').nth(5);
  await expect(cell).toHaveText(String(Number(rate.toPrecision(4))));
  await page.keyboard.press('Escape');

  const svg = String((await figureDownload(page, 'surface', 'SVG')).bytes);
  expect(svg).toContain('Data: Denmark, females, ages 50–79, 1980–2009. Model: P-spline.');
  const { name, bytes } = await figureDownload(page, 'surface', 'PNG');
  expect([name, bytes.toString('latin1', 1, 4), bytes.readUInt32BE(16)]).toEqual([
    'fitted-death-rates-denmark-females.png',
    'PNG',
    2067,
  ]);
});

test('a figure saves at a column’s width, with colour limits that outlast the sex', async ({
  page,
}) => {
  await openWithRate(page);
  await page.getByRole('button', { name: 'Colour limits of Fitted death rates' }).click();
  await page.getByRole('textbox', { name: 'Highest rate' }).fill('0.5');
  await page.keyboard.press('Enter');
  await page.getByRole('dialog').getByRole('button', { name: 'Close' }).click();
  await page.getByRole('radio', { name: 'Male', exact: true }).check();
  await expect(heading(page)).toHaveText('Denmark, males');
  const top = async () => (await drawn(page, 'surface')).evaluate((plot) => plot.data[0].zmax);
  await expect.poll(top).toBe(Math.log(0.5));

  await figure(page, 'surface')
    .getByRole('button', { name: /^Download/ })
    .click();
  await page.getByRole('menuitem', { name: 'Figure for a paper' }).click();
  await page.getByRole('radio', { name: 'One column' }).check();
  await page.getByRole('switch', { name: 'Caption' }).uncheck();
  await expectAccessible(page);
  const saved = async (name) =>
    (await downloaded(page, page.getByRole('button', { name, exact: true }))).bytes;
  const svg = String(await saved('SVG'));
  expect(svg).toMatch(/width="85mm".*>0\.5<\/text>/s);
  expect(svg).not.toContain('Data:');
  expect((await saved('PNG')).readUInt32BE(16)).toBe(1004);
  expect((await saved('PDF')).toString('latin1')).toMatch(/MediaBox \[0 0 240\.94.*FontFile2/s);
  await page.getByRole('dialog').getByRole('button', { name: 'Close' }).click();

  await page.getByRole('button', { name: 'Export' }).click();
  await page.getByText('Methods and references').click();
  await expect(page.getByRole('textbox', { name: 'Methods' })).toHaveValue(
    /Denmark, males.*Statistics Denmark/,
  );
});

test('a name made of markup and a formula stays text in images and files', async ({
  page,
}, info) => {
  const name = '=<a href=x><b>A</b></a> & $x$';
  const renamed = readFileSync(DANISH_FILE, 'utf8').replace('Denmark', () => name);
  writeFileSync(info.outputPath('named.csv'), renamed);
  await openOwnFiles(page, name, info.outputPath('named.csv'));
  await drawn(page, 'surface');

  const svg = String((await figureDownload(page, 'surface', 'SVG')).bytes);
  const image = await page.evaluate((source) => {
    const root = new DOMParser().parseFromString(source, 'image/svg+xml').documentElement;
    return { text: root.textContent, links: root.querySelectorAll('a, parsererror').length };
  }, svg);
  expect(image).toEqual({ text: expect.stringContaining(`Data: ${name}, females`), links: 0 });
  await expect(figure(page, 'surface').locator('a')).toHaveCount(0);

  await page.getByRole('button', { name: 'Export' }).click();
  const { bytes } = await downloaded(page, page.getByRole('button', { name: 'Long CSV' }));
  expect(String(bytes).split('\n')[1].replaceAll('"', '')).toContain(`'${name},female`);
});

test('the report opens on its own, with its figures and the data’s credit', async ({ page }) => {
  await openExample(page, 'denmark', QUICK_SPEC);
  await page.getByRole('button', { name: 'Export' }).click();
  const report = await downloaded(page, page.getByRole('button', { name: /^Report/ }));
  expect(report.name).toBe('denmark-females-pspline-report.html');
  await page.goto('about:blank');
  await page.setContent(String(report.bytes));
  await expect(page.getByRole('img', { name: 'Fitted death rates' })).toBeVisible();
  await expect(page.getByText('Data: Statistics Denmark')).toBeVisible();
});
