import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import writeExcelFile from 'write-excel-file/node';
import { expectCounts } from './expectations.ts';
import { AGES, deathsAt, exposureAt, YEARS } from './office-tables.ts';
import { cell, read, refusal } from './support.ts';

const matrix = (value: typeof deathsAt) => [
  ['Age', ...YEARS],
  ...AGES.map((x) => [x, ...YEARS.map((t) => value(x, t))]),
];
const ofYear = (t: number) => [
  ['Age', 'Deaths', 'Exposure', 'Check'],
  ...AGES.map((x) => [x, deathsAt(x, t), exposureAt(x, t), 1]),
];
const byYear = () =>
  writeExcelFile(YEARS.map((t) => ({ sheet: `Table ${t}`, data: ofYear(t) }))).toBuffer();

/** The workbook of three years, with one cell of its first sheet written anew. */
async function withCell(address: string, rest: string) {
  const parts = unzipSync(await byYear());
  const sheet = 'xl/worksheets/sheet1.xml';
  const old = new RegExp(`<c r="${address}".*?</c>`);
  parts[sheet] = strToU8(strFromU8(parts[sheet]).replace(old, `<c r="${address}"${rest}</c>`));
  return { 'book.xlsx': zipSync(parts) };
}

test("a sheet's name may give its year", async () => {
  expectCounts(await read({ 'book.xlsx': await byYear() }));
});

test('two workbooks with a Sheet1 each are one population', async () => {
  const [a, b] = await Promise.all(
    [deathsAt, exposureAt].map((value) => writeExcelFile(matrix(value)).toBuffer()),
  );
  expectCounts(await read({ 'fund deaths.xlsx': a, 'fund pops.xlsx': b }));
  expectCounts(await read({ 'one.xlsx': a, 'two.xlsx': b }));
});

test('two workbooks that each hold a whole table can still be chosen between', async () => {
  const files = { 'North.xlsx': await byYear(), 'South.xlsx': await byYear() };
  expectCounts(await read(files, { select: { population: 'South' } }));
});

test("a spreadsheet's error is missing, with a note", async () => {
  const table = await read(await withCell('B3', ' t="e"><f>1/0</f><v>#DIV/0!</v>'));
  expect(cell(table, 'deaths', 61, 2018)).toBeNull();
  expect(table.notes.join()).toMatch(/"#DIV\/0!" on line 3, column 2/);
});

test.each(['C3', 'A5'])(
  'a formula with no value in %s is refused, until it has one',
  async (at) => {
    expect(await refusal(await withCell(at, '><f>X1</f><v></v>'))).toMatch(
      `cell ${at} holds a formula`,
    );
    const value = at === 'C3' ? exposureAt(61, 2018) : 63;
    expectCounts(await read(await withCell(at, `><f>X1</f><v>${value}</v>`)));
  },
);

test('a formula with no value does no harm in a column that is not read', async () => {
  expectCounts(await read(await withCell('D3', '><f>X1</f>')));
});
