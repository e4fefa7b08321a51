// Writes the simulated example and its truth: npx tsx scripts/examples/simulated.ts
import { gzipSync, strToU8 } from 'fflate';
import {
  type PlantedEffect,
  SIMULATED_NAME,
  type Simulation,
  type SimulationOptions,
  simulate,
} from '../../web/simulation/simulate.ts';
import { writeExample } from './write.ts';

const OPEN_AGE = 100;
const WAR: [year: number, size: number][] = [
  [1940, 0.55],
  [1941, 0.8],
  [1942, 1.05],
  [1943, 1.2],
  [1944, 0.7],
];
const PANDEMICS: PlantedEffect[] = [
  { line: 1957, size: 0.6, peak: { age: 25, spread: 18 } },
  { line: 2020, size: 0.2, peak: { age: 80, spread: 22 } },
];
const RIDGES: PlantedEffect[] = [
  { line: 1900, size: 0.14 },
  { line: 1919, size: -0.12 },
  { line: 1920, size: 0.16 },
  { line: 1945, size: 0.25, peak: { age: 45, spread: 30 } },
];

function optionsFor(sex: SimulationOptions['sex']): SimulationOptions {
  const war = WAR.map(([line, size]) =>
    sex === 'male'
      ? { line, size, peak: { age: 26, spread: 9 } }
      : { line, size: size / 5, peak: { age: 26, spread: 25 } },
  );
  return {
    seed: sex === 'female' ? 1 : 2,
    sex,
    size: 5_000_000,
    ages: [0, 110],
    years: [1921, 2020],
    periods: [...war, ...PANDEMICS],
    cohorts: RIDGES,
  };
}

function matrixOf({ table }: Simulation, quantity: 'deaths' | 'exposures'): string {
  const grid = table[quantity];
  const open = table.years.map((_year, j) =>
    Number(
      grid
        .slice(OPEN_AGE)
        .reduce((sum, row) => sum + (row[j] ?? 0), 0)
        .toPrecision(4),
    ),
  );
  const rows = [
    [`"${SIMULATED_NAME}, ${quantity} (period 1x1), ${table.sex}s"`],
    ['Age', ...table.years],
    ...grid.slice(0, OPEN_AGE).map((row, age) => [age, ...row]),
    [`${OPEN_AGE}+`, ...open],
  ];
  return `${rows.join('\n')}\n`;
}

function truthRows({ table, truth }: Simulation): string[] {
  return table.years.flatMap((year, j) =>
    table.ages.slice(0, OPEN_AGE).map((age, i) => {
      const parts = [truth.smooth, truth.period, truth.cohort].map((grid) =>
        grid[i][j]?.toFixed(4),
      );
      return [table.sex, year, age, ...parts.map(Number)].join(',');
    }),
  );
}

const options = [optionsFor('female'), optionsFor('male')];
const simulations = options.map(simulate);
for (const simulation of simulations) {
  for (const quantity of ['deaths', 'exposures'] as const) {
    writeExample(
      `simulated/${simulation.table.sex}-${quantity}.csv`,
      matrixOf(simulation, quantity),
    );
  }
}
const truth = ['sex,year,age,smooth,period,cohort', ...simulations.flatMap(truthRows), ''].join(
  '\n',
);
writeExample('simulated/truth.csv.gz', gzipSync(strToU8(truth), { level: 9, mtime: 0 }));
writeExample('simulated/planted.json', `${JSON.stringify(options, null, 2)}\n`);
