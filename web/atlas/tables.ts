// The tables behind the atlas's figures. The page and `analyse --all` write the same.

import { percentOf } from '../common/format.ts';
import { groupBy } from '../data/collections.ts';
import { rangesOf } from '../data/select.ts';
import { populationName } from '../results/labels.ts';
import { toCsv } from '../sheets/csv.ts';
import { episodeSheet } from '../sheets/episodes.ts';
import type { Sheet, SheetValue } from '../sheets/sheet.ts';
import type { Pool, RunOptions } from '../workers/pool.ts';
import type { Digest, Span } from './digest.ts';
import { excessByAge, sharedEpisodes, widestEpisode, yearlyExcess } from './episodes.ts';
import type { Life } from './life.ts';
import { excessRanking, type Place, paceRanking, usualPaceYears } from './rankings.ts';
import type { Subject } from './survey.ts';

export interface Atlas extends RunOptions {
  pool: Pool;
  digests: Digest[];
  failures: (Subject & { problem: string })[];
  /** Years to rank beside the shared episodes. */
  chosen?: Span;
  /** Those of the improvement, if not the usual ones. */
  paceYears?: Span;
  lives(): Promise<Life[]>;
}

type Rows = SheetValue[][];

interface AtlasTable {
  label: string;
  description: string;
  /** Those after `code`, `population` and `sex`. */
  columns: string[];
  /** In parts, so that a long table is never held whole as rows. */
  parts(atlas: Atlas): Iterable<Rows> | Promise<Iterable<Rows>>;
}

function keyed({ id, frame }: Digest, rows: (SheetValue | undefined)[][]): Rows {
  return rows.map((row) =>
    [id, populationName(frame), frame.sex, ...row].map((value) => value ?? null),
  );
}

function forEachTable(
  rowsOf: (digest: Digest) => (SheetValue | undefined)[][],
): AtlasTable['parts'] {
  return function* ({ digests }): Iterable<Rows> {
    for (const digest of digests) yield keyed(digest, rowsOf(digest));
  };
}

/** An episode of one table alone is not worth a forecast of every other. */
function spansOf({ digests, chosen }: Atlas): Span[] {
  const episodes = sharedEpisodes(digests);
  const shared = episodes.filter((one) => one.count > 1 || one === widestEpisode(episodes));
  const spans = [...shared.map(({ years }) => years), ...(chosen ? [chosen] : [])];
  return [...new Map(spans.map((span) => [span.join(), span])).values()];
}

const POPULATION_COLUMNS = [
  ...['from_age', 'to_age', 'from_year', 'to_year', 'model', 'converged', 'episodes'],
  ...['life_expectancy_age', 'life_expectancy_year', 'life_expectancy'],
  ...['improvement_from', 'improvement_to', 'improvement_percent', 'warnings', 'problem'],
  ...['improvement_lower_95', 'improvement_upper_95'],
];

function populationRow(digest: Digest, pace?: Place): Rows {
  const {
    frame,
    spec,
    fitted: { fit },
    episodes,
    lifeExpectancy: life,
    warnings,
  } = digest;
  const { ages, years } = rangesOf(frame);
  return keyed(digest, [
    [
      ...[...ages, ...years, spec.model.kind, Number(fit.summary.converged), episodes.length],
      ...[
        life?.age,
        life?.year,
        life?.years,
        pace?.years?.[0],
        pace?.years?.[1],
        pace?.percent?.value,
      ],
      ...[warnings.join(' '), null, pace?.percent?.lower, pace?.percent?.upper],
    ],
  ]);
}

async function populationRows({ digests, failures, paceYears }: Atlas): Promise<Rows[]> {
  const { places } = await paceRanking(digests, paceYears ?? usualPaceYears(digests));
  return [
    ...digests.map((digest) =>
      populationRow(
        digest,
        places.find((place) => place.digest === digest),
      ),
    ),
    failures.map(({ id, name, sex, problem }) => [
      ...[id, name, sex ?? null],
      ...POPULATION_COLUMNS.map((column) => (column === 'problem' ? problem : null)),
    ]),
  ];
}

async function rankingRows(atlas: Atlas): Promise<Rows[]> {
  const parts: Rows[] = [];
  for (const span of spansOf(atlas)) {
    for (const group of groupBy(atlas.digests, ({ frame }) => frame.sex).values()) {
      const { places } = await excessRanking(atlas.pool, group, span, { signal: atlas.signal });
      parts.push(
        places.flatMap(({ digest, rank, years, percent, deaths, inEpisode, reason }) =>
          keyed(digest, [
            [
              ...[...span, rank, years?.[0], years?.[1]],
              ...[percent?.value, deaths?.value, deaths?.per100k?.value, Number(inEpisode)],
              ...[
                percent?.lower,
                percent?.upper,
                deaths?.lower,
                deaths?.upper,
                deaths?.baseline,
                reason,
              ],
            ],
          ]),
        ),
      );
    }
  }
  return parts;
}

