import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CLI, lexiscope, lexiscopeJson } from '../support/command-line.ts';
import { scratchFolder } from '../support/scratch.ts';
import { writeSimulatedHmd } from '../support/simulated-files.ts';

const scratch = scratchFolder();
const { files, female } = writeSimulatedHmd(join(scratch, 'AAA'), 'Simulated A');
writeSimulatedHmd(join(scratch, 'BBB'), 'Simulated B');
const females = ['read', ...files, '--sex', 'female'];

test('JSON holds the grids as they were written', () => {
  const { ages, years, deaths, exposures, rates } = female;
  expect(lexiscopeJson(...females)).toMatchObject({ ages, years, deaths, exposures, rates });
});

test('the summary counts the cells and names the role of each file', () => {
  const { stdout } = lexiscope(...females, '--ages', '60');
  const total = female.deaths[60].reduce((sum: number, deaths) => sum + Number(deaths), 0);
  expect(stdout).toMatch(new RegExp(`Deaths +30 +0 +0 +${total.toLocaleString('en-GB')}\\n`));
  expect(stdout).toMatch(/Exposures_1x1\.txt +exposures/);
});

test('with no choice made, the summary describes what there is, and data formats ask for one', () => {
  expect(lexiscope('read', ...files).stdout).toMatch(/A, females, ages[\s\S]*A, males, ages/);
  expect(lexiscope('read', scratch).stdout).toMatch(
    /2 populations.*\n +Simulated A\n +Simulated B/,
  );
  expect(lexiscope('read', ...files, '--format', 'csv').stderr).toContain('more than one sex');
  const slip = lexiscope('read', files[0], files[1].replace('AAA', 'BBB'));
  expect(slip.stderr).toContain('different populations');
});

test('its CSV reads back through standard input', () => {
  const input = lexiscope(...females, '--format', 'csv').stdout;
  const { stdout } = spawnSync(process.execPath, [CLI, 'read', '-', '--format', 'json'], { input });
  expect(JSON.parse(String(stdout)).deaths).toEqual(female.deaths);
});

test('--list gives the populations of a folder', () => {
  expect(lexiscope('read', scratch, '--list').stdout).toMatch(/Simulated A\n +Simulated B/);
});

test("a file's text cannot steer the terminal", () => {
  const named = writeSimulatedHmd(join(scratch, '.hidden'), 'Simulated\u001b[2J');
  const { stdout } = lexiscope('read', ...named.files, '--sex', 'male');
  expect(stdout).toContain('Simulated');
  expect(stdout).not.toContain('\u001b');
});

test('a correction in the spec finds its file by name, wherever the file lies', () => {
  const spec = { files: { 'Deaths_1x1.txt': { role: 'ignore' } } };
  const { status, stderr } = lexiscope(...females, '--spec', JSON.stringify(spec));
  expect(status).toBe(2);
  expect(stderr).toMatch(/deaths/i);
});
