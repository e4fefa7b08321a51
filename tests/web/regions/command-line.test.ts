import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { engineOn } from '../../../web/api/engine.ts';
import { readPath } from '../../../web/api/node-files.ts';
import { regionsCsv } from '../../../web/sheets/regions.ts';
import { ABRIDGED_AGES, simulateRegions } from '../../../web/simulation/regions.ts';
import { lexiscope } from '../support/command-line.ts';
import { pool } from '../support/engine.ts';
import { scratchFolder } from '../support/scratch.ts';

const folder = scratchFolder();

test('the command line writes the module’s table, and a funnel plot', async () => {
  const file = join(folder, 'regions.csv');
  const design = { seed: 2, count: 5, ages: ABRIDGED_AGES };
  writeFileSync(file, simulateRegions({ ...design, sizes: [1e4, 1e5], years: [2015, 2019] }).text);
  const all = await engineOn(pool, readPath).regions(file, {
    select: { years: [2017, 2019] },
    regions: { standard: 'who' },
  });
  const csv = lexiscope('regions', file, '--years', '2017:2019', '--standard', 'who', '-f', 'csv');
  expect(csv.stdout, csv.stderr).toBe(regionsCsv(all));
  expect(all.findings[0]).toContain('All regions, males, 2017–2019');
  expect(lexiscope('regions', file, '--figure', 'funnel', '-f', 'svg').stdout).toContain('99.8%');
});
