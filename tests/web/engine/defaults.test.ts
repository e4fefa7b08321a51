import { expect, test } from 'vitest';
import type { Population } from '../../../web/data/population.ts';
import { withModel } from '../../../web/editing/changes.ts';
import { newSpec } from '../../../web/engine/defaults.ts';
import { parseSpec } from '../../../web/engine/spec.ts';
import { range } from '../support/results.ts';

function populationOf([young, old]: number[], [early, late]: number[], more: object = {}) {
  const [ages, years, none] = [range(young, old), range(early, late), new Float64Array()];
  return {
    layout: 'period',
    ...{ ages, ageWidths: ages.map(() => 1), lastAgeIsOpen: true },
    ...{ years, yearWidths: years.map(() => 1) },
    series: [{ sex: 'female', deaths: none, exposures: none, rates: none }],
    ...more,
  } as Population;
}

const ratesAlone = { series: [{ rates: new Float64Array() }] };

test('an HMD table gets the ridge model and a trend, on ages 0 to 100 from 1900', () => {
  expect(parseSpec(newSpec(populationOf([0, 110], [1751, 2024])))).toMatchObject({
    select: { sex: 'female', ages: [0, 100], years: [1900, 2024] },
    model: { kind: 'ridges', episodes: 'detect', heaping: 'detect' },
    forecast: { to: 2054, method: 'trend', standard: 'hmd' },
    closing: 'kannisto',
  });
});

test.each([
  ['pooled at 85+', populationOf([0, 85], [2000, 2014]), [0, 84], 'ridges', 2029],
  ['of the oldest ages', populationOf([80, 110], [1850, 1905]), [80, 109], 'ridges', 1935],
  ['of one year', populationOf([0, 110], [2020, 2020]), [0, 100], 'pspline', undefined],
  ['of three ages', populationOf([60, 63], [1950, 2020]), [60, 62], 'pspline', 2050],
  [
    'of cohorts',
    populationOf([0, 110], [1850, 1930], { layout: 'cohort' }),
    [0, 100],
    'pspline',
    undefined,
  ],
  ['of rates alone', populationOf([0, 110], [1950, 2020], ratesAlone), [0, 100], 'respect', 2050],
  [
    'of one year’s rates',
    populationOf([0, 110], [2020, 2020], ratesAlone),
    [0, 100],
    'median',
    undefined,
  ],
])('a table %s gets what suits it', (_name, population, ages, kind, to) => {
  const { select, model, forecast } = parseSpec(newSpec(population));
  expect([select?.ages, model?.kind, forecast?.to]).toEqual([ages, kind, to]);
});

test('a random walk starts from the observed rates, however new work comes to it', () => {
  const population = populationOf([0, 110], [1751, 2024]);
  const walk = { to: 2054, method: 'random-walk', jumpOff: 'observed' };
  expect(newSpec(population, { model: { kind: 'lee-carter' } }).forecast).toEqual(walk);
  const switched = withModel(newSpec(population), 'lee-carter');
  expect(switched.forecast).toEqual(walk);
  // Whoever has gone back to the fitted rates keeps them.
  const fitted = { ...switched, forecast: { to: 2054, method: 'random-walk' } } as const;
  expect(withModel(fitted, 'apc').forecast).toEqual(fitted.forecast);
});

test('cohort files, when asked to forecast, do so by the model’s own method', () => {
  const cohorts = populationOf([0, 110], [1850, 1930], { layout: 'cohort' });
  expect(newSpec(cohorts, { forecast: { to: 1940 } }).forecast).toEqual({ to: 1940 });
});

test('what is wanted stays, and the rest follows from it', () => {
  const population = populationOf([0, 110], [1751, 2024]);
  expect(newSpec(population, { select: { years: [1990, 1994] } }).model?.kind).toBe('pspline');
  const wanted = {
    select: { years: [1950, 1990] as [number, number] },
    model: { kind: 'median' },
    closing: 'none',
  } as const;
  expect(newSpec(population, wanted)).toMatchObject({ ...wanted, forecast: { to: 2020 } });
  expect(newSpec(population, { forecast: { method: 'penalty' } }).forecast).toEqual({
    to: 2054,
    method: 'penalty',
  });
});
