import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Page } from '@playwright/test';
import { strToU8, zipSync } from 'fflate';
import writeExcelFile from 'write-excel-file/node';
import { simulate } from '../../web/simulation/simulate.ts';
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

const simulated = (seed: number) => simulate({ seed, ages: [60, 67], years: [2000, 2007] }).table;
const [NORTH, SOUTH] = [simulated(1), simulated(2)];
type Simulated = typeof NORTH;

function rowsOf(table: Simulated, ...quantities: ('deaths' | 'exposures')[]) {
  return table.years.flatMap((year, j) =>
    table.ages.map((age, i) => [year, age, ...quantities.map((quantity) => table[quantity][i][j])]),
  );
}

function hmdFiles(name: string, table: Simulated) {
  const text = (title: string, quantity: 'deaths' | 'exposures') =>
    [
      `${name}, ${title} (period 1x1)`,
      '',
      'Year Age Female',
      ...rowsOf(table, quantity).map((row) => row.join(' ')),
      '',
    ].join('\n');
  return { deaths: text('Deaths', 'deaths'), exposures: text('Exposure to risk', 'exposures') };
}

function saved(name: string, content: string | Uint8Array) {
  const path = test.info().outputPath(name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
  return path;
}

/** A real drop, through the browser's own input, which is the only way to drop a folder. */
async function drop(page: Page, ...files: string[]) {
  const session = await page.context().newCDPSession(page);
  const at = { x: 700, y: 400, data: { items: [], files, dragOperationsMask: 1 } };
  for (const type of ['dragEnter', 'dragOver'] as const)
    await session.send('Input.dispatchDragEvent', { type, ...at });
  await expect(page.getByText('Drop files, folders or archives')).toBeVisible();
  await session.send('Input.dispatchDragEvent', { type: 'drop', ...at });
  await expect(page.getByText('Drop files, folders or archives')).toBeHidden();
}

/** The page shows the population, and its map has the table's own rates. */
async function expectShown(page: Page, name: string, table: Simulated) {
  await expect(heading(page)).toContainText(name);
  await fitted(page);
  const plotted = async () => (await plottedMap(page, 'surface')).at(63, 2004);
  await expect.poll(plotted).toBeCloseTo(Math.log(Number(table.rates[3][4])), 4);
}

const messages = (page: Page) => page.getByRole('region', { name: 'Messages' });
const populations = (page: Page) => page.getByRole('combobox', { name: /^Population \(/ });

test.beforeEach(({ page }) => openExample(page, 'simulated', QUICK_SPEC, { map: 'observed' }));

test('files dropped one at a time pair up, and a second population joins the first', async ({
  page,
}) => {
  const [north, south] = [hmdFiles('North', NORTH), hmdFiles('South', SOUTH)];
  await drop(page, saved('n/Exposures_1x1.txt', north.exposures));
  await expect(messages(page)).toContainText('Add the deaths');
  await expect(heading(page)).toContainText('Simulated');
  await drop(page, saved('n/Deaths_1x1.txt', north.deaths));
  await expectShown(page, 'North', NORTH);
  await expect(page.getByText('Waiting for the partner')).toBeHidden();

  await drop(page, saved('s/Deaths_1x1.txt', south.deaths));
  await expect(page.getByText('Waiting for the partner')).toBeVisible();
  await drop(page, saved('s/Exposures_1x1.txt', south.exposures));
  await expectShown(page, 'South', SOUTH);
  await populations(page).selectOption('North');
  await expectShown(page, 'North', NORTH);
});

test('a folder and an archive offer their populations', async ({ page }) => {
  const files = Object.entries({ North: NORTH, South: SOUTH }).flatMap(([name, table]) =>
    Object.entries(hmdFiles(name, table)).map(([kind, text]) => [`${name}/${kind}.txt`, text]),
  );
  for (const [path, text] of files) saved(`folder/${path}`, text);
  await drop(page, test.info().outputPath('folder'));
  await expectShown(page, 'North', NORTH);
  await expect(populations(page).locator('option')).toHaveText(['North', 'South']);

  await page.getByRole('button', { name: 'Examples' }).click();
  await page.getByRole('menuitem', { name: /Denmark/ }).click();
  await expect(page.getByRole('complementary')).toContainText('Source: Statistics Denmark');

  await pickFiles(
    page,
    saved(
      'all.zip',
      zipSync(Object.fromEntries(files.map(([path, text]) => [path, strToU8(text)]))),
    ),
  );
  await populations(page).selectOption('South');
  await expectShown(page, 'South', SOUTH);
});

test('a workbook opens, and so do cells pasted from one', async ({ page }) => {
  const header = ['Region', 'Year', 'Age', 'Dx', 'Ex'];
  const cells = (name: string, table: Simulated) => [
    header,
    ...rowsOf(table, 'deaths', 'exposures').map((row) => [name, ...row]),
  ];
  await pickFiles(page, saved('book.xlsx', await writeExcelFile(cells('North', NORTH)).toBuffer()));
  await expectShown(page, 'North', NORTH);

  const text = (name: string, table: Simulated) =>
    cells(name, table)
      .map((row) => row.join('\t'))
      .join('\r\n');
  await page.getByRole('button', { name: 'Paste' }).click();
  await page.getByRole('textbox', { name: 'Table' }).fill(text('South', SOUTH));
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Read the table' }).click();
  await expectShown(page, 'South', SOUTH);

  await page.context().grantPermissions(['clipboard-write']);
  await page.evaluate((copied) => navigator.clipboard.writeText(copied), text('East', NORTH));
  await heading(page).click();
  await page.keyboard.press('ControlOrMeta+V');
  await expectShown(page, 'East', NORTH);
});

test('a failed load names the cause, and leaves the data and the fit alone', async ({ page }) => {
  const { deaths, exposures } = hmdFiles('North', NORTH);
  const before = (await plottedMap(page, 'surface')).z;
  const failures: [string, RegExp][] = [
    ['<!DOCTYPE html><html><title>Log in</title></html>', /Deaths_1x1.txt: it is a web page/],
    [deaths.replace('2001 60 ', '2001 60 -'), /Deaths_1x1.txt, line 12: .* is negative/],
    [hmdFiles('South', SOUTH).deaths, /different populations/],
  ];
  for (const [text, message] of failures) {
    await pickFiles(page, saved('Deaths_1x1.txt', text), saved('Exposures_1x1.txt', exposures));
    await expect(messages(page)).toContainText(message);
  }
  await expect(heading(page)).toContainText('Simulated');
  expect((await plottedMap(page, 'surface')).z).toEqual(before);
  expect(specInAddress(page)).toMatchObject(QUICK_SPEC);
});

test('a refused file can be corrected, and the spec records the corrections', async ({ page }) => {
  const text = ['year,age,exposure,deaths', ...rowsOf(NORTH, 'deaths', 'exposures'), ''].join('\n');
  await pickFiles(page, saved('swapped.csv', text));
  await expect(messages(page)).toContainText('may be swapped');
  await messages(page).getByRole('button', { name: 'File details' }).click();
  const dialog = page.getByRole('dialog');
  await expect(dialog).toContainText(/Ages60–67Years2000–2007Cells128Missing0Zero0/);
  await dialog.getByLabel('Role of column exposure').selectOption('deaths');
  await expect(dialog).toContainText('gives only deaths');
  await expect(dialog.getByRole('button', { name: 'Apply' })).toBeDisabled();
  await dialog.getByLabel('Role of column deaths').selectOption('exposures');
  await expect(dialog.getByRole('button', { name: 'Apply' })).toBeEnabled();
  await expectAccessible(page);
  await dialog.getByRole('button', { name: 'Apply' }).click();
  await expectShown(page, 'Your data', NORTH);

  await page.getByRole('button', { name: 'How the files were read' }).click();
  await dialog.getByRole('textbox', { name: 'Population' }).fill('North');
  await page.keyboard.press('Enter');
  await dialog.getByRole('button', { name: 'Apply' }).click();
  await expectShown(page, 'North', NORTH);
  await expect
    .poll(() => specInAddress(page)?.files)
    .toEqual({
      'swapped.csv': { columns: { exposure: 'deaths', deaths: 'exposures' }, population: 'North' },
    });
});

test('a population name made of HTML stays text', async ({ page }) => {
  const name = '<img src=x onerror="window.ran=1"><a href="#x"><b>Bold</b></a>';
  const { deaths, exposures } = hmdFiles(name, NORTH);
  await pickFiles(page, saved('<i>d.txt', deaths), saved('e.txt', exposures));
  await expectShown(page, name, NORTH);
  await expect(page.getByRole('complementary')).toContainText(name);
  await page.getByRole('button', { name: 'How the files were read' }).click();
  await expect(page.getByRole('dialog').getByRole('heading', { name: '<i>d.txt' })).toBeVisible();
  await expect(
    page.locator('img[src="x"], a[href="#x"], b:text-is("Bold"), tspan:text-is("Bold")'),
  ).toHaveCount(0);
  expect(await page.evaluate(() => 'ran' in window)).toBe(false);
});