const TABLES = {
  populations: {
    label: 'Populations',
    description: 'Each table’s life expectancy and improvement, or why it has no fit.',
    columns: POPULATION_COLUMNS,
    parts: populationRows,
  },
  maps: {
    label: 'Maps',
    description: 'Every cell’s fitted rate, shock, cohort ridge and improvement.',
    columns: ['age', 'year', 'rate', 'shock_percent', 'cohort_percent', 'improvement_percent'],
    parts: forEachTable(({ frame: { ages, years }, maps }) =>
      ages.flatMap((age, i) =>
        years.map((year, j) => {
          const at = (map?: Float64Array): number => map?.[i * years.length + j] ?? Number.NaN;
          const effects = [maps.shocks, maps.cohorts].map((map) => percentOf(at(map)));
          return [age, year, Math.exp(at(maps.rates)), ...effects, at(maps.improvement)];
        }),
      ),
    ),
  },
  timeline: {
    label: 'Timeline',
    description: 'Each year’s deaths against the trend.',
    columns: ['year', 'deaths', 'expected_deaths', 'excess_percent', 'in_episode'],
    parts: forEachTable((digest) =>
      yearlyExcess(digest).map((share, j) => {
        const year = digest.frame.years[j];
        const counts = digest.hasCounts && !Number.isNaN(share) ? digest.totals[j] : undefined;
        const inEpisode = digest.episodes.some(({ years }) => years[0] <= year && year <= years[1]);
        return [year, counts?.deaths, counts?.expected, 100 * share, Number(inEpisode)];
      }),
    ),
  },
  episodes: {
    label: 'Episodes',
    description: 'Each table’s own episodes, with their tolls.',
    columns: episodeSheet({}).columns,
    parts: forEachTable((digest) => episodeSheet(digest).rows),
  },
  rankings: {
    label: 'Rankings',
    description: 'For each shared episode and sex, the tables from hardest hit to least.',
    columns: [
      ...['from', 'to', 'rank', 'covered_from', 'covered_to'],
      ...['excess_percent', 'excess_deaths', 'excess_per_100000', 'own_episode'],
      ...[
        'excess_percent_lower_95',
        'excess_percent_upper_95',
        'excess_deaths_lower_95',
        'excess_deaths_upper_95',
      ],
      ...['baseline', 'not_ranked_because'],
    ],
    parts: rankingRows,
  },
  'excess-by-age': {
    label: 'Excess by age',
    description: 'For each episode, each table’s curve in age.',
    columns: ['from', 'to', 'age', 'excess_percent'],
    parts: (atlas) =>
      spansOf(atlas).map((span) =>
        atlas.digests.flatMap((digest) =>
          keyed(
            digest,
            excessByAge(digest, span).flatMap((share, i) =>
              share === null ? [] : [[...span, digest.frame.ages[i], 100 * share]],
            ),
          ),
        ),
      ),
  },
  'life-expectancy': {
    label: 'Life expectancy',
    description: 'At birth and at 65, with each table’s forecast and its interval.',
    columns: ['age', 'up_to_age', 'year', 'forecast', 'life_expectancy', 'lower', 'upper'],
    parts: async ({ lives }) =>
      (await lives()).map(({ digest, curves }) =>
        keyed(
          digest,
          curves.flatMap(({ limit, points }) =>
            points.map(({ age, year, forecast, value, lower, upper }) => [
              ...[age, limit, year, Number(forecast)],
              ...[value, lower, upper],
            ]),
          ),
        ),
      ),
  },
} satisfies Record<string, AtlasTable>;

export type AtlasTableName = keyof typeof TABLES;
export const ATLAS_TABLES: Record<AtlasTableName, AtlasTable> = TABLES;
export const ATLAS_TABLE_NAMES = Object.keys(TABLES) as AtlasTableName[];

export function atlasFileName(name: AtlasTableName): string {
  return `atlas-${name}.csv`;
}

/** The table as CSV, in pieces. Between them it lets other work run. */
export async function atlasCsv(name: AtlasTableName, atlas: Atlas): Promise<string[]> {
  const { columns, parts } = ATLAS_TABLES[name];
  const head: Sheet = { columns: ['code', 'population', 'sex', ...columns], rows: [] };
  const pieces = [toCsv(head)];
  for (const rows of await parts(atlas)) {
    pieces.push(toCsv({ ...head, rows }).slice(pieces[0].length));
    await new Promise((resolve) => setTimeout(resolve));
  }
  return pieces;
}
