import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { lexiscope, lexiscopeJson } from '../support/command-line.ts';
import { scratchFolder } from '../support/scratch.ts';
import { writeSimulatedHmd } from '../support/simulated-files.ts';

const scratch = scratchFolder();
const { files } = writeSimulatedHmd(join(scratch, 'files'), '=Simulated');
const command = ['compare', ...files, '--sex', 'male', '--ages', '25:40', '--folds', '3'];

test('gives the same scores on one thread and on three, and from its own spec', () => {
  const methods = ['--methods', 'pspline,median,thin-plate', '--tuning', 'each-fold'];
  const first = lexiscopeJson(...command, ...methods, '--seed', '9', '--level', '0.8', '-j', '1');
  expect(first.spec.crossValidation).toEqual({ folds: 3, seed: 9, tuning: 'each-fold' });
  expect(first.spec.backtest).toEqual({ years: 7, origins: 1, step: 7, level: 0.8 });
  expect(first.methods[1].crossValidation.byFold).toHaveLength(3);
  const spec = JSON.stringify(first.spec);
  expect(lexiscopeJson('compare', ...files, '--spec', spec, '-j', '3')).toEqual(first);
});

test('prints tables for people, and writes CSV in which names stay text', () => {
  const { stdout } = lexiscope(...command, '--methods', 'pspline,shocks');
  expect(stdout).toMatch(/Cross-validation[\s\S]*Period shocks +[\d.]+\*[\s\S]*Coverage[\s\S]*BIC/);
  const out = join(scratch, 'scores.csv');
  expect(lexiscope(...command, '-m', 'pspline', '--tests', 'none', '-o', out).status).toBe(0);
  expect(readFileSync(out, 'utf8')).toMatch(/^data,method,.*\n"'=Simulated, males.*",P-spline,,/);
});

test('refuses an unknown method, and lists the known ones', () => {
  const { status, stderr } = lexiscope(...command, '--methods', 'pspline,loess');
  expect(status).toBe(2);
  expect(stderr).toContain('Choose from pspline, shocks');
});
