import { expect, test } from 'vitest';
import { labelOf, parseAge, parseYear } from '../../../web/data/text/labels.ts';
import { lines, read, refusal } from './support.ts';

test.each([
  ['(0,4]', '1–4'],
  ['[1,5)', '1–4'],
  ['[0,4]', '0–4'],
  ['(-1,0]', '0'],
  ['(-Inf,0]', '0'],
  ['(4.0, 9.0]', '5–9'],
  ['(84,Inf]', '85+'],
  ['[85,Inf)', '85+'],
  ['[100,1e+03)', '100+'],
  ['On 1st year', '0'],
  ['In 3rd year of life', '2'],
  ['im 1. Lebensjahr', '0'],
  ['1 bis unter 5 Jahre', '1–4'],
  ['(5,5]', undefined],
])('the age %s is %s', (text, label) => {
  const age = parseAge(text);
  expect(age && labelOf(age)).toBe(label);
});

test.each([
  ['2001/03', '2001–2003'],
  ['2001/2003', '2001–2003'],
  ['1999/01', '1999–2001'],
  ['2001/02', '2001'],
  ['1999/00', '1999'],
  ['2020 p)', '2020'],
  ['2015/12', undefined],
  ['1950s', undefined],
])('the year %s is %s', (text, label) => {
  const year = parseYear(text);
  expect(year && labelOf(year)).toBe(label);
});

const grouped = (...ages: string[]) => ({
  a: lines('year,age,mx', ...ages.map((age) => `2000,${age},0.01`)),
});

test.each([
  [['50-54', '55-59', '61-64'], /55–59 \(line 3\) and 61–64 \(line 4\) leave a gap.* 60\./],
  [['50-54', '55-59', '58-64'], /line 4: .*55–59 \(line 3\) and 58–64 overlap/],
  [
    ['50-54', '55-64', '55-59', '65-69'],
    /55–64 \(line 3\) and 55–59 \(line 4\) overlap.*no subtotal/,
  ],
])('the groups %j are refused by their lines', async (ages, message) => {
  expect(await refusal(grouped(...ages))).toMatch(message);
});

test('a whole group that has no row is missing, with a note that names the rows', async () => {
  const table = await read(grouped('50-54', '55-59', '65-69'));
  expect(table.rates).toEqual([[0.01], [0.01], [null], [0.01]]);
  expect(table.notes.join()).toMatch('55–59 (line 3) and 65–69 (line 4) leave a gap');
});

test('the last of R’s intervals is the open group', async () => {
  const table = await read(grouped('"(74,79]"', '"(79,84]"', '"(84,Inf]"'));
  expect(table).toMatchObject({ ages: [75, 80], openGroup: { age: 85, rates: [0.01] } });
});
