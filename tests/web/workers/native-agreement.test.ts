import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { fit } from '../../../web/engine/fit.ts';
import { simulate } from '../../../web/simulation/simulate.ts';
import { pool } from '../support/engine.ts';

const { table } = simulate({
  size: 2e7,
  ages: [0, 60],
  years: [1950, 1979],
  periods: [{ line: 1957, size: 0.4, peak: { age: 25, spread: 15 } }],
  cohorts: [{ line: 1930, size: 0.2 }],
});

/** `npm run test:web` builds the native program first. */
function fitNatively(kind: string) {
  const { ages, years, deaths, exposures } = table;
  const input = [kind, ages[0], years[0], ages.length, years.length, deaths, exposures];
  const printed = execFileSync('build/native/lexiscope-fit-table', {
    input: input.flat(2).join(' '),
    encoding: 'utf8',
  });
  const [criterion, ...fitted] = printed.trim().split(/\s+/).map(Number);
  return { criterion, fitted };
}

// Parameters are those of tests/native/fit_table.cpp. Two models have theirs given, because on a
// flat criterion the last digits of exp and log decide where a search of many parameters stops.
const l1Parameters = {
  lambda: { xx: 0.31, xt: 0.43, tt: 0.53, period: 4.1, cohort: 4.3 },
  theta: { period: 0.047, cohort: 0.059 },
};

test.each([
  { kind: 'pspline' },
  { kind: 'shocks', lambda: { age: 10, year: 300, shock: 20 }, scaling: 1 },
  { kind: 'ridges' },
  { kind: 'respect', ...l1Parameters },
])('the native and wasm builds agree on $kind', async (model) => {
  const native = fitNatively(model.kind);
  const { fitted, summary } = await fit(pool, table, { model });
  const gaps = fitted.flat().map((value, cell) => Math.abs(Number(value) - native.fitted[cell]));
  expect(Math.max(...gaps)).toBeLessThan(1e-6);
  expect(native.criterion / Number(summary.objective ?? summary.bic)).toBeCloseTo(1, 7);
});
