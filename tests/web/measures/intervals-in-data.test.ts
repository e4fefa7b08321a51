import { expect, test } from 'vitest';
import { fit } from '../../../web/engine/fit.ts';
import { expectancyIntervals } from '../../../web/measures/outlook/intervals.ts';
import { outlookOf } from '../../../web/measures/outlook/outlook.ts';
import { simulate } from '../../../web/simulation/simulate.ts';
import { pool } from '../support/engine.ts';

test('the outlook gives the years with data the intervals that the page draws', async () => {
  const { table } = simulate({ seed: 3, sex: 'male', ages: [50, 95], years: [1990, 2009] });
  const result = await fit(pool, table, {
    model: { kind: 'pspline' },
    forecast: { to: 2015, method: 'trend' },
    closing: 'kannisto',
  });
  const [{ points }] = (await outlookOf(pool, result, { ages: [65], paths: 50 })).curves;
  const drawn = await expectancyIntervals(pool, result, { along: 'year', fromAge: 65 }, 'model');
  const past = points.filter(({ forecast }) => !forecast);
  expect(past).toHaveLength(20);
  for (const { year, value, lower, upper } of past) {
    expect(lower).toBeLessThan(value);
    expect(upper).toBeCloseTo(Number(drawn.get(year)?.[1]), 6);
  }
});
