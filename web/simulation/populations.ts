// A few simulated nations that met the same crises differently, and a pension scheme in one of them.
import { drawPoisson, seededRandom } from '../common/random.ts';
import { type Grid, makeGrid } from '../data/table.ts';
import { type PlantedEffect, type Simulation, simulate } from './simulate.ts';

type Sex = 'female' | 'male';
type Range = [from: number, to: number];

interface Nation {
  name: string;
  size: number;
  from: number;
  lead: number;
  pace: number;
  /** The planted sizes, on the log scale. */
  war: number;
  pandemic: number;
  ridge: number;
}

const LAST_YEAR = 2022;
const NATIONS: Nation[] = [
  { name: 'North', size: 4e6, from: 1935, lead: 8, pace: 1, war: 0, pandemic: 0, ridge: 0.08 },
  { name: 'South', size: 2e7, from: 1935, lead: -6, pace: 1.3, war: 1, pandemic: 0.2, ridge: 0.1 },
  { name: 'East', size: 1e7, from: 1935, lead: -8, pace: 0.7, war: 2, pandemic: 0.3, ridge: 0.2 },
  { name: 'West', size: 3e7, from: 1935, lead: 4, pace: 0.85, war: 0.6, pandemic: 0.15, ridge: 0 },
  { name: 'Island', size: 4e5, from: 1955, lead: 5, pace: 1.15, war: 0, pandemic: 0.1, ridge: 0 },
];

function run([from, to]: Range, size: number, age: number, spread: number): PlantedEffect[] {
  return Array.from({ length: to - from + 1 }, (_, k) => ({
    line: from + k,
    size,
    peak: { age, spread },
  }));
}

function simulateNation(nation: Nation, sex: Sex, seed: number): Simulation {
  const { name, size, from, lead, pace, war, pandemic, ridge } = nation;
  const { table, truth } = simulate({
    ...{ seed, sex, size, progress: { lead, pace } },
    ages: [0, 95],
    years: [from, LAST_YEAR],
    periods: [
      ...run([1941, 1944], sex === 'male' ? war : war / 3, 25, 14),
      ...run([2020, 2021], pandemic, 70 - (10 * lead) / 8, 28),
    ],
    cohorts: [
      { line: 1919, size: ridge },
      { line: 1945, size: ridge / 2 },
    ],
  });
  return { table: { ...table, population: `Simulated ${name}` }, truth };
}

export interface SchemeOptions {
  seed: number;
  ages: Range;
  years: Range;
  /** The expected number, over all of its cells. */
  deaths: number;
  /** The log of its true rate over the nation's. */
  logRatio(age: number, year: number): number;
}

/** A small part of a nation, with its shocks and ridges. `logRates` are the true ones. */
export function simulateScheme(
  nation: Pick<Simulation['table'], 'ages' | 'years' | 'sex' | 'exposures'>,
  nationalLogRate: (ageIndex: number, yearIndex: number) => number,
  { seed, ages, years, deaths: total, logRatio }: SchemeOptions,
): { table: Simulation['table']; logRates: Grid } {
  const within = (labels: number[], [from, to]: Range): number[] =>
    labels.filter((label) => label >= from && label <= to);
  const frame = { ages: within(nation.ages, ages), years: within(nation.years, years) };
  const [row, column] = [nation.ages.indexOf(frame.ages[0]), nation.years.indexOf(frame.years[0])];
  const logRates = makeGrid(
    frame,
    (i, j) => nationalLogRate(row + i, column + j) + logRatio(frame.ages[i], frame.years[j]),
  );
  const people = (i: number, j: number): number => Number(nation.exposures[row + i][column + j]);
  const rate = (i: number, j: number): number => Math.exp(Number(logRates[i][j]));
  const national = makeGrid(frame, (i, j) => people(i, j) * rate(i, j)).flat();
  const scale = total / national.reduce((sum: number, count) => sum + Number(count), 0);
  const exposures = makeGrid(frame, (i, j) => Number((scale * people(i, j)).toFixed(2)));
  const random = seededRandom(seed);
  const deaths = makeGrid(frame, (i, j) =>
    drawPoisson(random, Number(exposures[i][j]) * rate(i, j)),
  );
  const table = {
    ...{ population: 'Simulated West pension scheme', sex: nation.sex, layout: 'period' as const },
    ...{ ...frame, ageWidths: frame.ages.map(() => 1), yearWidths: frame.years.map(() => 1) },
    ...{ lastAgeIsOpen: false, deaths, exposures, notes: [] },
    rates: makeGrid(frame, (i, j) => Number(deaths[i][j]) / Number(exposures[i][j])),
  };
  return { table, logRates };
}

export function trueLogRate({ truth }: Simulation): (i: number, j: number) => number {
  return (i, j) =>
    Number(truth.smooth[i][j]) + Number(truth.period[i][j]) + Number(truth.cohort[i][j]);
}

/** Both sexes of each nation, and of a scheme in the West whose advantage fades with age. */
export function simulatedPopulations(): Simulation['table'][] {
  return (['female', 'male'] as const).flatMap((sex, offset) => {
    const nations = NATIONS.map((nation, k) => simulateNation(nation, sex, 1 + 2 * k + offset));
    const west = nations[NATIONS.findIndex(({ name }) => name === 'West')];
    const scheme = simulateScheme(west.table, trueLogRate(west), {
      ...{ seed: 100 + offset, ages: [60, 95], years: [1998, LAST_YEAR], deaths: 24_000 },
      logRatio: (age) => (-0.4 * (100 - age)) / 40,
    });
    return [...nations.map(({ table }) => table), scheme.table];
  });
}
