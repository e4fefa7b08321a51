// The default analysis: the ridge model with episodes and heaping detected, and a forecast with the standard.

import { withNewDefaults } from '../../web/engine/defaults.ts';
import { fit } from '../../web/engine/fit.ts';
import { hmdTable, lacks, NO_DATA } from '../web/support/real-data.ts';
import { bamSurface } from './support/bam.ts';
import { firstUseSeconds } from './support/first-use.ts';
import { peakMegabytes, time, withPool } from './support/measure.ts';
import { report, skip } from './support/report.ts';

const FILES = ['hmd/SWE/Deaths_1x1.txt', 'hmd/SWE/Exposures_1x1.txt'];
const swedishMales = (last: number) => ({ sex: 'male', ages: [0, 100], years: [1900, last] });

/** From the table to the whole result, through a worker thread. */
async function measure(select) {
  const table = await hmdTable('SWE', select);
  const spec = withNewDefaults({ ...table, hasCounts: true }, {});
  return withPool(1, async (pool) => {
    const { seconds, value } = await time(() => fit(pool, table, spec));
    if (!(value.ridgeTests && value.episodes && value.heaping && value.trend?.standard)) {
      throw new Error('The default analysis is no longer the one that this benchmark describes.');
    }
    return { table, seconds, megabytes: peakMegabytes(pool) };
  });
}

export default async function () {
  if (lacks(...FILES)) return skip('The default analysis', NO_DATA);
  const whole = await measure(swedishMales(2024));
  const first = firstUseSeconds('analyse', FILES, { select: swedishMales(2024) });
  report('Default analysis, Swedish males 0-100, 1900-2024', whole.seconds, 's', { atMost: 1 });
  report('  on first use', first, 's', { atMost: 1 });
  report('  memory', whole.megabytes, 'MB', { atMost: 512 });

  const { table, seconds } = await measure(swedishMales(2010));
  // The bases of the default P-spline on this table.
  const bam = bamSurface(table, [23, 25]);
  report('Default analysis, Swedish males 0-100, 1900-2010', seconds, 's');
  report('  mgcv::bam, a plain surface', bam, 's');
  report("  share of bam's time", seconds / bam, '', { atMost: 2 / 3, peer: true });
}
