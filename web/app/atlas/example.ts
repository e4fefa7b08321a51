// The atlas's simulated populations, as files, so that the explorer reads them like any others.
import { groupBy } from '../../data/collections.ts';
import type { SourceFile } from '../../data/source.ts';
import { simulatedPopulations } from '../../simulation/populations.ts';

const ABOUT = {
  title: 'Simulated populations',
  description:
    'Simulated, not real: five nations, with a war in 1941–1944 and a pandemic in 2020–2021 planted in some, and a pension scheme in the West.',
  credit: 'Simulated by Lexiscope',
  simulated: true,
};

let files: SourceFile[] | undefined;

function writeFiles(): SourceFile[] {
  const byName = groupBy(simulatedPopulations(), ({ population }) => population);
  return [...byName].map(([name, tables]) => {
    const rows = tables.flatMap(({ sex, ages, years, deaths, exposures }) =>
      years.flatMap((year, j) =>
        ages.map((age, i) => [name, sex, year, age, deaths[i][j], exposures[i][j]].join()),
      ),
    );
    const text = `Population,Sex,Year,Age,Deaths,Exposure\n${rows.join('\n')}\n`;
    return { name: `${name}.csv`, bytes: new TextEncoder().encode(text) };
  });
}

export function atlasExample(): typeof ABOUT & { files: SourceFile[] } {
  files ??= writeFiles();
  return { ...ABOUT, files };
}
