import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { formatLink, parseLink } from '../../../web/app/state/link.ts';
import { withValue } from '../../../web/app/state/paths.ts';
import { at, granted } from '../../../web/app/wishes/wishes.ts';
import { afterEdit, renamed, stored, wishesOf } from '../../../web/app/wishes/wishing.ts';
import { rangesOf, selectTable } from '../../../web/data/select.ts';
import { withForecastBy, withModel } from '../../../web/editing/changes.ts';
import { tidied, withSpansInside } from '../../../web/editing/episode-lists.ts';
import { newSpec } from '../../../web/engine/defaults.ts';
import { forecastMethodsOf, prepare, refusedKeys } from '../../../web/engine/prepare.ts';
import { FORECASTS } from '../../../web/forecasts/list.ts';
import { MODEL_KINDS, modelOf } from '../../../web/models/registry.ts';
import { range } from '../support/results.ts';

function populationOf(name, [young, old], [early, late], sexes, counts = true) {
  const [ages, years] = [range(young, old), range(early, late)];
  const ones = new Float64Array(ages.length * years.length).fill(1);
  return {
    ...{ id: name, name, layout: 'period', notes: [], files: [], lastAgeIsOpen: false },
    ...{ ages, ageWidths: ages.map(() => 1), years, yearWidths: years.map(() => 1) },
    series: sexes.map((sex) => ({
      sex,
      rates: ones,
      ...(counts && { deaths: ones, exposures: ones }),
    })),
  };
}

const POPULATIONS = {
  Long: populationOf('Long', [50, 64], [1872, 2022], ['female', 'male']),
  Women: populationOf('Women', [50, 64], [1958, 2023], ['female']),
  Scheme: populationOf('Scheme', [60, 70], [2018, 2022], [undefined]),
  Rates: populationOf('Rates', [40, 55], [1990, 2010], ['male'], false),
};

const subjectOf = (wishes) => ({
  population: POPULATIONS[wishes['select.population']],
  reference: POPULATIONS[wishes.reference?.population],
});
const workOf = (wishes) => granted(wishes, subjectOf(wishes));
const specOf = (wishes) => workOf(wishes).spec;

/** As the page's controls make each change. */
function set(wishes, key, value) {
  const spec = specOf(wishes);
  const edited =
    { 'model.kind': withModel, 'forecast.method': withForecastBy }[key]?.(spec, value) ??
    withValue(spec, key.split('.'), value);
  return afterEdit(wishes, edited, subjectOf(wishes));
}

const START = { 'select.population': 'Long' };
const after = (...changes) => changes.reduce((next, [key, value]) => set(next, key, value), START);

const pick = (values, n) => values[n % values.length];
function within(axis) {
  return (n, _spec, population) => {
    const [low, high] = rangesOf(population)[axis];
    const from = low + (n % (high - low + 1));
    return pick([[from, high], [low, from], [from, Math.min(high, from + 6)], undefined], n >> 8);
  };
}
const ofModel = (key, values) => (n, spec) => key in modelOf(spec).schema.shape && pick(values, n);
const ofForecast =
  (key, values) =>
  (n, { forecast }) =>
    !!forecast && key in FORECASTS[forecast.method].options && pick(values, n);

/** The value that each control would give for a random number, or false where it is not shown. */
const CONTROLS = {
  'select.population': (n) => pick(Object.keys(POPULATIONS), n),
  'select.sex': (n, _spec, { series }) => series.length > 1 && pick(series, n).sex,
  'select.ages': within('ages'),
  'select.years': within('years'),
  reference: (n, _spec, { id }) => id !== 'Long' && pick([{ population: 'Long' }, undefined], n),
  'exclude.years': (n) => pick([[1918], undefined], n),
  'model.kind': (n) => pick(MODEL_KINDS, n),
  'model.episodes': ofModel('episodes', ['detect', undefined, [[1940, 1945]], [[2020, 2021]]]),
  'model.heaping': ofModel('heaping', ['detect', undefined]),
  'model.overdispersion': ofModel('overdispersion', [true, undefined]),
  'forecast.to': (n) => pick([2020, 2052, 2070, undefined], n),
  'forecast.method': (n, spec) => !!spec.forecast && pick(forecastMethodsOf(spec), n),
  'forecast.longTermRate': ofForecast('longTermRate', [0.015, undefined]),
  'forecast.standard': ofForecast('standard', ['hmd', undefined]),
  'forecast.jumpOff': ofForecast('jumpOff', ['observed', undefined]),
  level: (n, spec) => !refusedKeys(spec).includes('level') && pick([0.9, undefined], n),
  closing: (n) => pick(['kannisto', undefined], n),
};

const moves = (maxLength) =>
  fc.array(fc.tuple(fc.constantFrom(...Object.keys(CONTROLS)), fc.noBias(fc.nat(1023))), {
    maxLength,
    size: 'max',
  });

function moved(wishes, [key, n]) {
  const value = CONTROLS[key](n, specOf(wishes), subjectOf(wishes).population);
  return value === false ? wishes : set(wishes, key, value);
}

const holds = (property) => fc.assert(property, { seed: 21, numRuns: 100 });

