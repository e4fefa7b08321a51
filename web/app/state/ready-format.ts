// A result made small enough to ship with the site. It keeps the components, to three decimals of
// a log rate, and leaves out what follows from them and from the data. The build writes it and the
// same build's page reads it, so it needs no version.
import type { Grid, Table } from '../../data/table.ts';
import { assembleResult } from '../../engine/assemble.ts';
import { prepare } from '../../engine/prepare.ts';
import type { Result } from '../../engine/result.ts';
import type { Spec } from '../../engine/spec.ts';
import { fingerprint } from './paths.ts';

const STEPS = 1000;
const COMPONENTS = ['smooth', 'period', 'cohort', 'se'] as const;

export interface ReadyResult {
  /** The fingerprint of the spec that was asked for. */
  asked: string;
  fit: Result;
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

function withComponents<Fit extends Partial<Result>>(fit: Fit, convert: (grid: Grid) => Grid): Fit {
  const grids = COMPONENTS.flatMap((name) => (fit[name] ? [[name, convert(fit[name])]] : []));
  return { ...fit, ...Object.fromEntries(grids) };
}

export function packResult(asked: Spec, result: Result): string {
  const { deaths, exposures, weights, observed, fitted, lower, upper, residuals, ...kept } = result;
  const fit = withComponents({ ...kept, paths: undefined, componentSe: undefined }, asChanges);
  const text = JSON.stringify(fit, (_key, value) =>
    typeof value === 'number' && !Number.isInteger(value) ? Number(value.toPrecision(6)) : value,
  );
  return `{"asked":${JSON.stringify(fingerprint(asked))},"fit":${text}}`;
}

/** Undefined if it answers another spec. */
export function unpackResult(ready: ReadyResult, table: Table, asked: Spec): Result | undefined {
  if (ready.asked !== fingerprint(asked)) return undefined;
  const fit = withComponents(ready.fit, fromChanges);
  return assembleResult(prepare(table, asked), { ...fit, model: fit.spec.model });
}
