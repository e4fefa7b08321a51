import { beforeAll, expect, test } from 'vitest';
import {
  type Measures,
  measure,
  NO_RIDGES,
  population,
  RIDGES,
} from '../../../scripts/validation/known-truth.ts';
import { mean } from '../../../web/compare/scores.ts';
import { fit } from '../../../web/engine/fit.ts';
import { pool } from '../support/engine.ts';

async function measured(kind, planted, seed) {
  const simulation = population(3e6, planted, seed);
  return measure(await fit(pool, simulation.table, { model: { kind } }), simulation, planted);
}

let runs: Measures[];
const average = (key) => mean(runs.map((run) => run[key]));

beforeAll(async () => {
  // Coverage varies by a point between populations, so one or two would say little.
  runs = await Promise.all(Array.from({ length: 10 }, (_, k) => measured('ridges', RIDGES, k + 1)));
});

test('the ridge model covers the truth, finds planted ridges and beats a plain surface', async () => {
  expect(average('coverage')).toBeGreaterThanOrEqual(0.92);
  expect(average('coverage')).toBeLessThanOrEqual(0.98);
  expect(average('found')).toBeGreaterThanOrEqual(7);
  expect(average('false')).toBeLessThanOrEqual(2);
  expect(runs[0].mse).toBeLessThan(0.5 * (await measured('pspline', RIDGES, 1)).mse);
});

test('it marks next to nothing where nothing was planted', async () => {
  expect((await measured('ridges', NO_RIDGES, 1)).false).toBeLessThanOrEqual(1);
});
