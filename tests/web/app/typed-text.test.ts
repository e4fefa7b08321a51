import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatList, parseList, parseNumber } from '../../../web/app/controls/text-forms.ts';
import {
  formatRegions,
  parseCells,
  parseRegions,
  parseWeights,
} from '../../../web/app/settings/exclusion-text.ts';

test('numbers take a decimal comma or an exponent', () => {
  expect([' 0,5', '1e-3', '-2.', '.25'].map((text) => parseNumber(text))).toEqual([
    0.5, 0.001, -2, 0.25,
  ]);
});

test.each(['1,000', '', '0x10', '1e999', '12 years', '1.2.3'])('"%s" is not a number', (text) => {
  expect(() => parseNumber(text)).toThrow('Enter a number.');
});

test('a refusal gives the range that would work', () => {
  expect(() => parseNumber('7.5', { min: 0, max: 9, integer: true })).toThrow(
    'Enter a whole number from 0 to 9.',
  );
});

test('lists take any separator and dash', () => {
  expect(parseList('1941 – 1943; 1918,1918 2020')).toEqual([1918, 1941, 1942, 1943, 2020]);
  expect(() => parseList('1939-45')).toThrow('"1939-45" is neither');
});

test('any list reads back as it was written', () => {
  const years = fc.uniqueArray(fc.integer({ min: 1900, max: 1940 }));
  const property = fc.property(years, (list) => {
    expect(parseList(formatList(list))).toEqual(list.toSorted());
  });
  fc.assert(property, { seed: 1 });
});

test('cells, regions and weights', () => {
  expect(parseCells('55:1970, 0 : 1971')).toEqual([
    [55, 1970],
    [0, 1971],
  ]);
  expect(parseRegions('18-40:1918')).toEqual([{ ages: [18, 40], years: [1918, 1918] }]);
  expect(formatRegions(parseRegions('18-40:1918; 5:1900-1901'))).toBe('18-40:1918, 5:1900-1901');
  expect(parseWeights('2020=0, 2021-2022=0.5')).toEqual({ 2020: 0, 2021: 0.5, 2022: 0.5 });
  expect(() => parseWeights('2020=2')).toThrow('from 0 to 1');
  expect(() => parseWeights('2020=0,5')).toThrow('"5" is not of the form 2020=0.5');
});
