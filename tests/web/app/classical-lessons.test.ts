// Each test is a sentence of a lesson's text, held against the engine.
import { describe, expect, test } from 'vitest';
import {
  AGE,
  driftAndSpread,
  driftExperiment,
} from '../../../web/app/lessons/experiments/drift.ts';
import { type Fitter, lastLogRate } from '../../../web/app/lessons/experiments/experiment.ts';
import { leeCarterExperiment } from '../../../web/app/lessons/experiments/lee-carter.ts';
import { fit } from '../../../web/engine/fit.ts';
import { pool } from '../support/engine.ts';

const fitter: Fitter = (table, spec) => fit(pool, table, spec);
const sum = (values) => values.reduce((total, value) => total + value);

describe('Lee-Carter, step by step', () => {
  const at = (step, loadingSum = 1, indexMean = 0) =>
    leeCarterExperiment(fitter, { step, loadingSum, indexMean });

  test('each step explains more, and one pace is too slow at 35 and too fast at 85', async () => {
    const [level, index, loading] = await Promise.all([at(1), at(2), at(3)]);
    expect(level.explained).toBeLessThan(0.001);
    expect(loading.explained).toBeGreaterThan(index.explained + 0.02);
    const fall = ({ logRates }, age) => logRates[age - 30][0] - logRates[age - 30][49];
    expect(fall(index, 35)).toBeLessThan(fall(loading, 35));
    expect(fall(index, 85)).toBeGreaterThan(fall(loading, 85));
  });

  test('the constraints change the terms and the drift, and no rate', async () => {
    const [usual, other] = [await at(4), await at(4, 2, 20)];
    expect(sum(other.loading)).toBeCloseTo(2, 9);
    expect(sum(other.index) / 50).toBeCloseTo(20, 9);
    expect(other.drift).toBeCloseTo(usual.drift / 2, 9);
    expect(other.level[0]).toBeLessThan(usual.level[0] - 0.1);
    const engine = usual.result.fitted.flat();
    const gaps = other.logRates.flat().map((value, k) => Math.abs(value - Number(engine[k])));
    expect(Math.max(...gaps)).toBeLessThan(1e-9);
  });
});

describe('one pandemic year', () => {
  const outcome = async (rise, year) => {
    const results = await driftExperiment(fitter, { rise, year });
    const { calm, plain, robust } = results;
    const [base, ...others] = [calm, plain, robust].map(driftAndSpread);
    const shares = others.map(({ fall, spread }) => ({
      fall: fall / base.fall,
      spread: spread / base.spread,
    }));
    return { results, plain: shares[0], robust: shares[1] };
  };

  test('in the last year it raises the start, slows the drift and widens the bands', async () => {
    const { results, plain, robust } = await outcome(25, 2020);
    expect(lastLogRate(results.plain, AGE) - lastLogRate(results.calm, AGE)).toBeGreaterThan(0.25);
    expect(plain.fall).toBeLessThan(0.75);
    expect(plain.spread).toBeGreaterThan(2);
    expect(robust.fall).toBeCloseTo(1, 1);
    expect(Math.abs(robust.spread - 1)).toBeLessThan(0.1);
  });

  test('a year earlier it leaves the drift alone, and widens the bands still more', async () => {
    const [last, earlier] = [await outcome(25, 2020), await outcome(25, 2019)];
    expect(earlier.plain.fall).toBeCloseTo(1, 1);
    expect(earlier.plain.spread).toBeGreaterThan(1.2 * last.plain.spread);
  });
});
