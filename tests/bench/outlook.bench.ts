// Life expectancies along a forecast's sample paths.
import { curvesOf } from '../../web/analysis/outlook/curves.ts';
import { fit } from '../../web/engine/fit.ts';
import { simulate } from '../../web/simulation/simulate.ts';
import { peakMegabytes, time, withPool } from './support/measure.ts';
import { report } from './support/report.ts';

const QUESTIONS = [0, 65].map((age) => ({ measure: 'expectancy', basis: 'period', age }) as const);

export default async function () {
  const { table } = simulate({ years: [1901, 2020] });
  const spec = { model: { kind: 'ridges' }, forecast: { to: 2070, method: 'trend' } } as const;
  const result = await withPool(1, (pool) => fit(pool, table, spec));
  // A pool of its own, so that its memory is that of the paths and not of the fit.
  await withPool(1, async (pool) => {
    const label = '1,000 paths of 101 ages by 50 years, with e0 and e65';
    const { seconds } = await time(() => curvesOf(pool, result, QUESTIONS));
    report(label, seconds, 's', { atMost: 0.5 });
    report(`${label}: memory`, peakMegabytes(pool), 'MB', { atMost: 128 });
  });
}
