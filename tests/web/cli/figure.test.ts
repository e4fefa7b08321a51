import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { lexiscope } from '../support/command-line.ts';
import { scratchFolder } from '../support/scratch.ts';
import { SHOCK_YEAR, writeSimulatedHmd } from '../support/simulated-files.ts';

const folder = scratchFolder();
const { files } = writeSimulatedHmd(join(folder, 'SIM'));
const quick = ['fit', ...files, '--ages', '20:40', '--lambda', 'age=10,year=10', '-q'];
const men = [...quick, '--sex', 'male'];

function written(name, ...flags) {
  const { status, stderr } = lexiscope(...men, ...flags, '--out', join(folder, name));
  expect(status, stderr).toBe(0);
  return readFileSync(join(folder, name));
}

test('a figure is written by name, at its width, in each format', () => {
  const slice = ['--figure', 'slice-year', '--figure-years', `${SHOCK_YEAR}`, '--type-size', '7'];
  expect(String(written('a.svg', ...slice, '--width', '120'))).toMatch(
    /width="120mm".*>Year 1990<.*font-size="7"[^>]*>Death rate<.*Data: Simulated, males/s,
  );
  const pdf = written('a.pdf', '--width', 'one-column').toString('latin1');
  expect(pdf).toMatch(/^%PDF.*MediaBox \[0 0 240\.94.*FontFile2/s);
  const png = written('a.png', '--width', '50.8', '--type-size', '6', '--dpi', '600');
  const perMetre = png.readUInt32BE(png.indexOf('pHYs') + 4);
  expect([png.readUInt32BE(16), Math.round(perMetre * 0.0254)]).toEqual([1200, 600]);
});

test('with --all, each table gets its figure within the same limits', () => {
  const out = join(folder, 'maps');
  const flags = ['--all', '--figure', 'rates', '--limits', '0.00001:0.1', '-f', 'svg', '-o', out];
  expect(lexiscope(...quick, ...flags).status).toBe(0);
  expect(readdirSync(out)).toHaveLength(3);
  for (const name of readdirSync(out))
    expect(readFileSync(join(out, name), 'utf8')).toMatch(/>0\.00001<.*>0\.1</s);
});

test.each([
  ['--figure nope -f svg', /Choose one of rates, /],
  ['--figure rates -f csv', /written as svg, pdf or png/],
  ['--figure forecast-rate -f svg', /nothing for the figure forecast-rate/],
  ['--figure slice-age --at 70 -f svg', /no age 70. Choose one from 20 to 40/],
  ['--limits 5 -f svg', /the lowest rate and the highest/],
])('%s is refused with a remedy', (flags, message) => {
  const { status, stderr } = lexiscope(...men, ...flags.split(' '));
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});
