// An episode's toll is its excess deaths, against the forecast made in the year before it.

import type { Table } from '../../data/table.ts';
import type { Episode, Toll } from '../../models/episodes.ts';
import type { Pool, RunOptions } from '../../workers/pool.ts';
import type { CoreExcess, ExcessPart } from '../../workers/tasks/excess.ts';
import type { Spec } from '../spec.ts';
import { countExcess } from './count.ts';
import { baselineOf, sexExcessOf } from './figures.ts';
import { type ExcessSource, episodesAround, excessSourceOf, unlessRefused } from './source.ts';
import { BASELINES } from './spec.ts';

function tollOf(
  done: CoreExcess,
  { ages, openAge, hasLifeTables }: ExcessSource,
): Toll | undefined {
  const { total, byYear, hardestHit } = sexExcessOf(done, [], undefined, hasLifeTables);
  const { deaths, expected, value, lower, upper, share } = total;
  if (!share) return undefined;
  const losses = byYear.flatMap(({ years: [year], lifeExpectancy }) =>
    lifeExpectancy ? { year, lost: lifeExpectancy.lost } : [],
  );
  const worst = losses.toSorted((one, other) => other.lost - one.lost).at(0);
  return {
    deaths,
    expectedDeaths: expected,
    lifeExpectancyLost: {
      mean: losses.reduce((sum, { lost }) => sum + lost, 0) / losses.length,
      worst: worst?.lost ?? Number.NaN,
      worstYear: worst?.year ?? byYear[0].years[0],
    },
    hardestHit,
    excessDeaths: { value, lower, upper },
    excessShare: share,
    counted: {
      ages,
      ...(openAge !== undefined && { openAge }),
      baseline: baselineOf(done),
      losses,
    },
  };
}

/** A toll belongs to a fit, so the cells that the fit leaves out are not counted. */
function withoutExcluded({ table, sex }: ExcessPart): ExcessPart {
  const { deaths, weights } = table;
  const known = deaths && {
    ...deaths,
    values: deaths.values.map((count, cell) => (weights?.values[cell] === 0 ? Number.NaN : count)),
  };
  return { table: { ...table, deaths: known }, sex };
}

/** The episodes with their tolls. One that has no data, or no ordinary years near it, has none. */
export async function withTolls(
  pool: Pool,
  table: Table,
  spec: Spec,
  episodes: Episode[],
  { signal }: RunOptions = {},
): Promise<Episode[]> {
  if (episodes.length === 0) return episodes;
  const source = excessSourceOf(table, spec);
  const listed = episodes.map(({ years }) => years);
  const common = {
    ages: source.ages,
    lastAgeIsOpen: source.population.lastAgeIsOpen,
    window: BASELINES.forecast.window,
    episodes: await episodesAround(pool, table, spec, { listed, signal }),
    // An episode at the very start of a table has nothing else to be measured against.
    mayLookAhead: true,
  };
  const parts = source.partsOf(table.sex).map(withoutExcluded);
  return Promise.all(
    episodes.map(async ({ years, running }) => {
      const asked = { parts, sex: table.sex, options: { ...common, years } };
      const done = await countExcess(pool, source, asked, { signal }).catch(unlessRefused);
      const toll = done && tollOf(done, source);
      return { years, running, ...(toll && { toll }) };
    }),
  );
}
