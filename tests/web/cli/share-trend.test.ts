import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { lexiscope } from '../support/command-line.ts';
import { scratchFolder } from '../support/scratch.ts';
import { writeSimulatedHmd } from '../support/simulated-files.ts';

const scratch = scratchFolder();
const files = join(scratch, 'files');
for (const [seed, letter] of [...'ABC'].entries()) {
  writeSimulatedHmd(join(files, letter.repeat(3)), `Simulated ${letter}`, seed);
}
const small = [files, '--ages', '60:75'];

test('the two sexes of one population share a trend', () => {
  const out = join(scratch, 'sexes');
  const flags = ['--share-trend', 'sexes', '--population', 'Simulated B', '--out', out];
  const { status, stdout, stderr } = lexiscope('analyse', ...small, ...flags);
  expect(status, stderr).toBe(0);
  expect(stdout).toMatch(/share a trend.*\d% a year/);
  expect(readdirSync(out)).toEqual([
    'simulated-b-female-ridges.json',
    'simulated-b-male-ridges.json',
  ]);
});

test('so do the populations that are named', () => {
  const flags = ['--sex', 'male', '--forecast', '2040', '--format', 'json'];
  const { stdout } = lexiscope(
    'fit',
    ...small,
    ...flags,
    '--share-trend',
    'Simulated A,Simulated C',
  );
  const [first, second] = stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(first.spec.forecast.sharedTrend.populations).toEqual([
    'Simulated A male',
    'Simulated C male',
  ]);
  expect(second.spec.forecast).toEqual(first.spec.forecast);
  expect(second.years.at(-1)).toBe(2040);
});

test.each([
  [['all'], /Give --forecast a year/],
  [['Simulated A,Atlantis'], /no population "Atlantis"/],
  [['Simulated A', '--sex', 'male'], /at least two tables/],
])('--share-trend %j is refused', (flags, message) => {
  const { status, stderr } = lexiscope('fit', ...small, '--share-trend', ...flags);
  expect(status).toBe(2);
  expect(stderr).toMatch(message);
});
