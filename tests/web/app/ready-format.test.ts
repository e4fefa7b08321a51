import { expect, test } from 'vitest';
import { packAnalysis, unpackResult } from '../../../web/app/state/ready-format.ts';
import { fitModel, withForecast } from '../../../web/engine/fit.ts';
import { flatten } from '../../../web/engine/flatten.ts';
import { simulate } from '../../../web/simulation/simulate.ts';
import { pool } from '../support/engine.ts';

test('a packed result comes back to three decimals, and only for its own spec', async () => {
  const { table } = simulate({ ages: [60, 79], years: [1990, 2009], seed: 1 });
  const asked = { model: { kind: 'ridges' }, forecast: { to: 2015, method: 'trend' } };
  const fit = await fitModel(pool, table, asked);
  const analysis = await withForecast(pool, { spec: asked, table, fit });
  const result = flatten(analysis);
  const ready = JSON.parse(packAnalysis(asked, analysis));
  const back = unpackResult(ready, table, asked);
  const gaps = back.upper.flatMap((row, i) => row.map((one, j) => one - result.upper[i][j]));
  expect(gaps).toHaveLength(20 * 26);
  expect(Math.max(...gaps.map(Math.abs))).toBeLessThan(0.0025);
  expect(back.deaths).toEqual(result.deaths);
  expect(unpackResult(ready, table, { model: { kind: 'ridges' } })).toBeUndefined();
});
