import { openFiles } from '../../web/data/catalogue.ts';
import { selectTable } from '../../web/data/select.ts';
import { newSpec } from '../../web/engine/defaults.ts';
import { populationEpisodes } from '../../web/engine/episodes.ts';
import { excessOf } from '../../web/engine/excess/excess.ts';
import { withTolls } from '../../web/engine/excess/tolls.ts';
import { lacks, NO_DATA, realFiles } from '../web/support/real-data.ts';
import { time, withPool } from './support/measure.ts';
import { report, skip } from './support/report.ts';

const RUNS = { runs: 5, warmUps: 1 };

export default function () {
  if (lacks('hmd/SWE')) return skip('Time added by excess deaths', NO_DATA);
  return withPool(1, async (pool) => {
    const files = realFiles('hmd/SWE/Deaths_1x1.txt', 'hmd/SWE/Exposures_1x1.txt');
    const population = (await openFiles(files)).load();
    for (const sex of ['male', 'total'] as const) {
      const spec = newSpec(population, { select: { sex }, excess: { after: 2019, to: 2022 } });
      const table = selectTable(population, spec.select);
      const { spans } = await populationEpisodes(pool, table, spec);
      const episodes = spans.map((years) => ({ years, running: false }));
      const tolls = await time(() => withTolls(pool, table, spec, episodes), RUNS);
      const label = `The tolls of Sweden's ${spans.length} episodes, ${sex}`;
      report(label, tolls.seconds, 's', { atMost: 0.15 });
      const count = await time(() => excessOf(pool, table, spec), RUNS);
      report('  2020-22, by sex, age and four baselines', count.seconds, 's', { atMost: 0.15 });
    }
  });
}
