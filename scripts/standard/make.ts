// Writes web/data/standard/hmd.json from the HMD's files. docs/forecasts.md says what it holds.
import { writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { Command } from 'commander';
import { readPath } from '../../web/api/node-files.ts';
import { wholeNumber } from '../../web/cli/flag-values.ts';
import { mapInLanes } from '../../web/common/lanes.ts';
import { openFiles } from '../../web/data/catalogue.ts';
import type { Vintage } from '../../web/data/standard/standard.ts';
import { SEXES } from '../../web/data/table.ts';
import { hmdFolder, report } from '../validation/support.ts';
import { meanVintage, vintageOf } from './summarise.ts';

const MEMBERS = 'AUS BEL CAN CHE DNK ESP FIN FRATNP GBRTENW ISL ITA JPN NLD NOR SWE USA'.split(' ');
/** Every fifth year, up to the last that all members have before the pandemic. */
const YEARS = Array.from({ length: 13 }, (_, k) => 1959 + 5 * k);
const TARGET = new URL('../../web/data/standard/hmd.json', import.meta.url);

await new Command('npm run standard --')
  .addArgument(hmdFolder())
  .option('-j, --workers <count>', 'threads', wholeNumber(1, 256), availableParallelism())
  .action((folder: string, { workers }: { workers: number }) =>
    report(workers, async (pool) => {
      const catalogue = await openFiles(await readPath(folder));
      const populations = MEMBERS.map((id) => catalogue.load(id));
      const summary: Record<string, Vintage[]> = {};
      for (const sex of SEXES) {
        summary[sex] = [];
        for (const year of YEARS) {
          const members = await mapInLanes(populations.values(), pool.size, (population) =>
            vintageOf(pool, population, sex, year),
          );
          summary[sex].push(meanVintage(members));
          console.error(`${sex} ${year}`);
        }
      }
      writeFileSync(TARGET, `${JSON.stringify(summary)}\n`);
      return `Wrote the mean of ${MEMBERS.length} populations in ${YEARS.length} years.`;
    }),
  )
  .parseAsync();
