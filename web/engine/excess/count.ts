// The call that counts excess deaths. Deaths are counted in the files' own groups, but life
// expectancy may take single ages: 1 / m for an open group such as 85+ overstates a crisis's cost.
import { selectTable } from '../../data/select.ts';
import { gapToStandard } from '../../data/standard/gap.ts';
import type { Grid, Sex } from '../../data/table.ts';
import { lifeTable } from '../../life/life-table.ts';
import { flatten, unflatten } from '../../workers/grids.ts';
import type { Pool, RunOptions } from '../../workers/pool.ts';
import type { CoreExcess, ExcessOptions, ExcessPart } from '../../workers/tasks/excess.ts';
import { standardIn } from '../single.ts';
import type { ExcessSource } from './source.ts';

export interface Count {
  parts: ExcessPart[];
  sex?: Sex;
  options: ExcessOptions;
}

/** For each counted year, the observed and the expected; none where a group has no deaths. */
async function singleAgeLives(
  pool: Pool,
  { population, ages }: ExcessSource,
  { parts, sex, options }: Count,
  run: RunOptions,
): Promise<([observed: number, expected: number] | undefined)[]> {
  const table = selectTable(population, { sex, ages });
  const byGroup = { ...options, groups: table.ages };
  const { count, counted, calendar } = await pool.run(
    'countExcess',
    { parts, options: byGroup },
    run,
  );
  const [deaths, expected, exposures] = [
    count.sums.deaths,
    count.sums.expected,
    count.sums.exposures,
  ].map((sums) => unflatten(sums).slice(0, table.ages.length));
  const standardSuits = !gapToStandard(table);
  const livesIn = async (column: number, k: number): Promise<[number, number] | undefined> => {
    const logRates: Grid = exposures.map((row, i) =>
      [deaths, expected].map((counts) => Math.log(Number(counts[i][k]) / Number(row[k]))),
    );
    if (!logRates.flat().every(Number.isFinite)) return undefined;
    const twice = (value: number): number[] => [value, value];
    const input = {
      ages: { starts: table.ages, widths: table.ageWidths },
      lastAgeIsOpen: true,
      logRates: flatten(logRates),
      exposures: flatten(exposures.map((row) => twice(Number(row[k])))),
      ...standardIn({
        ...table,
        years: twice(calendar.starts[column]),
        yearWidths: twice(calendar.widths[column]),
      }),
      standardSuits,
    };
    const single = unflatten((await pool.run('splitAges', input, run)).fitted);
    const expectancy = (j: number): number =>
      lifeTable(
        single.map((row, i) => ({
          age: ages[0] + i,
          width: i < single.length - 1 ? 1 : Infinity,
          rate: Math.exp(Number(row[j])),
        })),
        sex,
      )[0].ex;
    return [expectancy(0), expectancy(1)];
  };
  return Promise.all(counted.map(livesIn));
}

export async function countExcess(
  pool: Pool,
  source: ExcessSource,
  asked: Count,
  { signal }: RunOptions = {},
): Promise<CoreExcess> {
  const { parts, options } = asked;
  const [done, lives] = await Promise.all([
    pool.run('countExcess', { parts, options }, { signal }),
    source.splitsAges ? singleAgeLives(pool, source, asked, { signal }) : [],
  ]);
  const { observedLife, expectedLife } = done.count;
  const count = {
    ...done.count,
    observedLife: observedLife.map((years, k) => lives[k]?.[0] ?? years),
    expectedLife: expectedLife.map((years, k) => lives[k]?.[1] ?? years),
  };
  return { ...done, count };
}
