// Single ages from a fit to groups that is at hand.
import { readTable } from '../../web/data/read.ts';
import { analyseTable } from '../../web/engine/analyse.ts';
import { withSingleAges } from '../../web/engine/single.ts';
import { csvFile, groupedCsv } from '../web/support/grouped.ts';
import { time, withPool } from './support/measure.ts';
import { report } from './support/report.ts';

export default async function () {
  const table = await readTable([csvFile(groupedCsv())]);
  await withPool(1, async (pool) => {
    const whole = await time(() => analyseTable(pool, table, {}));
    const split = await time(() => withSingleAges(pool, table, whole.value));
    if (!split.value.single) throw new Error('The groups were not split.');
    const label = 'simulated, 19 groups x 14 years and 14 forecast';
    report(`${label}: single ages`, 1000 * split.seconds, 'ms', { atMost: 100 });
    report(`${label}: the whole default analysis`, 1000 * whole.seconds, 'ms');
  });
}
