// An analysis made small enough to ship with the site. It keeps the components, to three decimals of
// a log rate, and leaves out what follows from them and from the data. The build writes it and the
// same build's page reads it, so it needs no version.
import type { Grid, Table } from '../../data/table.ts';
import type { Analysis } from '../../engine/analysis.ts';
import { flatten } from '../../engine/flatten.ts';
import type { Result } from '../../engine/result.ts';
import type { Spec } from '../../engine/spec.ts';
import type { Components } from '../../models/components.ts';
import { fingerprint } from './paths.ts';

const STEPS = 1000;
const COMPONENTS = ['smooth', 'period', 'cohort', 'se'] as const;

export interface ReadyResult {
  /** The fingerprint of the spec that was asked for. */
  asked: string;
  analysis: Omit<Analysis, 'table'>;
}

/** Each value as whole steps up from the one before it, which compresses well. */
function asChanges(grid: Grid): Grid {
  const steps = (value?: number | null): number => Math.round(STEPS * (value ?? 0));
  return grid.map((row) => row.map((value, j) => steps(value) - steps(row[j - 1])));
}

function fromChanges(grid: Grid): Grid {
  return grid.map((row) => {
    let steps = 0;
    return row.map((change) => {
      steps += change ?? 0;
      return steps / STEPS;
    });
  });
}

function withComponents(
  { spec, fit, forecast }: ReadyResult['analysis'],
  convert: (grid: Grid) => Grid,
): ReadyResult['analysis'] {
  const converted = <Part extends Components>(part: Part): Part => {
    const grids = COMPONENTS.flatMap((name) => (part[name] ? [[name, convert(part[name])]] : []));
    return { ...part, ...Object.fromEntries(grids), paths: undefined, componentSe: undefined };
  };
  return { spec, fit: converted(fit), forecast: forecast && converted(forecast) };
}

export function packAnalysis(asked: Spec, analysis: Analysis): string {
  const text = JSON.stringify(withComponents(analysis, asChanges), (_key, value) =>
    typeof value === 'number' && !Number.isInteger(value) ? Number(value.toPrecision(6)) : value,
  );
  return `{"asked":${JSON.stringify(fingerprint(asked))},"analysis":${text}}`;
}

/** Undefined if it answers another spec. */
export function unpackResult(ready: ReadyResult, table: Table, asked: Spec): Result | undefined {
  if (ready.asked !== fingerprint(asked)) return undefined;
  return flatten({ ...withComponents(ready.analysis, fromChanges), table });
}
