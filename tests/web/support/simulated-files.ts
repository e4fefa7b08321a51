import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { simulate } from '../../../web/simulation/simulate.ts';

export const SHOCK_YEAR = 1990;

/** Writes a simulated population as HMD files: ages 0-90, 1975-2004, and a shock in SHOCK_YEAR. */
export function writeSimulatedHmd(folder: string, name = 'Simulated', seed = 1) {
  const [female, male] = (['female', 'male'] as const).map(
    (sex) =>
      simulate({
        seed,
        sex,
        ages: [0, 90],
        years: [1975, 2004],
        periods: [{ line: SHOCK_YEAR, size: 0.5, peak: { age: 30, spread: 15 } }],
      }).table,
  );
  const write = (file: string, title: string, quantity: 'deaths' | 'exposures') => {
    const rows = male.years.flatMap((year, j) =>
      male.ages.map((age, i) => {
        const [f, m] = [female, male].map((table) => Number(table[quantity][i][j]));
        return [year, age, f.toFixed(2), m.toFixed(2), (f + m).toFixed(2)].join('   ');
      }),
    );
    const header = [`${name}, ${title} (period 1x1)`, '', 'Year   Age   Female   Male   Total'];
    writeFileSync(join(folder, file), `${[...header, ...rows].join('\n')}\n`);
    return join(folder, file);
  };
  mkdirSync(folder, { recursive: true });
  const files = [
    write('Deaths_1x1.txt', 'Deaths', 'deaths'),
    write('Exposures_1x1.txt', 'Exposure to risk', 'exposures'),
  ];
  return { files, female, male };
}
