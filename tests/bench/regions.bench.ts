import { openFiles } from '../../web/data/catalogue.ts';
import { loadRegions } from '../../web/measures/regions/load.ts';
import { regionsOf } from '../../web/measures/regions/regions.ts';
import { ABRIDGED_AGES, simulateRegions } from '../../web/simulation/regions.ts';
import { withPool } from './support/measure.ts';
import { report } from './support/report.ts';

const AGES = {
  '20 age groups': ABRIDGED_AGES,
  '101 ages': Array.from({ length: 101 }, (_, age) => age),
};

/** From the file's bytes to every figure and a forecast. Memory is the whole process's. */
export default async function regionsBench() {
  for (const [name, ages] of Object.entries(AGES)) {
    const design = { seed: 1, count: 400, ages };
    const { text } = simulateRegions({ ...design, sizes: [3000, 500_000], years: [2000, 2019] });
    const file = { name: 'regions.csv', bytes: new TextEncoder().encode(text) };
    await withPool(1, async (pool) => {
      let peak = 0;
      const onProgress = () => {
        peak = Math.max(peak, process.memoryUsage.rss());
      };
      const start = performance.now();
      const loaded = await loadRegions(await openFiles([file]), undefined, { onProgress });
      await regionsOf(pool, loaded, { forecast: { to: 2039 } }, { onProgress });
      const seconds = (performance.now() - start) / 1000;
      report(`400 simulated regions, 20 years, ${name}`, seconds, 's', { atMost: 20 });
      report('  memory', peak / 2 ** 20, 'MB', { atMost: 1024 });
    });
  }
}
