// Sends life tables along a forecast's paths, in the core: see cpp/forecast/path_values.h.

import type { Result } from '../../engine/result.ts';
import { corePaths } from '../../forecasts/paths.ts';
import { entryHazardOf } from '../../life/open-group.ts';
import { inSingleAges } from '../../results/single.ts';
import { flatten } from '../../workers/grids.ts';
import type { Pool, RunOptions } from '../../workers/pool.ts';
import type { LifeQuestion } from '../../workers/tasks/life.ts';
import type { LineLifeTable } from '../life-expectancy.ts';

export interface TableQuestion {
  measure: LifeQuestion['measure'];
  interest?: number;
  table: LineLifeTable;
}

function coreQuestion({ ages }: Result, { measure, interest, table }: TableQuestion): LifeQuestion {
  const { rows, cells, curveBasis } = table;
  // Any row after these is the open group, or lies on the closing curve.
  const own = cells.flatMap((cell, k) => (cell && ages[cell.ageIndex] === rows[k].age ? cell : []));
  const from = own[0].ageIndex;
  const younger = (curveBasis ?? []).flatMap(({ cell }) => (cell.ageIndex < from ? cell : []));
  const [last, next] = rows.slice(own.length - 1);
  const uncurved = next ? 'open-group' : last.width === Infinity ? 'last-is-open' : 'nothing';
  return {
    measure,
    interest,
    first: from - younger.length,
    years: [...younger, ...own].map(({ yearIndex }) => yearIndex),
    from,
    ending: curveBasis ? 'kannisto' : uncurved,
    openRatio: next && entryHazardOf(next.age, next.rate) / last.rate,
    curveFrom: curveBasis?.[0].cell.ageIndex,
  };
}

/** For each value that the questions ask for, in turn, its quantiles over the paths. */
export async function tableQuantiles(
  pool: Pool,
  fit: Result,
  questions: TableQuestion[],
  { paths, probabilities, ...run }: RunOptions & { paths: number; probabilities: number[] },
): Promise<number[][]> {
  const result = inSingleAges(fit);
  const input = {
    paths: result.paths && corePaths(result.paths),
    past: flatten(result.fitted.map((row) => row.slice(0, result.observedYears))),
    sex: result.sex,
    questions: questions.map((question) => coreQuestion(result, question)),
    count: paths,
    probabilities,
  };
  const { quantiles } = await pool.run('lifeQuantiles', input, run);
  const { rows, columns, values } = quantiles;
  return Array.from({ length: columns }, (_, k) => [...values.subarray(k * rows, (k + 1) * rows)]);
}
