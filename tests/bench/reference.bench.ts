import { openFiles } from '../../web/data/catalogue.ts';
import { besideReference, selectTable } from '../../web/data/select.ts';
import { fit } from '../../web/engine/fit.ts';
import type { Spec } from '../../web/engine/spec.ts';
import { simulateScheme } from '../../web/simulation/populations.ts';
import type { Simulation } from '../../web/simulation/simulate.ts';
import { lacks, NO_DATA, realFiles } from '../web/support/real-data.ts';
import { errorOf, fadingAdvantage } from '../web/support/schemes.ts';
import { withPool } from './support/measure.ts';
import { report, skip } from './support/report.ts';

const NATIONS = ['GBRTENW', 'FRATNP', 'USA'];
const SEEDS = [1, 2, 3, 4, 5];
const ALONE: NonNullable<Spec['model']>[] = [
  { kind: 'pspline' },
  { kind: 'ridges', episodes: 'detect' },
];

/** A scheme's true rates are the nation's observed ones, noise and all, times a smooth ratio. */
export default async function referenceBench() {
  if (lacks(...NATIONS.map((code) => `hmd/${code}`))) return skip('Simulated schemes', NO_DATA);
  await withPool(1, async (pool) => {
    for (const code of NATIONS) {
      const files = realFiles(`hmd/${code}/Deaths_1x1.txt`, `hmd/${code}/Exposures_1x1.txt`);
      const nation = (await openFiles(files)).load();
      const males = selectTable(nation, { sex: 'male' }) as Simulation['table'];
      const errors = { against: 0, alone: ALONE.map(() => 0) };
      for (const seed of SEEDS) {
        const { table, logRates } = simulateScheme(
          males,
          (i, j) => Math.log(Number(males.rates[i][j])),
          { seed, ages: [60, 95], years: [1996, 2020], deaths: 24_000, logRatio: fadingAdvantage },
        );
        const spec = { reference: { population: code } };
        errors.against += errorOf(await fit(pool, besideReference(table, nation), spec), logRates);
        for (const [k, model] of ALONE.entries())
          errors.alone[k] += errorOf(await fit(pool, table, { model }), logRates);
      }
      for (const [k, { kind }] of ALONE.entries()) {
        const label = `Schemes in ${code}: error against it, over that of ${kind} alone`;
        report(label, errors.against / errors.alone[k], '', { atMost: 0.6 });
      }
    }
  });
}
