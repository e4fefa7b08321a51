import { expect, test } from 'vitest';
import { engineOn } from '../../../web/api/engine.ts';
import { firstColumns, specFor } from '../../../web/engine/earlier.ts';
import { fit } from '../../../web/engine/fit.ts';
import type { Result } from '../../../web/engine/result.ts';
import { shareTrend } from '../../../web/engine/shared-trend.ts';
import { simulate } from '../../../web/simulation/simulate.ts';
import { pool } from '../support/engine.ts';

const women = simulate({ ages: [50, 79], years: [1981, 2005] }).table;
// Other ages and years, and an earlier, slower time under later labels.
const earlier = simulate({ sex: 'male', ages: [60, 79], years: [1931, 1950] }).table;
const men = { ...earlier, years: earlier.years.map((year) => year + 53) };
const forecast = { to: 2085, method: 'trend' } as const;
const alone = await Promise.all(
  [women, men].map((table) => fit(pool, table, { model: { kind: 'shocks' }, forecast })),
);

function logRatio([one, other]: Result[], year: number) {
  const at = ({ fitted, ages, years }: Result) => fitted[ages.indexOf(70)][years.indexOf(year)];
  return Number(at(one)) - Number(at(other));
}

test('ratios that would drift apart for ever settle', async () => {
  const together = await shareTrend(pool, alone, { to: 2085 });
  expect(Math.abs(logRatio(alone, 2085) - logRatio(alone, 2045))).toBeGreaterThan(0.2);
  expect(logRatio(together, 2085)).toBeCloseTo(logRatio(together, 2045), 6);
  expect(logRatio(together, 2006)).toBeCloseTo(logRatio(alone, 2006), 2);
});

test('each spec gives its shared forecast again, with no other table', async () => {
  const [, shared] = await shareTrend(pool, alone, { to: 2030, lookBack: 10 });
  expect(shared.spec.forecast?.sharedTrend?.populations).toHaveLength(2);
  const again = await fit(pool, men, shared.spec);
  expect(Object.keys(shared).sort()).toEqual(Object.keys(again).sort());
  expect(shared.deaths).toEqual(again.deaths);
  for (const grid of ['fitted', 'se'] as const) {
    expect(shared[grid]?.[5].at(-1)).toBeCloseTo(Number(again[grid]?.[5].at(-1)), 5);
  }
});

test("an earlier forecast's warnings do not outlive it", async () => {
  const spec = { forecast: { ...forecast, futureEpisodes: true } };
  const warned = await fit(pool, women, spec);
  expect(warned.warnings.join()).toContain('no episodes to repeat');
  const [shared] = await shareTrend(pool, [warned, alone[1]], { to: 2030 });
  expect(shared.warnings.join()).not.toContain('no episodes to repeat');
});

test('a table that cannot be forecast is named', async () => {
  const brief = simulate({ ages: [50, 79], years: [2002, 2005] }).table;
  const results = [alone[0], await fit(pool, { ...brief, population: 'Brief' }, {})];
  await expect(shareTrend(pool, results, { to: 2030 })).rejects.toThrow(/^Brief female: Too few/);
  await expect(shareTrend(pool, [alone[0]], { to: 2030 })).rejects.toThrow(/at least two/);
});

test("an earlier origin does not know the group's later trend", async () => {
  const [{ spec }] = await shareTrend(pool, alone, { to: 2030 });
  expect(specFor(firstColumns(women, 15), spec).forecast?.sharedTrend).toBeUndefined();
});

test('in the module, the findings follow the new forecast', async () => {
  const engine = engineOn(pool, async () => []);
  const analysed = await engine.analyse(women, { model: { kind: 'pspline' } });
  const [shared] = await engine.shareTrend([analysed, alone[1]], { to: 2044 });
  expect(shared).toMatchObject({
    findings: expect.arrayContaining([expect.stringMatching(/is forecast to .* in 2044/)]),
  });
  await expect(engine.shareTrend([women, men] as never, { to: 2044 })).rejects.toThrow(/Give the/);
});
