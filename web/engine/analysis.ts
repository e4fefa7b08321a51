// An analysis as the engine holds it. flatten.ts makes the result that everybody else reads.
import type { Grid, Table, TableFrame } from '../data/table.ts';
import type { Forecast } from '../forecasts/method.ts';
import type { ModelFit } from '../models/job.ts';
import type { Ratio, ReferenceFit } from './reference/types.ts';
import type { Spec } from './spec.ts';

/** A fit to the data's own years. */
export interface Fit extends ModelFit {
  reference?: ReferenceFit;
}

export interface Analysis {
  spec: Spec;
  table: Table;
  fit: Fit;
  forecast?: Forecast & { years: number[]; seconds: number; ratio?: Ratio };
}

/** What labels a table's cells, without its data and what they were selected from. */
export function frameOf({
  deaths,
  exposures,
  rates,
  notes,
  reference,
  ...frame
}: Table): TableFrame {
  return frame;
}

/** The table as plain data, which a result can hold. */
export function plainTable(table: Table): Table {
  const { deaths, exposures, rates } = table;
  const counts: Record<string, Grid> = {
    ...(deaths && { deaths }),
    ...(exposures && { exposures }),
  };
  return { ...frameOf(table), ...counts, rates, notes: [] };
}
