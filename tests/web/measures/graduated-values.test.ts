import { expect, test } from 'vitest';
import { drawPoisson, seededRandom } from '../../../web/common/random.ts';
import { fit } from '../../../web/engine/fit.ts';
import { analysisOf } from '../../../web/engine/unflatten.ts';
import { graduatedValues } from '../../../web/measures/outlook/graduated-values.ts';
import { pool } from '../support/engine.ts';
import { EXPOSURE, gompertz, knownResult, range } from '../support/results.ts';

test('the interval of an annuity is as wide as its values scatter over simulated schemes', async () => {
  const random = seededRandom(4);
  const spec = { model: { kind: 'pspline', lambda: { age: 1e6 } }, closing: 'kannisto' } as const;
  const deathsAt = (age, year) => drawPoisson(random, EXPOSURE * Math.exp(gompertz(age, year)));
  const points = [];
  for (let run = 0; run < 300; run++) {
    const { table } = analysisOf(knownResult({ ages: range(60, 95), years: [2000], deathsAt }));
    const request = { ages: [65], interest: 0.04 };
    const [, annuity] = await graduatedValues(pool, await fit(pool, table, spec), request);
    expect(annuity.label).toBe('Period annuity value at age 65, at 4% interest');
    points.push(annuity.points[0]);
  }
  const mean = (of) => points.reduce((sum, point) => sum + of(point), 0) / points.length;
  const centre = mean(({ value }) => value);
  const scatter = Math.sqrt(mean(({ value }) => (value - centre) ** 2));
  const ratio = mean(({ lower, upper }) => (upper - lower) / (2 * 1.96)) / scatter;
  expect(ratio).toBeGreaterThan(0.88);
  expect(ratio).toBeLessThan(1.12);
});
