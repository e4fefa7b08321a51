import { gzipSync, strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import writeExcelFile from 'write-excel-file/node';
import { LIMITS } from '../../../web/data/limits.ts';
import {
  FEMALE,
  type Files,
  hmd,
  hmdDeaths,
  hmdExposures,
  lines,
  read,
  refusal,
} from './support.ts';

const DEATHS = hmdDeaths('Sweden');
const withDeaths = (deaths: string | Uint8Array) => ({
  'Deaths_1x1.txt': deaths,
  'Exposures_1x1.txt': hmdExposures('Sweden'),
});
const withLine = (line: number, text: string) =>
  withDeaths(
    DEATHS.split('\n')
      .with(line - 1, text)
      .join('\n'),
  );
const LOGIN = '\n<!DOCTYPE html>\n<html lang="en"><head><title>Login</title></head></html>';

test.each<[string, Files, RegExp]>([
  ['a login page', withDeaths(LOGIN), /^Deaths_1x1.txt: .*login page.*download/],
  [
    'a login page beside rates',
    { 'Exposures_1x1.txt': LOGIN, m: lines('year,age,mx', '2000,0,0.1') },
    /login page/,
  ],
  ['an empty file', withDeaths(''), /^Deaths_1x1.txt: it is empty/],
  [
    'a header alone',
    withDeaths(lines(...DEATHS.split('\n').slice(0, 3))),
    /^Deaths_1x1.txt: .*no rows of data/,
  ],
  [
    'an old workbook',
    { 'a.xls': new Uint8Array([0xd0, 0xcf, 0x11, 0xe0, 0, 0]) },
    /Save it as .xlsx/,
  ],
  ['prose', { 'a.txt': 'Dear all,\nthe 2 files follow.\n' }, /no table by age and year/],
  ['births', { a: lines('year,age,births', '2000,20,5', '2000,21,6') }, /holds births/],
  [
    'births as the partner',
    { d: DEATHS, 'Births.txt': lines('Year Female Male', '2000 5 6', '2001 7 8') },
    /holds births/,
  ],
  [
    'life expectancies',
    { a: lines('year,age,ex', '2000,0,80.1', '2000,1,79.4') },
    /life expectancies/,
  ],
  ['weekly deaths', { a: lines('year,week,age,deaths', '2000,1,0,5', '2000,2,0,6') }, /weekly/],
  ['deaths alone', { 'd.txt': DEATHS }, /d.txt gives only deaths. Add the exposures/],
  ['two populations', withDeaths(hmdDeaths('Denmark')), /Denmark.*Sweden/],
  [
    'period with cohort',
    withDeaths(hmd('Sweden, Death rates (cohort 1x1)', 0.1)),
    /cohort file.*period file/,
  ],
  [
    'groups that do not fit together',
    {
      'deaths.txt': hmd('', 9, { ages: ['0-4', '5-9', '10-14'] }),
      'exposures.txt': hmd('', 9000, { ages: ['0-2', '3-7', '8-12'] }),
    },
    /group their ages differently/,
  ],
  ['no year in common', withDeaths(hmdDeaths('Sweden', { years: [2010] })), /share none/],
  ['swapped names', { 'deaths.txt': hmd('', 5000), 'exposures.txt': hmd('', 20) }, /swapped/],
  [
    'rates named as deaths',
    { 'deaths.csv': lines('age,2000,2001', '0,0.01,0.02'), e: hmdExposures('X') },
    /look like rates/,
  ],
  ['a negative cell', withLine(5, '2000 1 -3.00 1.00 2.00'), /line 5: -3 is negative/],
  [
    'conflicting cells',
    withLine(5, '2000 0 3.00 1.00 2.00'),
    /line 5: it conflicts with line 4.*age 0 in 2000/,
  ],
  ['a letter in a number', withLine(6, '2000 2 3.O0 1.00 2.00'), /line 6: "3.O0" is not a number/],
  ['a letter in the first year', withLine(4, '2O00 0 3.00 1.00 2.00'), /line 4: "2O00" is no year/],
  ['a letter in the last age', withLine(21, '2002 S+ 3.00 1.00 2.00'), /line 21: "S\+" is no age/],
  ['a stray year', withLine(6, '2900 2 3.00 1.00 2.00'), /line 6: the year 2900 lies far/],
  ['a lost field', withLine(6, '2000 2 3.00 2.00'), /line 6: it has 4 fields/],
  ['an extra field', withLine(6, '2000 2 1 003.00 1.00 2.00'), /line 6: it has 6 fields/],
  ['text among the rows', withLine(6, 'to be checked'), /line 6: "to be checked" is no row/],
  [
    'mixed decimal marks',
    withLine(6, '2000 2 3,50 1.00 2.00'),
    /line 6: "3,50" has the wrong decimal mark/,
  ],
  [
    'ages turned into dates',
    { a: lines('year,age,mx', '2000,0,0.1', '2000,04-Jan,0.1') },
    /line 3.*date/,
  ],
  [
    'overlapping groups',
    { a: lines('year,age,mx', '2000,0-4,0.1', '2000,3-9,0.1') },
    /line 3.*overlap/,
  ],
  [
    'an unreadable heading',
    { a: lines('age,2000,2001,2002,2003,2004,2O05', '0,.1,.1,.1,.1,.1,.1') },
    /line 1.*"2O05"/,
  ],
  [
    'causes of death',
    { a: lines('cause,year,age,mx', 'heart,2000,0,0.1', 'lung,2000,0,0.2') },
    /differ in the column "cause"/,
  ],
  [
    'a zip that was cut off',
    { 'a.zip': zipSync({ d: strToU8(DEATHS) }).slice(0, -30) },
    /a.zip: it is damaged or cut off/,
  ],
  ['a gzip that was cut off', withDeaths(gzipSync(strToU8(DEATHS)).slice(0, -30)), /damaged/],
])('%s is refused with its cause', async (_case, files, message) => {
  expect(await refusal(files, FEMALE)).toMatch(message);
});

describe('a download that was cut off', () => {
  test('is refused wherever in a line it stops', async () => {
    const start = DEATHS.lastIndexOf('\n', DEATHS.length - 70) + 1;
    for (let length = start + 1; length < DEATHS.length - 1; length++) {
      if (DEATHS[length - 1] === '\n') continue;
      const line = DEATHS.slice(0, length).split('\n').length;

      expect(
        await refusal(withDeaths(DEATHS.slice(0, length)), FEMALE),
        `cut at ${length}`,
      ).toMatch(new RegExp(`line ${line}: .*cut off`));
    }
  });

  test('gets a note if it stops at the end of a line', async () => {
    const table = await read(withDeaths(lines(...DEATHS.split('\n').slice(0, -3))), FEMALE);
    expect(table.notes.join()).toMatch(/stops short at line 19/);
  });

  test('is not mistaken for a whole file without its last line end', async () => {
    expect(await read(withDeaths(DEATHS.trimEnd()), FEMALE)).toEqual(
      await read(withDeaths(DEATHS), FEMALE),
    );
  });
});

describe('limits', () => {
  test('on the size of a file', async () => {
    expect(await refusal({ big: new Uint8Array(LIMITS.fileBytes + 1) })).toMatch(
      /limit of 1,024 MB/,
    );
  });

  test('on what an archive says it unpacks to', async () => {
    const archive = Buffer.from(zipSync({ 'Deaths_1x1.txt': strToU8(DEATHS) }));
    archive.writeUInt32LE(LIMITS.unpackedBytes + 1, archive.indexOf('PK\x01\x02') + 24);
    expect(await refusal({ archive })).toMatch(/limit of 400 MB/);
  });

  test('on the extent of a sheet', async () => {
    const parts = unzipSync(await writeExcelFile([['Year', 'Age']]).toBuffer());
    const sheet = 'xl/worksheets/sheet1.xml';
    parts[sheet] = strToU8(strFromU8(parts[sheet]).replace('r="B1"', 'r="XFD1048576"'));
    expect(await refusal({ 'a.xlsx': zipSync(parts) })).toMatch(/1048576 rows and 16384 columns/);
  });

  test('on lines, their length, and the grid', async () => {
    expect(await refusal({ a: '1\n'.repeat(LIMITS.lines + 1) })).toMatch(/limit of 5,000,000/);
    expect(await refusal({ a: '1,'.repeat(LIMITS.lineLength) })).toMatch(
      /line 1.*limit of 1,000,000 characters/,
    );
    const diagonal = Array.from({ length: 8000 }, (_, at) => `${1900 + at},${at % 150},0.1`);
    expect(await refusal({ a: lines('year,age,mx', ...diagonal) })).toMatch(
      /150 ages by 8000 years/,
    );
  });
});
