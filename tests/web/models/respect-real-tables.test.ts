import { describe, expect, test } from 'vitest';
import { fit } from '../../../web/engine/fit.ts';
import { pool } from '../support/engine.ts';
import { hmdTable, lacks, realTable } from '../support/real-data.ts';

describe.skipIf(lacks('papers', 'hmd/ISL', 'hmd/ESP'))('RESPECT on real tables', () => {
  test('the five years of the First World War stay out of the smooth surface', async () => {
    const table = await realTable(['papers/FRATNP.Mx_1x1.txt', 'papers/FRATNP.Exposures_1x1.txt'], {
      sex: 'male',
      ages: [0, 60],
      years: [1905, 1925],
    });
    const { observed, period } = await fit(pool, table, { model: { kind: 'respect' } });
    const [before, during] = [1913 - 1905, 1916 - 1905];
    const excess = Number(observed[25][during]) - Number(observed[25][before]);
    expect(Number(period?.[25][during]) / excess).toBeGreaterThan(0.7);
  });

  test("Spain's rates collapse above age 105 around 1972, and the fit does not follow", async () => {
    const table = await hmdTable('ESP', { sex: 'total', ages: [80, 109], years: [1960, 1985] });
    const lowest = async (anchorOldest) => {
      const model = { kind: 'respect', anchorOldest };
      const { fitted } = await fit(pool, table, { model }, { stop: AbortSignal.abort() });
      return Math.exp(Math.min(...fitted.slice(20).flat()));
    };
    expect(await lowest(false)).toBeLessThan(0.04);
    expect(await lowest(true)).toBeGreaterThan(0.08);
  });

  test("Iceland's oldest ages are anchored to plausible rates", async () => {
    const table = await hmdTable('ISL', { sex: 'male', ages: [80, 109], years: [1850, 1900] });
    const model = { kind: 'median', lambda: { xx: 0.3, xt: 0.4, tt: 0.5 } } as const;
    const { fitted, warnings } = await fit(pool, table, { model });
    const rates = fitted.flat().map((value) => Math.exp(Number(value)));
    expect(Math.max(...rates)).toBeLessThan(5);
    expect(Math.min(...rates)).toBeGreaterThan(0.02);
    expect(warnings.join()).toContain('anchored');

    const plain = await fit(pool, table, { model: { ...model, anchorOldest: false } });
    expect(Math.exp(Math.max(...plain.fitted.flat().map(Number)))).toBeGreaterThan(5);
  });
});