describe('after any changes', () => {
  test('a further change and its reverse give back the same spec', () => {
    holds(
      fc.property(moves(10), moves(4), (past, tried) => {
        const wishes = past.reduce(moved, START);
        for (const move of tried) {
          const [key, spec] = [move[0], specOf(wishes)];
          const changed = moved(wishes, move);
          // What was set aside at once has left the control as it was, with nothing to reverse.
          if (JSON.stringify(at(specOf(changed), key)) === JSON.stringify(at(spec, key))) continue;
          expect(specOf(set(changed, key, at(spec, key)))).toEqual(spec);
        }
      }),
    );
  });

  test('a change touches no other wish, and any that it takes out of the spec is named', () => {
    holds(
      fc.property(moves(14), (all) => {
        all.reduce((wishes, move) => {
          const next = moved(wishes, move);
          const [key] = move[0].startsWith('exclude') ? ['exclude'] : move;
          const others = Object.entries(wishes).filter(([slot]) => slot.split('@')[0] !== key);
          expect(next).toMatchObject(Object.fromEntries(others));
          const { spec, setAside } = workOf(next);
          for (const slot of ['forecast.longTermRate', 'forecast.to', 'level', 'reference']) {
            if (next[slot] && !at(spec, slot)) {
              expect(setAside.flatMap(({ slots }) => slots)).toContain(slot);
            }
          }
          return next;
        }, START);
      }),
    );
  });

  test('the engine takes the spec, and a link gives back every wish', () => {
    holds(
      fc.property(moves(14), (all) => {
        const wishes = all.reduce(moved, START);
        const [spec, subject] = [specOf(wishes), subjectOf(wishes)];
        const table = selectTable(subject.population, spec.select);
        const isFittable = table.ages.length > 2 && table.years.length > 2;
        if (isFittable) prepare(table, spec);
        const link = parseLink(formatLink({ ...stored(wishes, subject), view: {} }));
        expect(link.spec).toEqual(spec);
        expect(wishesOf(link, subject)).toEqual(wishes);
      }),
    );
  });
});

test('with no wishes the spec is that of new work, whose horizon moves with the years', () => {
  expect(specOf(START)).toEqual(newSpec(POPULATIONS.Long, { select: { population: 'Long' } }));
  expect(specOf(after(['select.years', [1900, 2000]])).forecast.to).toBe(2030);
  expect(specOf(after(['forecast.to', 2070], ['select.years', [1900, 2000]])).forecast.to).toBe(
    2070,
  );
});

test.each([
  [['model.kind', 'lee-carter'], 'ridges', /Long-term improvement.*random walk/],
  [['model.kind', 'pspline'], 'ridges', /list of episodes.*fits no episodes/],
  [['forecast.method', 'penalty'], 'trend', /Long-term improvement.*penalty/],
  [['select.years', [2015, 2022]], [1900, 2022], /Long-term improvement.*no forecast/],
  [['select.ages', [60, 60]], [50, 64], /“Ridge model” is set aside for “P-spline”/],
  [['select.population', 'Women'], 'Long', /males.*Women has females only.*stays with Long/],
  [['select.population', 'Rates'], 'Long', /1990–2010/],
])('%j says what it sets aside, and the way back restores it', (change, back, line) => {
  const own = after(
    ['select.sex', 'male'],
    ['select.years', [1890, 2022]],
    ['model.episodes', [[1940, 1945]]],
    ['forecast.longTermRate', 0.015],
  );
  const away = set(own, ...change);
  expect(
    workOf(away)
      .setAside.map(({ text }) => text)
      .join(' '),
  ).toMatch(line);
  const { spec, setAside } = workOf(set(away, change[0], back));
  expect(setAside).toEqual([]);
  expect(spec).toMatchObject({
    select: { sex: 'male' },
    model: { kind: 'ridges', episodes: [[1940, 1945]] },
    forecast: { to: 2052, method: 'trend', longTermRate: 0.015 },
  });
});

test('one population’s episodes are not the next one’s', () => {
  const wishes = after(['model.episodes', [[2020, 2021]]], ['select.population', 'Women']);
  expect(specOf(wishes).model.episodes).toBe('detect');
  expect(specOf(renamed(wishes, 'Long', 'Women')).model.episodes).toEqual([[2020, 2021]]);
});

test('a key that a stored spec leaves out keeps its meaning', () => {
  const subject = { population: POPULATIONS.Women };
  const opened = (spec) => granted(wishesOf({ spec }, subject), subject).spec;
  const select = { sex: 'female' };
  expect(opened({})).toEqual({ select, model: { kind: 'pspline' } });
  expect(opened({ model: { kind: 'ridges' }, forecast: { to: 2030 } })).toEqual({
    select,
    model: { kind: 'ridges' },
    forecast: { to: 2030, method: 'penalty' },
  });
  const walk = { select, model: { kind: 'apc' }, forecast: { to: 2053, method: 'random-walk' } };
  expect(opened(walk)).toEqual(walk);
});

test('kept wishes that no spec could hold are refused', () => {
  expect(() => parseLink('#v=2&kept={"select.years":"all"}')).toThrow('select.years');
  expect(() => parseLink('#v=2&kept={"model.kind":null}')).toThrow('model');
});

test('an edit of the episodes leaves those of other years whole', () => {
  const list = [
    [1915, 1918],
    [1940, 1945],
    [2020, 2022],
  ];
  const table = selectTable(POPULATIONS.Long, { sex: 'male', years: [1943, 2022] });
  expect(
    withSpansInside(
      list,
      [
        [1943, 1945],
        [2020, 2021],
      ],
      table,
    ),
  ).toEqual([
    [1915, 1918],
    [1940, 1945],
    [2020, 2021],
  ]);
  const removed = withSpansInside(list, [[2020, 2022]], table);
  expect(removed).toEqual([
    [1915, 1918],
    [1940, 1942],
    [2020, 2022],
  ]);
  expect(withSpansInside(removed, tidied(list, table), table)).toEqual(list);
  const neighbours = [
    [1940, 1942],
    [1943, 1945],
  ];
  expect(withSpansInside(neighbours, [[1943, 1945]], table)).toEqual(neighbours);
});
