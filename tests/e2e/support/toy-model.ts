import * as z from 'zod';
import { makeGrid } from '../../../web/data/table.ts';
import { option } from '../../../web/models/options.ts';

/** Each age's mean log rate, plus a shift; and the rest of each cell as that year's ridge. */
export const toy = {
  schema: z.strictObject({
    kind: z.literal('toy'),
    shift: option(z.number().max(2), { label: 'Shift', help: 'Lifts every rate.', main: true }),
  }),
  label: 'Toy model',
  summary: 'One level for each age.',
  purpose: 'Toys',
  citations: [],
  needs: {},
  gives: { period: 'ridge', forecasts: [] },
  async fit({ table, model: { shift = 0 } }) {
    const logs = table.rates.map((row) => row.map(Math.log));
    const levels = logs.map((row) => row.reduce((sum, value) => sum + value) / row.length);
    return {
      model: { kind: 'toy', shift },
      smooth: makeGrid(table, (i) => levels[i] + shift),
      period: makeGrid(table, (i, j) => logs[i][j] - levels[i]),
      parameters: { lambda: {} },
      summary: { observations: logs.flat().length, converged: true, seconds: 0 },
      warnings: [],
    };
  },
};
