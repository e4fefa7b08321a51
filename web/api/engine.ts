import { compare } from '../analysis/compare/compare.ts';
import { parseComparisonSpec } from '../analysis/compare/spec.ts';
import { inputError } from '../common/errors.ts';
import type { Table } from '../data/table.ts';
import { fit } from '../engine/fit.ts';
import { shareTrend } from '../engine/shared-trend.ts';
import { parseSpec, type Spec } from '../engine/spec.ts';
import type { Pool } from '../workers/pool.ts';
import type { Engine } from './types.ts';

function isSelected(table: Table, { sex, ages, years }: NonNullable<Spec['select']>): boolean {
  const spans = (starts: number[], widths: number[], range?: [number, number]): boolean => {
    const holds = (group: number, value: number): boolean =>
      value >= starts[group] && value < starts[group] + widths[group];
    return !range || (holds(0, range[0]) && holds(starts.length - 1, range[1]));
  };
  return (
    (!sex || sex === (table.sex ?? sex)) &&
    spans(table.ages, table.ageWidths, ages) &&
    spans(table.years, table.yearWidths, years)
  );
}

/** Only `read` selects, so a selection that the table does not have would be ignored in silence. */
function checked<Checked extends Pick<Spec, 'select'>>(table: Table, spec: Checked): Checked {
  if (!Array.isArray(table?.rates)) throw inputError('Give the table that `await read(...)` gave.');
  if (isSelected(table, spec.select ?? {})) return spec;
  throw inputError('The spec selects other data than the table holds. Give it to read() as well.');
}

export function engineOn(pool: Pool): Engine {
  return {
    fit: async (table, spec = {}, options) =>
      fit(pool, table, checked(table, parseSpec(spec)), options),
    compare: async (table, spec = {}, options) =>
      compare(pool, table, checked(table, parseComparisonSpec(spec)), options),
    shareTrend: (results, forecast, options) => shareTrend(pool, results, forecast, options),
    close: () => pool.close(),
  };
}
