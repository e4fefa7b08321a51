// Each test is a sentence of a lesson's text, held against the engine.
import { describe, expect, test } from 'vitest';
import { BORN, cohortExperiment } from '../../../web/app/lessons/experiments/cohort.ts';
import { type Fitter, lastLogRate } from '../../../web/app/lessons/experiments/experiment.ts';
import { forecastExperiment } from '../../../web/app/lessons/experiments/forecast.ts';
import { orderExperiment } from '../../../web/app/lessons/experiments/order.ts';
import { outlierExperiment, pullOn } from '../../../web/app/lessons/experiments/outlier.ts';
import { AGE, pandemicExperiment } from '../../../web/app/lessons/experiments/pandemic.ts';
import { splineExperiment } from '../../../web/app/lessons/experiments/splines.ts';
import { fit } from '../../../web/engine/fit.ts';
import { pool } from '../support/engine.ts';

const fitter: Fitter = (table, spec) => fit(pool, table, spec);
const differences = (values) => values.slice(1).map((value, k) => value - values[k]);
const largest = (values) => Math.max(...values.map(Math.abs));

describe('B-splines and the penalty', () => {
  test('the dimension falls from nearly the number of B-splines to a straight line', async () => {
    const loose = (await splineExperiment(fitter, { lambda: 0.01, splines: 24 })).result;
    const stiff = (await splineExperiment(fitter, { lambda: 1e7, splines: 24 })).result;
    expect(loose.splines?.coefficients).toHaveLength(24);
    expect(loose.summary.ed).toBeGreaterThan(21);
    expect(stiff.summary.ed).toBeCloseTo(2, 1);
    expect(largest(differences(differences(stiff.splines?.coefficients)))).toBeLessThan(1e-3);
  });

  test("more B-splines move BIC's lambda a long way, but hardly its dimension", async () => {
    const few = (await splineExperiment(fitter, { lambda: 1, splines: 8 })).best;
    const many = (await splineExperiment(fitter, { lambda: 1, splines: 30 })).best;
    expect(many.parameters.lambda.age / few.parameters.lambda.age).toBeGreaterThan(50);
    expect(Math.abs(Number(many.summary.ed) - Number(few.summary.ed))).toBeLessThan(0.3);
  });
});

test('the penalty swings with the origin, and so does a trend with a short look-back', async () => {
  const experiment = forecastExperiment(pool);
  const from = (lookBack: number) =>
    Promise.all([1985, 1990, 1995].map((origin) => experiment(fitter, { origin, lookBack })));
  const swing = (forecasts) => {
    const ends = forecasts.map(({ curve }) => curve.points.at(-1).value);
    return Math.max(...ends) - Math.min(...ends);
  };
  const [usual, short] = [await from(5), await from(1)];
  const steady = swing(usual.map(({ trend }) => trend));
  expect(swing(usual.map(({ penalty }) => penalty))).toBeGreaterThan(2 * steady);
  expect(swing(short.map(({ trend }) => trend))).toBeGreaterThan(1.5 * steady);
});

test('the orders agree on the past, and forecast a level, a line and a parabola', async () => {
  const { results } = await orderExperiment(fitter, { order: 2 });
  const curves = results.map(({ fitted }) => fitted[0].map(Number));
  const [level, line, parabola] = curves.map((curve) => differences(curve.slice(-25)));
  expect(largest(level)).toBeLessThan(1e-6);
  expect(largest(differences(line))).toBeLessThan(1e-6);
  expect(largest(differences(parabola))).toBeGreaterThan(1e-4);
  expect(largest(differences(differences(parabola)))).toBeLessThan(1e-6);
  expect(largest(curves[0].slice(0, 60).map((value, j) => value - curves[2][j]))).toBeLessThan(
    0.08,
  );

  const ends = curves.map((curve) => curve[99]);
  expect(Math.exp(ends[0] - ends[2])).toBeGreaterThan(2);
  for (const { lower, upper } of results) {
    const inside = ends.filter(
      (end) => end > Number(lower?.[0][99]) && end < Number(upper?.[0][99]),
    );
    expect(inside).toHaveLength(1);
  }
});

test.each([25, 40])('a pandemic of %d per cent bends all but the scaled forecast', async (rise) => {
  const { calm, plain, shocks } = await pandemicExperiment(fitter, { rise, years: 1, scaled: 1 });
  const unscaled = (await pandemicExperiment(fitter, { rise, years: 1, scaled: 0 })).shocks;
  const shift = (result) => lastLogRate(result, AGE) - lastLogRate(calm, AGE);
  const trend = plain.fitted[plain.ages.indexOf(AGE)].slice(plain.observedYears);
  expect(Math.min(...differences(trend))).toBeGreaterThan(0);
  expect(shift(unscaled)).toBeLessThan(0.75 * shift(plain));
  expect(shift(unscaled)).toBeGreaterThan(2 * shift(shocks));
  expect(Math.abs(shift(shocks))).toBeLessThan(0.1);
});

test('a pandemic of three years bends the scaled forecast too, unless it is an episode', async () => {
  const { calm, shocks, episodes } = await pandemicExperiment(fitter, {
    rise: 25,
    years: 3,
    scaled: 1,
  });
  const shift = (result) => lastLogRate(result, AGE) - lastLogRate(calm, AGE);
  expect(episodes.episodes?.map(({ years }) => years)).toEqual([[2018, 2020]]);
  expect(shift(shocks)).toBeGreaterThan(0.3);
  expect(Math.abs(shift(episodes))).toBeLessThan(0.1);
});

describe('L1 against L2', () => {
  const pulls = async (factor, run) => {
    const outcome = await outlierExperiment(fitter, { factor, run });
    return { l2: pullOn(outcome, 'squares'), l1: pullOn(outcome, 'absolutes') };
  };

  test('twice as far pulls L2 twice as hard, and L1 no harder', async () => {
    const [near, far] = [await pulls(2, 1), await pulls(4, 1)];
    expect(far.l2).toBeCloseTo(2 * near.l2, 6);
    expect(far.l1).toBeCloseTo(near.l1, 4);
    expect(far.l1).toBeLessThan(far.l2 / 5);
  });

  test.each([0.2, 3.16, 5])(
    'L1 ignores three years at %d times, and follows five',
    async (factor) => {
      expect(Math.abs((await pulls(factor, 3)).l1)).toBeLessThan(0.1);
      expect((await pulls(factor, 5)).l1 / Math.log(factor)).toBeGreaterThan(0.9);
    },
  );
});

test('a cohort ridge is lost with the population, and half of it takes four times the people', async () => {
  const marked = async (rise, people) => (await cohortExperiment(fitter, { rise, people })).marked;
  expect(await marked(10, 1e7)).toEqual([BORN]);
  expect(await marked(10, 1e6)).toEqual([BORN]);
  expect(await marked(10, 6e4)).toEqual([]);
  expect(await marked(5, 4e6)).toEqual([BORN]);
  expect(await marked(5, 2.4e5)).toEqual([]);
  expect(await marked(0, 1e7)).toEqual([]);
});
