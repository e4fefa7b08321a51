import { join } from 'node:path';
import { expect, test } from 'vitest';
import { analyse, annuityValue, lifeTable, outlook, read } from '../../../dist/node/index.js';
import { lexiscope, lexiscopeJson } from '../support/command-line.ts';
import { scratchFolder } from '../support/scratch.ts';
import { SHOCK_YEAR, writeSimulatedHmd } from '../support/simulated-files.ts';

const { files } = writeSimulatedHmd(join(scratchFolder(), 'SIM'));
const old = [...files, '--sex', 'male', '--ages', '60:90'];

test('with nothing chosen, it says which sex it took, and prints the findings and the forecast', () => {
  const { status, stdout, stderr } = lexiscope('analyse', ...files);
  expect(status).toBe(0);
  expect(stderr).toContain('This is for females. --sex chooses male or total.');
  expect(stdout).toMatch(
    /^Simulated, females, ages 0–90, 1975–2004\nRidge model, forecast to 2034/,
  );
  expect(stdout).toContain(String(SHOCK_YEAR));
  expect(stdout.replaceAll('\n', ' ')).toMatch(
    /Life expectancy at birth is forecast to rise .* in 2034; at 65/,
  );
  expect(stdout).toMatch(
    /Year +Period +Cohort +Annuity at 3% \(cohort\)\n +2004 +[\d.]+ \([\d.]+ to [\d.]+\) +[\d.]+ \(/,
  );
});

test('flags change single keys of the defaults, and the module agrees', async () => {
  const flags = ['--set', 'forecast.longTermRate=0.01', '--set', 'model.cohorts=false'];
  const result = lexiscopeJson('analyse', ...old, ...flags);
  expect(result.spec).toMatchObject({
    model: { kind: 'ridges', cohorts: false },
    forecast: { to: 2034, method: 'trend', standard: 'hmd', longTermRate: 0.01 },
    closing: 'kannisto',
  });
  const wanted = {
    select: { sex: 'male', ages: [60, 90] },
    model: { cohorts: false },
    forecast: { longTermRate: 0.01 },
  };
  for (const data of [files, await read(files, { select: wanted.select })]) {
    const same = await analyse(data, wanted);
    expect([same.fitted, same.findings]).toEqual([result.fitted, result.findings]);
  }

  // The module's life table takes plain rates, and comes to what the outlook says.
  const rates = result.fitted.slice(5).map((row: number[]) => Math.exp(row[row.length - 1]));
  const rows = lifeTable({ ages: result.ages.slice(5), rates, sex: 'male' });
  const { curves } = await outlook(result, { ages: [65], interest: 0.02, paths: 10 });
  expect(curves[0].points.at(-1).value).toBeCloseTo(rows[0].ex, 10);
  expect(curves[2].points.at(-1).value).toBeCloseTo(annuityValue(rows, 0.02), 10);
  expect(() => lifeTable({ ages: [0, 1], rates: [0.1, 0.1] })).toThrow(/cannot close/);
});

test('fit keeps its defaults', () => {
  const { spec, findings } = lexiscopeJson('fit', ...old, '--forecast', '2010');
  expect(spec).toMatchObject({ model: { kind: 'pspline' }, forecast: { method: 'penalty' } });
  expect([spec.closing, findings]).toEqual([undefined, undefined]);
});

test.each([
  [['--ages', '0:100'], /cover ages 0 to 90/],
  [['--set', 'model.nonsense=1'], /Unknown key "nonsense"/],
  [['--forecast', '1990'], /data end in 2004/],
  [['--model', 'pspline', '--interest', '3'], /3% is 0.03/],
])('%j is refused', (flags, message) => {
  const { status, stderr } = lexiscope('analyse', ...old, ...flags);
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});
