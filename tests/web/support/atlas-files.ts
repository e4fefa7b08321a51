import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Simulation, simulate } from '../../../web/simulation/simulate.ts';

export const CRISIS_YEAR = 1995;
/** The planted size of the crisis on the log scale, and the pace of improvement. */
export const NATIONS = {
  Calm: { crisis: 0, pace: 1.6 },
  Grazed: { crisis: 0.15, pace: 1 },
  Struck: { crisis: 0.4, pace: 0.5 },
};
type Name = keyof typeof NATIONS;

/** Ages 50-84, 1980-2009. */
export function smallNation(name: Name, sex: 'female' | 'male') {
  const { crisis, pace } = NATIONS[name];
  const { table, truth } = simulate({
    seed: name.length + sex.length,
    sex,
    size: 10_000_000,
    ages: [50, 84],
    years: [1980, 2009],
    periods: [{ line: CRISIS_YEAR, size: crisis }],
    progress: { lead: 0, pace },
  });
  return { table: { ...table, population: name }, truth };
}

export function csvOf(...tables: Simulation['table'][]) {
  const rows = tables.flatMap(({ population, sex, ages, years, deaths, exposures }) =>
    years.flatMap((year, j) =>
      ages.map((age, i) => [population, sex, year, age, deaths[i][j], exposures[i][j]].join()),
    ),
  );
  return `Population,Sex,Year,Age,Deaths,Exposure\n${rows.join('\n')}\n`;
}

/** The nations as texts by file name. The first file, of "Broken", has negative deaths. */
export function atlasTexts() {
  const both = (name: Name) => [smallNation(name, 'female').table, smallNation(name, 'male').table];
  const broken = { ...smallNation('Calm', 'female').table, population: 'Broken' };
  broken.deaths[3][3] = -5;
  return {
    'Broken.csv': csvOf(broken),
    ...Object.fromEntries(
      (Object.keys(NATIONS) as Name[]).map((name) => [`${name}.csv`, csvOf(...both(name))]),
    ),
  };
}

export function writeTexts(folder: string, texts: Record<string, string>) {
  mkdirSync(folder, { recursive: true });
  return Object.entries(texts).map(([name, text]) => {
    writeFileSync(join(folder, name), text);
    return join(folder, name);
  });
}
