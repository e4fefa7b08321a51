// What the engine does when a forecast's horizon or an assumption changes. No search is repeated.
import { fitModel, resultOf } from '../../web/engine/fit.ts';
import type { Spec } from '../../web/engine/spec.ts';
import { simulate } from '../../web/simulation/simulate.ts';
import { time, withPool } from './support/measure.ts';
import { report } from './support/report.ts';

const CHANGES: Record<string, Spec['forecast']> = {
  'a new horizon, 30 years': { to: 2050 },
  'a new horizon, 100 years': { to: 2120 },
  'a new long-term rate': { to: 2070, longTermRate: 0.015 },
  'a new look-back': { to: 2070, lookBack: 20 },
};

export default async function () {
  const { table } = simulate({ years: [1901, 2020] });
  const model = { kind: 'ridges' } as const;
  await withPool(1, async (pool) => {
    const past = await fitModel(pool, table, { model });
    for (const [label, change] of Object.entries(CHANGES)) {
      const spec = { model, forecast: { ...change, method: 'trend', standard: 'hmd' } } as Spec;
      const { seconds, value } = await time(() => resultOf(pool, table, spec, past));
      if (!value.trend?.standard) throw new Error('The forecast did not lean on the standard.');
      report(`trend with the standard, simulated 101 x 120: ${label}`, 1000 * seconds, 'ms', {
        atMost: 100,
      });
    }
  });
}
